import { Box3, Matrix4, Plane, Vector3 } from 'three';
import { stores } from '../../stage/kind';
import { composed, vectorOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';
import { defineAction } from '../common/define-action';
import { cuts, cuttingFields } from './cutting';

export const cropBox = defineAction({
  type: 'cropBox',
  changesDisplays: true,
  description: 'Keeps only what lies inside a box.',
  fields: cuttingFields,
  inputs: {
    box: 'box',
    xLow: 'number',
    xHigh: 'number',
    yLow: 'number',
    yHigh: 'number',
    zLow: 'number',
    zHigh: 'number',
  },
  inputHelp: {
    box: 'The box to keep. Without one, it takes the bounds of what it cuts.',
    xLow: 'Where the low face along X lies, from 0 to 1.',
    xHigh: 'Where the high face along X lies, from 0 to 1.',
    yLow: 'Where the low face along Y lies, from 0 to 1.',
    yHigh: 'Where the high face along Y lies, from 0 to 1.',
    zLow: 'Where the low face along Z lies, from 0 to 1.',
    zHigh: 'Where the high face along Z lies, from 0 to 1.',
  },
  slots: { enabled: stores('enabled', 'boolean', 'Switches the crop on and off.') },
});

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
