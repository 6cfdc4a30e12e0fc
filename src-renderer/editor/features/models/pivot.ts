import { Box3, Vector3 } from 'three';
import { createStore } from 'zustand';
import { isPart, type PartWidget, pivotAt } from '../../../../shared/kinds/models/part-frames';
import { tripleOf, vectorOf } from '../../../../shared/stage/pose';
import { Widget } from '../../../../shared/stage/widget';
import type { Editor } from '../../core/editor';
import { perEditor } from '../../core/per-editor';

const snapPixels = 6;

/** True while the gizmo moves the selected part's pivot, and not the part. It ends with the selection. */
export const pivotModeOf = perEditor((editor) => {
  const store = createStore(() => false);
  editor.lifetime.add(editor.selection.store.subscribe(() => store.setState(false, true)));
  return store;
});

export function selectedPart({ selection }: Editor): PartWidget | undefined {
  const { ids, last } = selection;
  return ids.size === 1 && Widget.is(last) && isPart(last) ? last : undefined;
}

/** Around what a widget draws, in its own space. */
export const boxAround = (widget: Widget): Box3 =>
  new Box3().setFromPoints(widget.kind.extent?.(widget).map(vectorOf) ?? []);

/** Gives the function that drags a part's pivot. It snaps to the sides and the middle of the box around the part. */
export function beginPivotDrag(editor: Editor, part: PartWidget): (point: Vector3) => void {
  const { min, max } = boxAround(part);
  const toWorld = part.matrix;
  const toPart = toWorld.clone().invert();
  return (point) => {
    const reach = (snapPixels * editor.view.pixelSizeAt(point)) / toWorld.getMaxScaleOnAxis();
    const snapped = point
      .clone()
      .applyMatrix4(toPart)
      .toArray()
      .map((along, axis) => {
        const low = min.getComponent(axis);
        const high = max.getComponent(axis);
        const apart = (stop: number): number => Math.abs(stop - along);
        const [nearest] = [low, (low + high) / 2, high].sort((a, b) => apart(a) - apart(b));
        // An axis along which it has not moved keeps its value.
        return Math.abs(along) > 1e-6 * reach && apart(nearest) < reach ? nearest : along;
      });
    part.set({ pivot: tripleOf(pivotAt(part, new Vector3(...snapped).applyMatrix4(toWorld))) });
  };
}
