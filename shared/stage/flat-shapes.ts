import { Color, Matrix3, Vector3 } from 'three';
import type { Pixel, View } from './view';
import {
  captionStyle,
  cornersOf,
  inherits,
  type Picture,
  type PlacedPart,
  placedParts,
  type PlacedSolid,
  skinOf,
} from './parts';
import { vectorOf } from './pose';
import { matrixOfSolid, surfacePointsOf } from './solid-part';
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
      /** True for a face of a solid, which must leave no hairline between itself and its neighbours. */
      readonly isFacet?: boolean;
    }
  | {
      readonly type: 'text';
      readonly center: Pixel;
      readonly text: string;
      readonly size: number;
      readonly hasBackground: boolean;
    }
);

/** From back to front. A part that reaches behind the camera is left out. */
export function flatShapes(widgets: readonly Widget[], view: View): FlatShape[] {
  const entries = widgets.flatMap((widget) =>
    placedParts(widget, view).flatMap((part) => {
      const corners = cornersOf(part);
      if (!corners.every((corner) => view.isInFront(corner))) return [];
      const layer = part.shape === 'label' ? 2 : Number(inherits(widget, 'onTop'));
      if (part.shape === 'solid')
        return facetsOf(part, view, skinOf(widget) !== 'flat').map((facet) => ({ ...facet, layer }));
      const depths = corners.map((corner) => view.depthOf(corner));
      // What lies in a quad or ends in a ball goes over the quad and under the ball.
      const depth =
        part.shape === 'quad'
          ? Math.max(...depths)
          : depths.reduce((a, b) => a + b) / depths.length - ('radius' in part ? part.radius : 0);
      return { shape: flattened(part, corners, view), depth, layer };
    }),
  );
  return entries.sort((a, b) => a.layer - b.layer || b.depth - a.depth).map(({ shape }) => shape);
}

/** The faces of a solid that are turned to the camera, lit from the camera's upper left as the shaded skin does. */
function facetsOf(solid: PlacedSolid, view: View, isShaded: boolean): { shape: FlatShape; depth: number }[] {
  const { form, opacity } = solid;
  const positions = surfacePointsOf(solid);
  const normalMatrix = new Matrix3().getNormalMatrix(matrixOfSolid(solid));
  const light = view.right
    .clone()
    .multiplyScalar(-0.36)
    .addScaledVector(view.up, 0.54)
    .addScaledVector(view.forward, -0.76);
  return form.faces.flatMap((face) => {
    const points = face.map((index) => view.toScreen(positions[index]));
    if (signedAreaOf(points) >= 0) return [];
    const normal = face.reduce((sum, index) => sum.add(vectorOf(form.normals[index])), new Vector3());
    const brightness = 0.22 + 0.82 * Math.max(0, normal.applyNormalMatrix(normalMatrix).dot(light));
    const color = isShaded
      ? `#${new Color(solid.color).multiplyScalar(brightness).getHexString()}`
      : solid.color;
    const depth = Math.max(...face.map((index) => view.depthOf(positions[index])));
    return { shape: { type: 'polygon', color, points, opacity, isFacet: opacity === 1 } as const, depth };
  });
}

/** Negative if the points run anticlockwise on the screen. */
function signedAreaOf(points: readonly Pixel[]): number {
  return points.reduce((sum, [x, y], i) => {
    const [nextX, nextY] = points[(i + 1) % points.length];
    return sum + (x * nextY - nextX * y) / 2;
  }, 0);
}

function flattened(part: PlacedPart, corners: readonly Vector3[], view: View): FlatShape {
  const { color } = part;
  const points = corners.map((corner) => view.toScreen(corner));
  const [x, y] = points[0];
  if (part.shape === 'label') {
    const { size, lift, hasBackground } = part.style ?? captionStyle;
    return {
      type: 'text',
      color: part.style ? color : '#fff',
      center: [x, y - lift],
      text: part.text,
      size,
      hasBackground,
    };
  }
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
