import { Plane, Vector3 } from 'three';
import type { Triple } from '../../../document/scene';
import { rectangleCorners } from '../../../stage/parts';
import { transformedNormal, tripleOf, vectorOf } from '../../../stage/pose';
import { probeMix } from '../channels';
import type { GreyWindow } from '../../../volume/volume';
import { volumeOf } from '../scan';
import type { Slice } from './slice-fields';

/** Planes whose normals differ by less than this, in radians, count as parallel. */
const PARALLEL = 1e-3;

/** In the world. */
export function planeOf(slice: Slice): Plane {
  const normal = transformedNormal(new Vector3(0, 0, 1), slice.matrix);
  return new Plane().setFromNormalAndCoplanarPoint(normal, slice.position);
}

/** The other slices that share a crosshair with this one. */
export function partnersOf(slice: Slice): Slice[] {
  if (!slice.props.crosshair) return [];
  const volume = volumeOf(slice);
  const slices = slice.stage.itemsOf(slice.kind) as Slice[];
  return slices.filter((other) => other !== slice && other.props.crosshair && volumeOf(other) === volume);
}

/** Moves a slice along its normal until it holds a point of the world. */
export function moveThrough(slice: Slice, point: Vector3): void {
  const plane = planeOf(slice);
  slice.position = slice.position.addScaledVector(plane.normal, plane.distanceToPoint(point));
}

/** What a click on a slice does: it probes the volume there, and brings the crosshair to that point. */
export function pickPoint(slice: Slice, point: Vector3): void {
  const volume = volumeOf(slice);
  const { normal } = planeOf(slice);
  slice.stage.batch(() => {
    // A crosshair is for finding one's way, and a brush on soft tissue would hide the slices behind it.
    if (volume) probeMix(volume, point, slice.props.tinted || !slice.props.crosshair);
    for (const partner of partnersOf(slice))
      if (planeOf(partner).normal.cross(normal).length() > PARALLEL) moveThrough(partner, point);
  });
}

/** Where a slice and its partners meet. Of a line or a plane, it is the point nearest to the slice's middle. */
export function crosshairOf(slice: Slice): Vector3 {
  const point = slice.position;
  const fixed = [planeOf(slice).normal];
  for (const plane of partnersOf(slice).map(planeOf)) {
    const free = fixed.reduce((direction, normal) => direction.projectOnPlane(normal), plane.normal.clone());
    if (free.length() < PARALLEL) continue;
    fixed.push(free.normalize());
    point.addScaledVector(free, -plane.distanceToPoint(point) / plane.normal.dot(free));
  }
  return point;
}

/** For each partner that cuts it: that one's colour, and the ends of the line in the slice's own space. */
export function crossingsOf(slice: Slice): { color: string; start: Triple; end: Triple }[] {
  const toLocal = slice.matrix.clone().invert();
  const corners = rectangleCorners(slice.props.width, slice.props.height).map(vectorOf);
  return partnersOf(slice).flatMap((partner) => {
    const plane = planeOf(partner).applyMatrix4(toLocal);
    const heights = corners.map((corner) => plane.distanceToPoint(corner));
    const ends = corners.flatMap((corner, n) => {
      const next = (n + 1) % 4;
      if (heights[n] > 0 === heights[next] > 0) return [];
      return [tripleOf(corner.clone().lerp(corners[next], heights[n] / (heights[n] - heights[next])))];
    });
    const isAcross = Math.hypot(plane.normal.x, plane.normal.y) > PARALLEL;
    return isAcross && ends.length === 2
      ? [{ color: partner.props.color, start: ends[0], end: ends[1] }]
      : [];
  });
}

/** Sets the window or the level of a slice, and of those that share its crosshair. */
export function setSharedWindow(slice: Slice, window: Partial<GreyWindow>): void {
  slice.stage.batch(() => {
    for (const each of [slice, ...partnersOf(slice)]) each.set(window);
  });
}
