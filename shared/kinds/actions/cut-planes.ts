import { Box3, type Matrix4, Plane, Vector3 } from 'three';
import type { PropsOf } from '../../document/fields';
import type { Item } from '../../stage/item';
import { composed, vectorOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';
import { clipPlane } from './clip-plane';
import { cropBox } from './crop-box';
import type { cuttingFields } from './cutting';

/** In world space, as three.js has them: the positive side stays. */
export function clipPlanesOn(widget: Item): Plane[] {
  return widget.stage.itemsOf(clipPlane).flatMap((action) => {
    const { plane } = action.inputs;
    if (!plane || !cuts(action, widget)) return [];
    const normal = vectorOf(plane.normal).setLength(action.props.flip ? 1 : -1);
    return new Plane().setFromNormalAndCoplanarPoint(normal, vectorOf(plane.point));
  });
}

/** In world space; the positive side stays. Of several boxes, the first with any input counts. */
export function cropPlanesOn(widget: Widget): Plane[] {
  const action = widget.stage
    .itemsOf(cropBox)
    .find((each) => cuts(each, widget) && Object.keys(each.inputs).length > 0);
  if (!action) return [];
  const { box, xLow = 0, xHigh = 1, yLow = 0, yHigh = 1, zLow = 0, zHigh = 1 } = action.inputs;
  const bounds = box
    ? new Box3().setFromCenterAndSize(new Vector3(), vectorOf(box.size))
    : new Box3().setFromPoints(widget.kind.extent?.(widget).map(vectorOf) ?? []);
  if (bounds.isEmpty()) return [];
  const toWorld: Matrix4 = box ? composed(box.center, box.rotation, [1, 1, 1]) : widget.matrix;
  return [
    [xLow, xHigh],
    [yLow, yHigh],
    [zLow, zHigh],
  ].flatMap((shares, axis) =>
    [Math.min(...shares), Math.max(...shares)].map((share, end) => {
      const inward = new Vector3().setComponent(axis, end === 0 ? 1 : -1);
      return new Plane()
        .setFromNormalAndCoplanarPoint(inward, bounds.min.clone().lerp(bounds.max, share))
        .applyMatrix4(toWorld);
    }),
  );
}

function cuts(action: Item<PropsOf<typeof cuttingFields>>, widget: Item): boolean {
  const { target, enabled } = action.props;
  return enabled && (target === undefined || action.find(target) === widget);
}
