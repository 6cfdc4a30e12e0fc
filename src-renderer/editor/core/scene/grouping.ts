import { Control } from '../../../../shared/stage/controls/control';
import type { ItemData } from '../../../../shared/document/scene';
import { withItem, withoutItems } from '../../../../shared/document/edits';
import { Widget } from '../../../../shared/stage/widget';
import { freshId } from './arrange';
import { middleOf } from './bounds';
import { enclose, remeasure, selectedControls } from './controls';
import { nameOfAll, select, selectedRoots } from './selection';
import { history, stage } from './store';

/** An empty group beside the first of these widgets. */
export function groupFor(widgets: readonly Widget[], name: string): ItemData {
  return { id: freshId(name), type: 'group', ...(widgets[0].parent && { parent: widgets[0].parent.id }) };
}

export function gather(widgets: readonly Widget[], group: Widget): undefined {
  stage.batch(() => {
    group.position = middleOf(widgets);
    for (const widget of widgets) widget.parent = group;
  });
}

/** Widgets go into a group. If none is selected, controls go into a panel. */
export function groupSelection(): void {
  const [widgets, controls] = [selectedRoots(), selectedControls()];
  const isOfWidgets = widgets.length > 0;
  const holder = isOfWidgets
    ? groupFor(widgets, 'group')
    : { id: freshId('panel'), type: 'panel', parent: controls[0].props.parent };
  history.edit(
    `Group ${nameOfAll(isOfWidgets ? widgets : controls)}`,
    (scene) => withItem(scene, isOfWidgets ? 'widgets' : 'controls', holder),
    () => {
      const made = stage.item(holder.id);
      if (Control.is(made)) enclose(controls, made);
      else gather(widgets, stage.widget(holder.id));
      return undefined;
    },
  );
  select([holder.id]);
}

export function selectedGroups(): (Widget | Control)[] {
  return [...selectedRoots(), ...selectedControls()].filter(({ kind }) =>
    ['group', 'panel'].includes(kind.type),
  );
}

export function ungroupSelection(): void {
  const groups = selectedGroups();
  const children = groups.flatMap<Widget | Control>((group) => group.children);
  const ids = groups.map(({ id }) => id);
  history.edit(
    `Ungroup ${nameOfAll(groups)}`,
    () => {
      children.forEach(release);
      return undefined;
    },
    (scene) => withoutItems(scene, ids, stage.kinds),
  );
  select(children.map(({ id }) => id));
}

/** Hands a child to its grandparent, with what it had from its parent. */
function release(child: Widget | Control): void {
  if (Widget.is(child)) {
    const { visible = true, locked = false } = child.parent?.props ?? {};
    child.set({ visible: visible && child.props.visible, locked: locked || child.props.locked });
    child.parent = child.parent?.parent;
  } else {
    const { parent, style, enabled = true } = child.parent?.props ?? {};
    remeasure(child, { parent, style: child.props.style ?? style, enabled: enabled && child.props.enabled });
  }
}
