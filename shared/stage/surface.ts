import type { Ray, Vector3 } from 'three';
import type { Stage } from './stage';
import type { View } from './view';
import { Widget } from './widget';

/** In world space. The normal has unit length. */
export interface SurfacePoint {
  readonly point: Vector3;
  readonly normal: Vector3;
}

/** The triangles of a model, or of a part of one, as far as they are drawn. */
export interface Surface {
  /** The first place along a ray, with the normal that faces the ray. */
  meet(ray: Ray): SurfacePoint | undefined;
  nearest(point: Vector3): SurfacePoint | undefined;
}

/** A point that is no more than this many pixels behind a surface counts as lying on it. */
const tolerancePixels = 4;

/** The surfaces of whole models, apart from those that a widget carries along. */
export function surfacesOn(stage: Stage, apartFrom?: Widget): Surface[] {
  return stage
    .itemsWith('showsModel')
    .filter((item) => Widget.is(item))
    .filter((model) => ![model, ...model.ancestors].some((each) => each === apartFrom))
    .flatMap((model) => model.kind.surface?.(model) ?? []);
}

export function nearestOf(
  points: readonly (SurfacePoint | undefined)[],
  to: Vector3,
): SurfacePoint | undefined {
  const found = points.filter((each) => each !== undefined);
  return found.sort((a, b) => a.point.distanceTo(to) - b.point.distanceTo(to)).at(0);
}

/** True if a model lies between the camera and a point of a widget. */
export function isBehindModel(widget: Widget, point: Vector3, view: View): boolean {
  const ray = view.rayAt(view.toScreen(point));
  const depth = view.depthOf(point) - tolerancePixels * view.pixelSizeAt(point);
  return surfacesOn(widget.stage, widget).some((surface) => {
    const hit = surface.meet(ray);
    return hit !== undefined && view.depthOf(hit.point) < depth;
  });
}
