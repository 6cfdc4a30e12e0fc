import { Box3, Vector3 } from 'three';
import { cornersOf, placedParts } from '../../../../shared/stage/parts';
import type { Widget } from '../../../../shared/stage/widget';

export function middleOf(widgets: readonly Widget[]): Vector3 {
  return new Box3().setFromPoints(widgets.map(({ position }) => position)).getCenter(new Vector3());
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
