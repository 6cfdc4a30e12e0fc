import type { Vector3 } from 'three';
import type { Pixel, View } from './view';
import { cornersOf, inherits, type Picture, type PlacedPart, placedParts } from './parts';
import type { Widget } from './widget';

/** A part as it falls on the screen, in CSS pixels. */
export type FlatShape = { readonly color: string } & (
  | { readonly type: 'circle'; readonly center: Pixel; readonly radius: number }
  | { readonly type: 'line'; readonly points: readonly Pixel[]; readonly width: number }
  | {
      readonly type: 'polygon';
      readonly points: readonly Pixel[];
      readonly opacity: number;
      readonly picture?: Picture;
    }
  | { readonly type: 'text'; readonly center: Pixel; readonly text: string }
);

/** How far above its point a label stands, in CSS pixels. */
export const labelLift = 22;

/** From back to front. A part that reaches behind the camera is left out. */
export function flatShapes(widgets: readonly Widget[], view: View): FlatShape[] {
  const entries = widgets.flatMap((widget) =>
    placedParts(widget, view).flatMap((part) => {
      const corners = cornersOf(part);
      if (!corners.every((corner) => view.isInFront(corner))) return [];
      const depths = corners.map((corner) => view.depthOf(corner));
      // What lies in a quad or ends in a ball goes over the quad and under the ball.
      const depth =
        part.shape === 'quad'
          ? Math.max(...depths)
          : depths.reduce((a, b) => a + b) / depths.length - ('radius' in part ? part.radius : 0);
      const layer = part.shape === 'label' ? 2 : Number(inherits(widget, 'onTop'));
      return { shape: flattened(part, corners, view), depth, layer };
    }),
  );
  return entries.sort((a, b) => a.layer - b.layer || b.depth - a.depth).map(({ shape }) => shape);
}

function flattened(part: PlacedPart, corners: readonly Vector3[], view: View): FlatShape {
  const [{ color }, points] = [part, corners.map((corner) => view.toScreen(corner))];
  const [x, y] = points[0];
  if (part.shape === 'label') return { type: 'text', color, center: [x, y - labelLift], text: part.text };
  if (part.shape === 'quad')
    return { type: 'polygon', color, points, opacity: part.opacity, picture: part.picture };
  const radius = part.radius / view.pixelSizeAt(corners[0].clone().lerp(corners[corners.length - 1], 0.5));
  if (part.shape === 'rod') return { type: 'line', color, points, width: 2 * radius };
  const [dx, dy] = part.shape === 'cone' ? [points[1][0] - x, points[1][1] - y] : [0, 0];
  if (Math.hypot(dx, dy) <= radius) return { type: 'circle', color, center: points[0], radius };
  const side = radius / Math.hypot(dx, dy);
  return {
    type: 'polygon',
    color,
    opacity: 1,
    points: [[x - dy * side, y + dx * side], [x + dy * side, y - dx * side], points[1]],
  };
}
