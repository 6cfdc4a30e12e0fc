import { Box3, Vector3 } from 'three';
import { Control } from '../../../shared/overlay/control';
import { InputError } from '../../../shared/problems/input-error';
import type { ItemData } from '../../../shared/scene/document';
import { idsIn, namer, renamed, withItem, withoutItems } from '../../../shared/scene/edits';
import { entryOf } from '../../../shared/scene/json';
import type { Item } from '../../../shared/widgets/item';
import { cornersOf, placedParts } from '../../../shared/widgets/parts';
import { Widget } from '../../../shared/widgets/widget';
import { goingWith } from './belongings';
import { remeasure } from './controls';
import { nameOfAll, select, selectedItems, selectedRoots, useSelection } from './selection';
import { history, stage } from './store';

export function freshId(wanted: string): string {
  return namer(idsIn(stage.scene))(wanted);
}

export function refuseLocked(): void {
  const locked = selectedRoots().filter((widget) => widget.locked);
  if (locked.length > 0)
    throw new InputError(
      `Unlock ${locked.length === 1 ? `"${locked[0].id}"` : `${locked.length} widgets`} first.`,
    );
}

export function deleteSelection(verb = 'Delete'): void {
  refuseLocked();
  const ids = goingWith(useSelection.getState());
  history.edit(`${verb} ${nameOfAll(selectedItems())}`, (scene) => withoutItems(scene, ids, stage.kinds));
}

export function rename(id: string, name: string): void {
  history.edit(`Rename ${id}`, (scene) => renamed(scene, id, name.trim(), stage.kinds));
}

/** Widgets keep their place in the world, and controls theirs on the page. */
export function reparent(items: readonly Item[], parent: Item | undefined): void {
  history.change(`Move ${nameOfAll(items)} into ${parent?.id ?? 'the scene'}`, () => {
    for (const item of items) {
      if (Widget.is(item) && (!parent || Widget.is(parent))) {
        item.parent = parent;
        item.set({});
      } else if (
        Control.is(item) &&
        Control.is(parent) &&
        entryOf(item.kind.fields, 'parent')?.refersTo?.types?.includes(parent.kind.type)
      ) {
        remeasure(item, { parent: parent.id });
      } else
        throw new InputError(
          `"${item.id}" cannot be put into ${parent ? `"${parent.id}"` : 'the top level'}.`,
        );
    }
  });
}

export function middleOf(widgets: readonly Widget[]): Vector3 {
  return new Box3().setFromPoints(widgets.map(({ position }) => position)).getCenter(new Vector3());
}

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

export function groupSelection(): void {
  const roots = selectedRoots();
  const group = groupFor(roots, 'group');
  history.edit(
    `Group ${nameOfAll(roots)}`,
    (scene) => withItem(scene, 'widgets', group),
    () => gather(roots, stage.widget(group.id)),
  );
  select([group.id]);
}

export const selectedGroups = (): Widget[] => selectedRoots().filter(({ kind }) => kind.type === 'group');

export function ungroupSelection(): void {
  const groups = selectedGroups();
  const children = groups.flatMap((group) => group.children);
  const ids = groups.map(({ id }) => id);
  history.edit(
    `Ungroup ${nameOfAll(groups)}`,
    () => {
      for (const child of children) {
        const { visible = true, locked = false } = child.parent?.props ?? {};
        child.set({ visible: visible && child.props.visible, locked: locked || child.props.locked });
        child.parent = child.parent?.parent;
      }
      return undefined;
    },
    (scene) => withoutItems(scene, ids, stage.kinds),
  );
  select(children.map(({ id }) => id));
}

/** In world space, with descendants. */
export function boundsOf(widgets: readonly Widget[]): Box3 {
  const bounds = new Box3();
  for (const widget of new Set(widgets.flatMap((each) => [each, ...each.descendants]))) {
    const parts = placedParts(widget);
    for (const part of parts) {
      const size = new Vector3().setScalar('radius' in part ? 2 * part.radius : 0);
      for (const corner of cornersOf(part)) bounds.union(new Box3().setFromCenterAndSize(corner, size));
    }
    for (const corner of widget.kind.extent?.(widget) ?? []) bounds.expandByPoint(widget.toWorld(corner));
  }
  return bounds.isEmpty() ? bounds.setFromPoints(widgets.map(({ position }) => position)) : bounds;
}

/** `share` says which side lines up: 0 the low one, 1 the high one, and a half the middle. Others come to what is locked. */
export function align(axis: number, share: number): void {
  const roots = selectedRoots();
  const sideOf = ({ min, max }: Box3): number => min.clone().lerp(max, share).getComponent(axis);
  const locked = roots.filter((widget) => widget.locked);
  const line = sideOf(boundsOf(locked.length > 0 ? locked : roots));
  shift(
    `Align ${nameOfAll(roots)}`,
    axis,
    roots.map((widget) => [widget, line - sideOf(boundsOf([widget]))]),
  );
}

/** Spaces the middles evenly between the outermost two. */
export function distribute(axis: number): void {
  const middles = selectedRoots()
    .map((widget) => [widget, boundsOf([widget]).getCenter(new Vector3()).getComponent(axis)] as const)
    .sort((a, b) => a[1] - b[1]);
  const [first, gap] = [
    middles[0][1],
    (middles[middles.length - 1][1] - middles[0][1]) / (middles.length - 1),
  ];
  shift(
    `Distribute ${middles.length} items`,
    axis,
    middles.map(([widget, middle], i) => [widget, first + i * gap - middle]),
  );
}

function shift(label: string, axis: number, moves: readonly (readonly [Widget, number])[]): void {
  history.change(label, () => {
    for (const [widget, by] of moves)
      if (!widget.locked) widget.position = widget.position.add(new Vector3().setComponent(axis, by));
  });
}
