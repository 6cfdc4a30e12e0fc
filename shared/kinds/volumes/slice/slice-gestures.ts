import { Matrix3, Vector3 } from 'three';
import type { Behavior } from '../../../stage/bindings';
import type { Pixel } from '../../../stage/view';
import { indexBounds } from '../../../volume/placement';
import { roundedWindow } from '../../../volume/windows';
import { cornersOfBox } from '../../common/fitted';
import { onPlane } from '../../constraints/follow';
import { scans, volumeOf, worldToIndex } from '../scan';
import { activeFunctionOf, pressKey } from '../transfer-function';
import { pickPoint, planeOf, setSharedWindow } from './crosshair';
import { type Slice, windowOf } from './slice-fields';

/** A drag of this many pixels doubles the window, or moves the level by the whole window. */
const PIXELS_PER_DOUBLING = 150;
const PIXELS_PER_WINDOW = 300;

/** Dragging right widens the window, and dragging up raises the level. */
export function beginWindowDrag(slice: Slice, [startX, startY]: Pixel): (pixel: Pixel) => void {
  const { window, level } = windowOf(slice);
  return ([x, y]) => {
    if (window === undefined || level === undefined || (x === startX && y === startY)) return;
    setSharedWindow(
      slice,
      roundedWindow({
        window: window * 2 ** ((x - startX) / PIXELS_PER_DOUBLING),
        level: level + (window * (startY - y)) / PIXELS_PER_WINDOW,
      }),
    );
  };
}

/** How far apart the scan's layers of voxels are along the slice's normal, in the world. */
export function layerThicknessOf(slice: Slice): number | undefined {
  const volume = volumeOf(slice);
  const scan = scans.of(volume);
  if (!volume || !scan) return undefined;
  const inVoxels = planeOf(slice).normal.applyMatrix3(
    new Matrix3().setFromMatrix4(worldToIndex(volume, scan)),
  );
  return 1 / Math.max(...inVoxels.toArray().map(Math.abs));
}

/** Moves a slice along its normal by some layers of voxels. It stops at the last one that lies in the scan. */
export function page(slice: Slice, steps: number): void {
  const volume = volumeOf(slice);
  const scan = scans.of(volume);
  const step = layerThicknessOf(slice);
  if (!volume || !scan || step === undefined) return;
  const plane = planeOf(slice);
  const toWorld = worldToIndex(volume, scan).invert();
  const heights = cornersOfBox(indexBounds(scan.volume).expandByScalar(-0.5)).map((corner) =>
    plane.distanceToPoint(new Vector3(...corner).applyMatrix4(toWorld)),
  );
  const distance = Math.min(Math.max(steps * step, Math.min(0, ...heights)), Math.max(0, ...heights));
  slice.position = slice.position.addScaledVector(plane.normal, distance);
}

const stepsByKey = new Map([
  ['PageUp', 1],
  ['PageDown', -1],
]);

/** True if the key pages the slice or works the brush. */
export function pressSliceKey(slice: Slice, key: string): boolean {
  const steps = stepsByKey.get(key);
  if (steps) page(slice, steps);
  const volume = volumeOf(slice);
  return steps !== undefined || pressKey(volume && activeFunctionOf(volume), key);
}

export const sliceBehaviors: Readonly<Record<string, Behavior<Slice>>> = {
  probe: {
    label: 'Probe',
    onlyInspects: true,
    begin(slice, press) {
      const plane = planeOf(slice);
      const start = plane.projectPoint(press.point, new Vector3());
      pickPoint(slice, start);
      return (pixel, view) => pickPoint(slice, onPlane(view, start, plane.normal, pixel));
    },
  },
  window: {
    label: 'Set window and level of',
    onlyInspects: true,
    begin: (slice, press) => beginWindowDrag(slice, press.pixel),
  },
};
