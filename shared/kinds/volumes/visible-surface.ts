import { type Ray, Vector3 } from 'three';
import type { Widget } from '../../stage/widget';
import { indexBounds, indexToSubject } from '../../volume/placement';
import type { Scan } from '../../volume/scan';
import { clipPlanesOn, cropPlanesOn } from '../actions/cut-planes';
import { samplerOf } from './channels';
import { baseOf, scanAt, scans, worldToIndex } from './scan';
import { classifierFor, suggestionFor } from './shown-function';
import { functionOn } from './transfer-function';

const STEPS_PER_VOXEL = 5;
/** A surface is where a ray loses this share of its light within a voxel or two. Haze never takes that much. */
const SOLID = 0.3;
/** If nothing is that solid, the densest place counts, unless it takes less than this. */
const FAINTEST = 0.03;

/** How far along a ray it first meets a cut face of the volume. */
export function cutFaceAlong(widget: Widget, ray: Ray): number | undefined {
  const base = baseOf(widget);
  const clips = clipPlanesOn(base);
  const bounds = [...clips, ...cropPlanesOn(base)];
  const distances = clips.flatMap((plane) => {
    const distance = -plane.distanceToPoint(ray.origin) / plane.normal.dot(ray.direction);
    const point = ray.at(distance, new Vector3());
    const isKept = bounds.every((other) => other === plane || other.distanceToPoint(point) >= 0);
    return isKept && scanAt(widget, point) ? [distance] : [];
  });
  return distances.length > 0 ? Math.min(...distances) : undefined;
}

/** How far along a ray it first meets something solid that the volume shows, within its cuts. */
export function visibleSurfaceAlong(widget: Widget, ray: Ray): number | undefined {
  const scan = scans.of(widget);
  if (!scan) return undefined;
  const toIndex = worldToIndex(widget, scan);
  const origin = ray.origin.clone().applyMatrix4(toIndex);
  const direction = ray.at(1, new Vector3()).applyMatrix4(toIndex).sub(origin);
  const [enter, leave] = spanWithin(widget, scan, ray, origin, direction);
  const pace = 1 / (STEPS_PER_VOXEL * direction.length());
  const toSubject = indexToSubject(scan.volume).setPosition(0, 0, 0);
  const opacityAt = opacityOver(widget, scan, direction.clone().applyMatrix4(toSubject).length() * pace);

  const point = new Vector3();
  let recent = 0;
  let densest = { distance: NaN, opacity: FAINTEST };
  for (let distance = enter + pace / 2; distance < leave; distance += pace) {
    const { x, y, z } = point.copy(origin).addScaledVector(direction, distance);
    recent = recent * (1 - 1 / (2 * STEPS_PER_VOXEL)) + opacityAt(x, y, z);
    if (recent >= SOLID) return distance - pace / 2;
    if (recent > 1.5 * densest.opacity) densest = { distance, opacity: recent };
  }
  return Number.isNaN(densest.distance) ? undefined : densest.distance;
}

/** The opacity of one step of this length, in the scan's units, at a point of index space. */
function opacityOver(
  widget: Widget,
  scan: Scan,
  length: number,
): (i: number, j: number, k: number) => number {
  if (baseOf(widget).props.mode === 'isosurface') {
    const sampler = samplerOf(widget, scan);
    const [low, high] = scan.histogram.value;
    const isoValue = (widget.props.isoValue as number | undefined) ?? (low + high) / 2;
    return (i, j, k) => Number(sampler.valueAt(i, j, k) >= isoValue);
  }
  const fn = functionOn(widget)?.props.function ?? suggestionFor(widget, scan);
  const classify = classifierFor(widget, scan, fn);
  return (i, j, k) => 1 - (1 - (classify(i, j, k)?.[3] ?? 0)) ** (length / (fn.unitDistance ?? 1));
}

/** Where a ray enters and leaves what remains of the volume. `origin` and `direction` are in index space. */
function spanWithin(widget: Widget, scan: Scan, ray: Ray, origin: Vector3, direction: Vector3): number[] {
  let enter = 0;
  let leave = Infinity;
  const keepAbove = (height: number, climb: number): void => {
    if (climb > 0) enter = Math.max(enter, -height / climb);
    else if (climb < 0) leave = Math.min(leave, -height / climb);
    else if (height < 0) leave = -Infinity;
  };
  const { min, max } = indexBounds(scan.volume);
  for (const axis of ['x', 'y', 'z'] as const) {
    keepAbove(origin[axis] - min[axis], direction[axis]);
    keepAbove(max[axis] - origin[axis], -direction[axis]);
  }
  const base = baseOf(widget);
  for (const plane of [...clipPlanesOn(base), ...cropPlanesOn(base)])
    keepAbove(plane.distanceToPoint(ray.origin), plane.normal.dot(ray.direction));
  return [enter, leave];
}
