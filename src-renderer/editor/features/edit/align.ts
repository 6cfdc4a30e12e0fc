import { MathUtils, Vector3 } from 'three';
import type { Item } from '../../../../shared/stage/item';
import type { Editor } from '../../core/editor';
import { boundsOf } from '../../core/scene/bounds';
import { moveControl, selectedPlaces } from '../../core/scene/controls';
import { nameOfAll } from '../../core/selection';

/** Where an item reaches from and to along one axis. */
interface Extent {
  readonly item: Item;
  readonly low: number;
  readonly high: number;
  /** Missing for what is locked. */
  readonly shift?: (by: number) => void;
}

/** The extents of the selected widgets, or else of the selected controls. For controls Y is up too, and there is no Z. */
function extentsAlong(editor: Editor, axis: number): Extent[] {
  const widgets = editor.selection.roots;
  if (widgets.length > 0) {
    return widgets.map((item) => {
      const { min, max } = boundsOf([item]);
      const shift = (by: number): void => {
        item.position = item.position.add(new Vector3().setComponent(axis, by));
      };
      return {
        item,
        low: min.getComponent(axis),
        high: max.getComponent(axis),
        ...(!item.locked && { shift }),
      };
    });
  }
  return selectedPlaces(editor).map((place) => {
    const item = place.control;
    const { x, y, width, height } = place.rect;
    return axis === 0
      ? { item, low: x, high: x + width, shift: (by) => moveControl(place, [by, 0]) }
      : { item, low: -y - height, high: -y, shift: (by) => moveControl(place, [0, -by]) };
  });
}

/** How many items aligning along this axis would work on. */
export function countAlong(editor: Editor, axis: number): number {
  return editor.selection.roots.length || (axis < 2 ? selectedPlaces(editor).length : 0);
}

/** `share` says which side lines up: 0 the low one, 1 the high one, and a half the middle. Locked items stay, and the others line up with them. */
export function align(editor: Editor, axis: number, share: number): void {
  const extents = extentsAlong(editor, axis);
  const locked = extents.filter(({ shift }) => !shift);
  const guides = locked.length > 0 ? locked : extents;
  const line = MathUtils.lerp(
    guides.reduce((least, { low }) => Math.min(least, low), Infinity),
    guides.reduce((most, { high }) => Math.max(most, high), -Infinity),
    share,
  );
  editor.history.change(`Align ${nameOfAll(extents.map(({ item }) => item))}`, () => {
    for (const { low, high, shift } of extents) shift?.(line - MathUtils.lerp(low, high, share));
  });
}

/** Spaces the middles evenly between the outermost two. */
export function distribute(editor: Editor, axis: number): void {
  const row = extentsAlong(editor, axis)
    .map(({ low, high, shift }) => ({ middle: (low + high) / 2, shift }))
    .sort((a, b) => a.middle - b.middle);
  const gap = (row[row.length - 1].middle - row[0].middle) / (row.length - 1);
  editor.history.change(`Distribute ${row.length} items`, () =>
    row.forEach(({ middle, shift }, i) => shift?.(row[0].middle + i * gap - middle)),
  );
}
