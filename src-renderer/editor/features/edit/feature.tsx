import { ClipboardPaste, Copy, CopyPlus, Group, Redo2, Scissors, Trash2, Undo2, Ungroup } from 'lucide-react';
import { Widget } from '../../../../shared/stage/widget';
import type { Feature } from '../../core/feature';
import type { Command } from '../../core/commands/command';
import { CommandButton } from '../../core/commands/command-button';
import { commandsIn, type MenuEntry } from '../../core/commands/menu-tree';
import { isDesigning } from '../viewport/settings';
import { align, countAlong, distribute } from './align';
import { deleteSelection } from '../../core/scene/arrange';
import { copySelection, cutSelection, duplicateSelection, paste } from './clipboard';
import { selectedControls } from '../../core/scene/controls';
import { groupSelection, selectedGroups, ungroupSelection } from '../../core/scene/grouping';
import { HistoryPanel } from './history-panel';
import {
  hasSelection,
  nameOfAll,
  select,
  selectedItems,
  selectedRoots,
  useSelection,
} from '../../core/scene/selection';
import { change, history, stage, useScene } from '../../core/scene/store';

/** In Preview the plain keys in the viewport are the scene's, as they are in an export. */
const yieldsKeysIn = (panel: string | undefined): boolean => panel === 'viewport' && !isDesigning();

const axisCommands = ['X', 'Y', 'Z'].flatMap((name, axis): Command[] => [
  ...['Low', 'Middle', 'High'].map((side, i): Command => ({
    id: `align.${name}${side}`,
    label: `${name} ${side}`,
    section: 'arrange.align',
    enabled: () => countAlong(axis) >= 2,
    run: () => align(axis, i / 2),
  })),
  {
    id: `distribute.${name}`,
    label: `Along ${name}`,
    section: 'arrange.distribute',
    enabled: () => countAlong(axis) >= 3,
    run: () => distribute(axis),
  },
]);

function switchCommand(name: 'visible' | 'locked', label: string, keys: string): Command {
  const holders = (): ReturnType<typeof selectedItems> =>
    selectedItems().filter(({ kind }) => name in kind.fields);
  return {
    id: `edit.${name}`,
    label,
    section: 'edit.item',
    keys: [keys],
    yieldsKeysIn,
    enabled: () => holders().length > 0,
    run() {
      const items = holders();
      const value = !items[0].props[name];
      change(`${label}: ${nameOfAll(items)}`, () => items.forEach((item) => item.set({ [name]: value })));
    },
  };
}

const onClipboard = { section: 'edit.clipboard', enabled: hasSelection } as const;

const commands: Command[] = [
  {
    id: 'edit.undo',
    label: 'Undo',
    icon: Undo2,
    section: 'edit.history',
    keys: ['Mod+Z'],
    enabled: () => history.position > 0,
    run: () => history.goTo(history.position - 1),
  },
  {
    id: 'edit.redo',
    label: 'Redo',
    icon: Redo2,
    section: 'edit.history',
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    enabled: () => history.position < history.steps.length,
    run: () => history.goTo(history.position + 1),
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
    id: 'edit.delete',
    label: 'Delete',
    icon: Trash2,
    ...onClipboard,
    keys: ['Delete', 'Backspace'],
    yieldsKeysIn,
    run: () => deleteSelection(),
  },
  {
    id: 'edit.selectAll',
    label: 'Select All',
    section: 'edit.select',
    keys: ['Mod+A'],
    run: () =>
      select(
        stage.items.filter((item) => Widget.is(item) && !item.locked && item.visible).map(({ id }) => id),
      ),
  },
  {
    id: 'edit.selectNone',
    label: 'Select None',
    section: 'edit.select',
    keys: ['Escape'],
    enabled: hasSelection,
    run: () => select([]),
  },
  switchCommand('visible', 'Hide or Show', 'H'),
  switchCommand('locked', 'Lock or Unlock', 'L'),
  {
    id: 'arrange.group',
    label: 'Group',
    icon: Group,
    section: 'arrange.group',
    keys: ['Mod+G'],
    enabled: () => selectedRoots().length > 0 || selectedControls().length > 0,
    run: groupSelection,
  },
  {
    id: 'arrange.ungroup',
    label: 'Ungroup',
    icon: Ungroup,
    section: 'arrange.group',
    keys: ['Mod+Shift+G'],
    enabled: () => selectedGroups().length > 0,
    run: ungroupSelection,
  },
  ...axisCommands,
];

/** The context menu of the viewport and of the outliner. */
export function selectionMenu(): MenuEntry[] {
  const add = { label: 'Add', items: commandsIn('add.widget') };
  if (!hasSelection()) return [add, 'edit.paste', 'edit.selectAll', '-', 'view.frame'];
  return [
    ...commandsIn('edit.clipboard'),
    '-',
    ...commandsIn('edit.item'),
    '-',
    ...commandsIn('arrange.group'),
    ...commandsIn('arrange.component').filter(({ enabled }) => enabled?.()),
    { label: 'Align', items: commandsIn('arrange.align') },
    { label: 'Distribute', items: commandsIn('arrange.distribute') },
    '-',
    'view.frame',
  ];
}

export const sceneFeature: Feature = {
  commands,
  stores: [useScene, useSelection],
  panels: [{ id: 'history', title: 'History', area: 'rightBottom', content: HistoryPanel }],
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
