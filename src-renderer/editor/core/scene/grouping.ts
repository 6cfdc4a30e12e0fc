import { withItem, withoutItems } from '../../../../shared/document/edits';
import type { ItemData } from '../../../../shared/document/scene';
import { Control } from '../../../../shared/stage/controls/control';
import { Widget } from '../../../../shared/stage/widget';
import type { Editor } from '../editor';
import { nameOfAll } from '../selection';
import { freshId } from './arrange';
import { middleOf } from './bounds';
import { changeInPlace, enclose, selectedControls } from './controls';
import { setParent } from './set-parent';

/** A new, empty group with the same parent as the first of these widgets. */
export function groupFor(editor: Editor, widgets: readonly Widget[], name: string): ItemData {
  const { parent } = widgets[0];
  return { id: freshId(editor, name), type: 'group', ...(parent && { parent: parent.id }) };
}

/** Moves a group to the middle of these widgets, and puts them into it. */
export function putIntoGroup(widgets: readonly Widget[], group: Widget): undefined {
  group.stage.batch(() => {
    group.position = middleOf(widgets);
    for (const widget of widgets) setParent(widget, group);
  });
}

/** Widgets go into a group. If no widget is selected, controls go into a panel. */
export function groupSelection(editor: Editor): void {
  const { stage, history, selection } = editor;
  const widgets = selection.roots;
  const controls = selectedControls(editor);
  const isOfWidgets = widgets.length > 0;
  const holder = isOfWidgets
    ? groupFor(editor, widgets, 'group')
    : { id: freshId(editor, 'panel'), type: 'panel', parent: controls[0].props.parent };
  history.edit(
    `Group ${nameOfAll(isOfWidgets ? widgets : controls)}`,
    (scene) => withItem(scene, isOfWidgets ? 'widgets' : 'controls', holder),
    () => {
      const made = stage.item(holder.id);
      if (Control.is(made)) enclose(editor, controls, made);
      else putIntoGroup(widgets, stage.widget(holder.id));
      return undefined;
    },
  );
  selection.set([holder.id]);
}

export function selectedGroups(editor: Editor): (Widget | Control)[] {
  return [...editor.selection.roots, ...selectedControls(editor)].filter(({ kind }) => kind.isContainer);
}

export function ungroupSelection(editor: Editor): void {
  const { stage, history, selection } = editor;
  const groups = selectedGroups(editor);
  const children = groups.flatMap<Widget | Control>((group) => group.children);
  const ids = groups.map(({ id }) => id);
  history.edit(
    `Ungroup ${nameOfAll(groups)}`,
    () => {
      for (const child of children) moveToGrandparent(editor, child);
      return undefined;
    },
    (scene) => withoutItems(scene, ids, stage.kinds),
  );
  selection.set(children.map(({ id }) => id));
}

/** The child keeps what it inherited from its parent: it stays hidden, locked, styled or disabled. */
function moveToGrandparent(editor: Editor, child: Widget | Control): void {
  if (Widget.is(child)) {
    const { visible = true, locked = false } = child.parent?.props ?? {};
    child.set({ visible: visible && child.props.visible, locked: locked || child.props.locked });
    setParent(child, child.parent?.parent);
  } else {
    const { parent, style, enabled = true } = child.parent?.props ?? {};
    const inherited = { style: child.props.style ?? style, enabled: enabled && child.props.enabled };
    changeInPlace(editor, child, { parent, ...inherited });
  }
}
