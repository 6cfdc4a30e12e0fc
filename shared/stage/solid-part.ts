import { Matrix4, type Ray, type Vector3 } from 'three';
import type { Triple } from '../document/scene';
import { vectorOf } from './pose';

/** The shape of a solid, which fills the cube from -1 to 1. Parts that share one are drawn in one call. */
export interface SolidForm {
  /** Forms with the same name have the same shape. */
  readonly name: string;
  readonly positions: readonly Triple[];
  /** One for each position. */
  readonly normals: readonly Triple[];
  /** Flat, convex polygons. Each lists indices into `positions`, anticlockwise as seen from outside. */
  readonly faces: readonly (readonly number[])[];
  /** Where a line first enters the exact shape. A form with thin walls makes them at least `minRadius` thick. */
  entry(line: Ray, minRadius: number): Vector3 | undefined;
}

/** A form that is stretched to fill a box. */
export interface Solid<Place> {
  readonly shape: 'solid';
  readonly form: SolidForm;
  readonly center: Place;
  /** From the centre to the middle of three faces of the box: the form's X, Y and Z. */
  readonly axes: readonly Place[];
  readonly opacity: number;
}

/** From the form's own space to the world. */
export function matrixOfSolid({ center, axes }: Pick<Solid<Vector3>, 'center' | 'axes'>): Matrix4 {
  return new Matrix4().makeBasis(axes[0], axes[1], axes[2]).setPosition(center);
}

/** The form's positions, in the world. */
export function surfacePointsOf(solid: Solid<Vector3>): Vector3[] {
  const toWorld = matrixOfSolid(solid);
  return solid.form.positions.map((position) => vectorOf(position).applyMatrix4(toWorld));
}

/** Where a ray enters a solid, in the world. A thin solid counts as reaching `minRadius` from its middle. */
export function entryIntoSolid(ray: Ray, solid: Solid<Vector3>, minRadius: number): Vector3 | undefined {
  const axes = solid.axes.map((axis) => axis.clone().clampLength(minRadius, Infinity));
  const toWorld = matrixOfSolid({ center: solid.center, axes });
  const line = ray.clone().applyMatrix4(toWorld.clone().invert());
  return solid.form.entry(line, minRadius / axes[0].length())?.applyMatrix4(toWorld);
}
