import earcut from 'earcut';

/**
 * Cuts a face, which may be concave, into triangles that are wound as it is. `corners` are numbers of points in
 * `positions`. The result has three places in `corners` for each triangle.
 */
export function triangulate(corners: readonly number[], positions: ArrayLike<number>): number[] {
  if (corners.length <= 3) return corners.length === 3 ? [0, 1, 2] : [];
  const along = (corner: number, axis: number): number =>
    positions[3 * corners[corner] + (axis % 3)] - positions[3 * corners[0] + (axis % 3)];
  /** Twice the area of a triangle's shadow on the plane across an axis, positive if it runs anticlockwise. */
  const shadow = (a: number, b: number, c: number, axis: number): number =>
    (along(b, axis + 1) - along(a, axis + 1)) * (along(c, axis + 2) - along(a, axis + 2)) -
    (along(b, axis + 2) - along(a, axis + 2)) * (along(c, axis + 1) - along(a, axis + 1));

  const areas = [0, 0, 0];
  for (let axis = 0; axis < 3; axis++) {
    for (let corner = 2; corner < corners.length; corner++)
      areas[axis] += shadow(0, corner - 1, corner, axis);
  }
  const sizes = areas.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  const isWoundRight = (a: number, b: number, c: number): boolean => shadow(a, b, c, axis) * areas[axis] >= 0;
  if (corners.length === 4)
    return isWoundRight(0, 1, 2) && isWoundRight(0, 2, 3) ? [0, 1, 2, 0, 2, 3] : [1, 2, 3, 1, 3, 0];

  const triangles = earcut(
    corners.flatMap((_, corner) => [along(corner, axis + 1), along(corner, axis + 2)]),
  );
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = triangles.slice(at, at + 3);
    if (!isWoundRight(a, b, c)) triangles.splice(at, 3, a, c, b);
  }
  return triangles;
}
