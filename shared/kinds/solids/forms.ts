import { MathUtils, Matrix4, type Ray, Vector3 } from 'three';
import type { Triple } from '../../document/scene';
import type { SolidForm } from '../../stage/solid-part';

const sides = 48;

/** A point of a profile, as its distance from the Z axis and its height, and the normal there in the same terms. */
type ProfilePoint = readonly [radius: number, z: number, normalRadius: number, normalZ: number];

/** Turns profiles about the Z axis. Each is smooth, and runs upwards where it faces away from the axis. */
function revolved(
  ...profiles: (readonly ProfilePoint[])[]
): Pick<SolidForm, 'positions' | 'normals' | 'faces'> {
  const positions: Triple[] = [];
  const normals: Triple[] = [];
  const faces: number[][] = [];
  for (const profile of profiles) {
    profile.forEach(([radius, z, normalRadius, normalZ], row) => {
      const first = positions.length;
      for (let side = 0; side < sides; side++) {
        const cos = Math.cos((2 * Math.PI * side) / sides);
        const sin = Math.sin((2 * Math.PI * side) / sides);
        positions.push([radius * cos, radius * sin, z]);
        normals.push([normalRadius * cos, normalRadius * sin, normalZ]);
        const here = first + side;
        const next = first + ((side + 1) % sides);
        if (row > 0) faces.push([here - sides, next - sides, next, here]);
      }
    });
  }
  return { positions, normals, faces };
}

const base: ProfilePoint[] = [
  [0, -1, 0, -1],
  [1, -1, 0, -1],
];

/** Angles from `from` to `to`, both included. */
const angles = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count + 1 }, (_, i) => MathUtils.lerp(from, to, i / count));

/** The real roots of a t² + 2 b t + c. */
function rootsOf(a: number, b: number, c: number): number[] {
  // This way of writing them stays exact when `a` is near zero, as for a ray along the side of a cone.
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - a * c));
  return [q / a, c / q].filter(Number.isFinite);
}

/** Where a line crosses the two planes at -1 and 1 on an axis. */
const slabCrossings = ({ origin, direction }: Ray, axis: 'x' | 'y' | 'z'): number[] =>
  [-1, 1].map((level) => (level - origin[axis]) / direction[axis]).filter(Number.isFinite);

/**
 * For a form that is bounded by simple surfaces. `crossingsOf` gives the distances at which a line crosses those,
 * and `outsideBy` is positive for a point that is outside the form.
 */
function entryAmong(
  crossingsOf: (line: Ray) => number[],
  outsideBy: (point: Vector3) => number,
): SolidForm['entry'] {
  return (ray) => {
    const line = startedNearCenter(ray);
    const points = crossingsOf(line)
      .sort((a, b) => a - b)
      .map((distance) => line.at(distance, new Vector3()));
    return points.find((point) => outsideBy(point) < 1e-9);
  };
}

/** The same line, from its point that is nearest to the form. A distant origin would cost digits. */
function startedNearCenter(ray: Ray): Ray {
  return ray.clone().recast(-ray.origin.dot(ray.direction));
}

const boxFaces = [0, 1, 2].flatMap((axis) =>
  [1, -1].map((sign) => {
    const at = (u: number, v: number, w: number): Triple =>
      new Vector3()
        .setComponent((axis + 1) % 3, u * sign)
        .setComponent((axis + 2) % 3, v)
        .setComponent(axis, w * sign)
        .toArray();
    return { corners: [at(-1, -1, 1), at(1, -1, 1), at(1, 1, 1), at(-1, 1, 1)], normal: at(0, 0, 1) };
  }),
);

export const boxForm: SolidForm = {
  name: 'box',
  positions: boxFaces.flatMap(({ corners }) => corners),
  normals: boxFaces.flatMap(({ corners, normal }) => corners.map(() => normal)),
  faces: boxFaces.map(({ corners }, face) => corners.map((_, corner) => 4 * face + corner)),
  entry: entryAmong(
    (line) => (['x', 'y', 'z'] as const).flatMap((axis) => slabCrossings(line, axis)),
    ({ x, y, z }) => Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) - 1,
  ),
};

export const sphereForm: SolidForm = {
  name: 'sphere',
  ...revolved(
    angles(-Math.PI / 2, Math.PI / 2, sides / 2).map((a) => [
      Math.cos(a),
      Math.sin(a),
      Math.cos(a),
      Math.sin(a),
    ]),
  ),
  entry: entryAmong(
    ({ origin, direction }) => rootsOf(1, origin.dot(direction), origin.lengthSq() - 1),
    (point) => point.length() - 1,
  ),
};

/** A cylinder or cone along Z, whose radius is 1 at the bottom and `top` at the top. */
function taperedForm(name: string, top: number): SolidForm {
  const slope = (top - 1) / 2;
  const radiusAt = (z: number): number => 1 + slope * (z + 1);
  // Rows along the side keep its shading smooth near the tip of a cone.
  const side = (top > 0 ? [-1, 1] : [-1, 0, 0.6, 0.9, 1]).map((z): ProfilePoint => [
    radiusAt(z),
    z,
    1,
    -slope,
  ]);
  const lid: ProfilePoint[] =
    top > 0
      ? [
          [top, 1, 0, 1],
          [0, 1, 0, 1],
        ]
      : [];
  return {
    name,
    ...revolved(base, side, lid),
    entry: entryAmong(
      (line) => {
        const { origin, direction } = line;
        const radius = radiusAt(origin.z);
        const growth = slope * direction.z;
        const onSide = rootsOf(
          direction.x ** 2 + direction.y ** 2 - growth ** 2,
          origin.x * direction.x + origin.y * direction.y - radius * growth,
          origin.x ** 2 + origin.y ** 2 - radius ** 2,
        );
        return [...onSide, ...slabCrossings(line, 'z')];
      },
      ({ x, y, z }) => Math.max(Math.abs(z) - 1, Math.hypot(x, y) - radiusAt(z)),
    ),
  };
}

export const cylinderForm = taperedForm('cylinder', 1);
export const coneForm = taperedForm('cone', 0);

/** The few ring forms that were made last, so that moving a ring does not build its form again. */
const ringForms = new Map<number, SolidForm>();

/** A torus about Z, whose tube has this share of its outer radius as its own radius. */
export function ringForm(tube: number): SolidForm {
  const known = ringForms.get(tube);
  if (known) return known;
  const profile = angles(0, 2 * Math.PI, 20).map((a): ProfilePoint => [
    1 - tube + tube * Math.cos(a),
    Math.sin(a),
    Math.cos(a),
    tube * Math.sin(a),
  ]);
  const form: SolidForm = {
    name: `ring ${tube}`,
    ...revolved(profile),
    entry: (line, minRadius) => entryIntoRing(line, 1 - tube, Math.max(tube, minRadius)),
  };
  if (ringForms.size >= 32) ringForms.clear();
  ringForms.set(tube, form);
  return form;
}

/** Steps along the line by the distance to the torus, which can never step past its surface. */
function entryIntoRing(ray: Ray, radius: number, tube: number): Vector3 | undefined {
  // The form is stretched along Z to fill its cube. Undoing that makes the tube round.
  const line = startedNearCenter(ray.clone().applyMatrix4(new Matrix4().makeScale(1, 1, tube)));
  const point = new Vector3();
  let distance = -(radius + tube);
  for (let round = 0; round < 2000 && distance <= radius + tube; round++) {
    const { x, y, z } = line.at(distance, point);
    const gap = Math.hypot(Math.hypot(x, y) - radius, z) - tube;
    if (gap < 1e-10) return point.setZ(z / tube);
    distance += gap;
  }
  return undefined;
}
