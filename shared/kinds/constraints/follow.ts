import { MathUtils, Vector3 } from 'three';
import type { Pixel, View } from '../../stage/view';

/** The sine of about 5°. A line or plane that close to the line of sight is seen end-on, and cannot be pointed at. */
export const endOn = 0.08;

/** One drag brings a widget at most this many times nearer or further, which keeps it in sight. */
const maxDepthRatio = 10;

/**
 * How far along a line through `from` to go for the point that is nearest to a pixel on the screen. On a line
 * that is seen end-on, moving the pointer up goes away instead.
 */
export function alongLine(view: View, from: Vector3, direction: Vector3, [x, y]: Pixel): number {
  if (!view.isInFront(from)) return 0;
  const start = view.toScreen(from);
  const sight = view.rayAt(start).direction;
  const depthPerUnit = direction.dot(view.forward);
  const pixelSize = view.pixelSizeAt(from);
  // The share of its depth that one unit along the line adds.
  const relativeDepthPerUnit = view.isPerspective ? depthPerUnit / view.depthOf(from) : 0;
  const limited = (ratio: number): number => MathUtils.clamp(ratio, 1 / maxDepthRatio, maxDepthRatio);

  if (sight.clone().cross(direction).length() < endOn) {
    const travel = (start[1] - y) * pixelSize * Math.sign(direction.dot(sight));
    return relativeDepthPerUnit === 0
      ? travel
      : (limited(Math.exp(travel * relativeDepthPerUnit)) - 1) / relativeDepthPerUnit;
  }
  const [dx, dy] = view.screenVelocity(from, direction);
  // The distance if there were no perspective, and how much smaller things look at that distance.
  const flatTravel = ((x - start[0]) * dx + (y - start[1]) * dy) / (dx * dx + dy * dy);
  const sizeRatio = 1 - flatTravel * relativeDepthPerUnit;
  return sizeRatio === limited(sizeRatio)
    ? flatTravel / sizeRatio
    : (1 / limited(sizeRatio) - 1) / relativeDepthPerUnit;
}

/** The point under a pixel in a plane through `from`. In a plane that is seen edge-on, it moves along the edge. */
export function onPlane(view: View, from: Vector3, normal: Vector3, pixel: Pixel): Vector3 {
  const sight = view.rayAt(view.toScreen(from)).direction;
  const facing = sight.dot(normal);
  if (Math.abs(facing) < endOn) {
    const edge = normal.clone().cross(sight).normalize();
    return from.clone().addScaledVector(edge, alongLine(view, from, edge, pixel));
  }
  // The line in the plane that lies behind the pointer's way across the screen.
  const across = view.pointAt(pixel, from).sub(from);
  const way = across.addScaledVector(sight, -across.dot(normal) / facing);
  if (way.lengthSq() === 0) return from.clone();
  way.normalize();
  return from.clone().addScaledVector(way, alongLine(view, from, way, pixel));
}

export function stepped(distance: number, step: number | undefined): number {
  return step ? Math.round(distance / step) * step : distance;
}

/** Rounds a distance as a constraint's `step` and `grid` say. `start` is where on the grid the distance begins. */
export function steppedFrom(
  start: number,
  distance: number,
  { step, grid }: { readonly step?: number; readonly grid?: boolean },
): number {
  return grid && step ? stepped(start + distance, step) - start : stepped(distance, step);
}
