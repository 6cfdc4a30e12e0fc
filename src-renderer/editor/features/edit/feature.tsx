import { ClipboardPaste, Copy, CopyPlus, Group, Redo2, Scissors, Trash2, Undo2, Ungroup } from 'lucide-react';
import type { Item } from '../../../../shared/stage/item';
import { Widget } from '../../../../shared/stage/widget';
import type { Command } from '../../core/command';
import { CommandButton } from '../../core/commands/command-button';
import type { Editor } from '../../core/editor';
import type { Feature } from '../../core/feature';
import { deleteSelection } from '../../core/scene/arrange';
import { selectedControls } from '../../core/scene/controls';
import { groupSelection, selectedGroups, ungroupSelection } from '../../core/scene/grouping';
import { nameOfAll } from '../../core/selection';
import { align, countAlong, distribute } from './align';
import { copySelection, cutSelection, duplicateSelection, paste } from './clipboard';
import { HistoryPanel } from './history-panel';

/** In Preview, plain keys in the viewport go to the scene, as they do in an export. */
const ignoresKeysIn = (editor: Editor, panel: string | undefined): boolean =>
  panel === 'viewport' && !editor.isDesigning;

const hasSelection = ({ selection }: Editor): boolean => selection.ids.size > 0;

const axisCommands = ['X', 'Y', 'Z'].flatMap((name, axis): Command[] => [
  ...['Min', 'Centre', 'Max'].map((side, i): Command => ({
    id: `align.${name}${side}`,
    label: `${name} ${side}`,
    section: 'arrange.align',
    enabled: (editor) => countAlong(editor, axis) >= 2,
    run: (editor) => align(editor, axis, i / 2),
  })),
  {
    id: `distribute.${name}`,
    label: `Along ${name}`,
    section: 'arrange.distribute',
    enabled: (editor) => countAlong(editor, axis) >= 3,
    run: (editor) => distribute(editor, axis),
  },
]);

/** `verbs` name the undo step that switches the field off, and the one that switches it on. */
function switchCommand(name: 'visible' | 'locked', label: string, keys: string, verbs: string[]): Command {
  const itemsWithField = ({ selection }: Editor): Item[] =>
    selection.items.filter(({ kind }) => name in kind.fields);
  return {
    id: `edit.${name}`,
    label,
    section: 'edit.item',
    keys: [keys],
    ignoresKeysIn,
    enabled: (editor) => itemsWithField(editor).length > 0,
    run(editor) {
      const items = itemsWithField(editor);
      const value = !items[0].props[name];
      editor.change(`${verbs[Number(value)]} ${nameOfAll(items)}`, () =>
        items.forEach((item) => item.set({ [name]: value })),
      );
    },
  };
}

function selectAll({ stage, selection }: Editor): void {
  const widgets = stage.items.filter((item) => Widget.is(item) && !item.locked && item.visible);
  selection.set(widgets.map(({ id }) => id));
}

const onClipboard = { section: 'edit.clipboard', enabled: hasSelection } as const;

const commands: Command[] = [
  {
    id: 'edit.undo',
    label: 'Undo',
    icon: Undo2,
    section: 'edit.history',
    keys: ['Mod+Z'],
    enabled: ({ history }) => history.position > 0,
    run: ({ history }) => history.goTo(history.position - 1),
  },
  {
    id: 'edit.redo',
    label: 'Redo',
    icon: Redo2,
    section: 'edit.history',
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    enabled: ({ history }) => history.position < history.steps.length,
    run: ({ history }) => history.goTo(history.position + 1),
  },
  { id: 'edit.cut', label: 'Cut', icon: Scissors, ...onClipboard, keys: ['Mod+X'], run: cutSelection },
  { id: 'edit.copy', label: 'Copy', icon: Copy, ...onClipboard, keys: ['Mod+C'], run: copySelection },
  {
    id: 'edit.paste',
    label: 'Paste',
    icon: ClipboardPaste,
    section: 'edit.clipboard',
    keys: ['Mod+V'],
    run: paste,
  },
  {
    id: 'edit.duplicate',
    label: 'Duplicate',
    icon: CopyPlus,
    ...onClipboard,
    keys: ['Mod+D'],
    run: duplicateSelection,
  },
  {
    id: 'edit.duplicateInPlace',
    label: 'Duplicate in Place',
    ...onClipboard,
    keys: ['Mod+Shift+D'],
    run: (editor) => duplicateSelection(editor, true),
  },
  {
    id: 'edit.delete',
    label: 'Delete',
    icon: Trash2,
    ...onClipboard,
    keys: ['Delete', 'Backspace'],
    ignoresKeysIn,
    run: deleteSelection,
  },
  { id: 'edit.selectAll', label: 'Select All', section: 'edit.select', keys: ['Mod+A'], run: selectAll },
  {
    id: 'edit.selectNone',
    label: 'Select None',
    section: 'edit.select',
    keys: ['Escape'],
    enabled: hasSelection,
    run: ({ selection }) => selection.set([]),
  },
  switchCommand('visible', 'Hide or Show', 'H', ['Hide', 'Show']),
  switchCommand('locked', 'Lock or Unlock', 'L', ['Unlock', 'Lock']),
  {
    id: 'arrange.group',
    label: 'Group',
    icon: Group,
    section: 'arrange.group',
    keys: ['Mod+G'],
    enabled: (editor) => editor.selection.roots.length > 0 || selectedControls(editor).length > 0,
    run: groupSelection,
  },
  {
    id: 'arrange.ungroup',
    label: 'Ungroup',
    icon: Ungroup,
    section: 'arrange.group',
    keys: ['Mod+Shift+G'],
    enabled: (editor) => selectedGroups(editor).length > 0,
    run: ungroupSelection,
  },
  ...axisCommands,
];

export const editFeature: Feature = {
  commands,
  panels: [
    {
      id: 'history',
      title: 'History',
      area: 'rightBottom',
      content: HistoryPanel,
      isEmpty: ({ history }) => history.steps.length === 0,
    },
  ],
  toolbar: {
    left: () => (
      <>
        <span className="divider" />
        <CommandButton id="edit.undo" />
        <CommandButton id="edit.redo" />
      </>
    ),
  },
};
