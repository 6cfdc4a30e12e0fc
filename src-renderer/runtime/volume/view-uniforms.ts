import { Box2, Matrix3, Matrix4, Vector2, Vector3, type Box3, type Camera, type WebGLRenderer } from 'three';

export type Uniforms = Record<string, number | number[]>;

/** What ray.glsl needs to turn a pixel into a ray in index space, and a distance along it into a depth. */
export function viewUniforms(
  renderer: WebGLRenderer,
  camera: Camera,
  indexToView: Matrix4,
): Uniforms & Record<'rayDirections' | 'depthCurve', number[]> {
  const p = camera.projectionMatrix.elements;
  const perspective = p[11] !== 0;
  // The point of a pixel at distance 1 (perspective) or 0, as columns for screen x, screen y and 1.
  const [x, y] = perspective ? [p[8] - 1, p[9] - 1] : [-p[12] - 1, -p[13] - 1];
  const spread = new Matrix3().set(2 / p[0], 0, x / p[0], 0, 2 / p[5], y / p[5], 0, 0, perspective ? -1 : 0);
  const parallel = new Matrix3().set(0, 0, 0, 0, 0, 0, 0, 0, perspective ? 0 : -1);
  const viewToIndex = indexToView.clone().invert();
  const linear = new Matrix3().setFromMatrix4(viewToIndex);
  const rayOrigins = (perspective ? parallel : spread).premultiply(linear).toArray();
  const rayDirections = (perspective ? spread : parallel).premultiply(linear).toArray();
  for (const axis of [0, 1, 2]) rayOrigins[6 + axis] += viewToIndex.elements[12 + axis];

  const a = -p[10];
  const b = p[14];
  const c = -p[11];
  const d = p[15];
  // Older releases of three.js spell the option so, and reverse the projection without telling the camera.
  const sign = Reflect.get(renderer.capabilities, 'reverseDepthBuffer') ? -1 : 1;
  const depthCurve = camera.reversedDepth ? [a, b, c, d] : [(c + sign * a) / 2, (d + sign * b) / 2, c, d];
  const ends = [0, 1].map((depth) => (depthCurve[1] - depth * d) / (depth * c - depthCurve[0]));
  const [near, far] = ends.map((end) => (Number.isFinite(end) ? end : 1e30)).sort((s, t) => s - t);
  const logDepth = perspective && renderer.capabilities.logarithmicDepthBuffer ? 1 / Math.log2(far + 1) : 0;
  return { rayOrigins, rayDirections, depthCurve, logDepth, nearAndFar: [near, far] };
}

/** 1 if the depth of a `depthCurve` grows with distance, and -1 if it is reversed. */
export const depthSignOf = ([a, b, c, d]: readonly number[]): number => Math.sign(a * d - b * c);

/** The part of the viewport, from 0 to 1, that a box in index space can cover. */
export function screenBounds(box: Box3, camera: Camera, indexToView: Matrix4): Box2 {
  const viewport = new Box2(new Vector2(0, 0), new Vector2(1, 1));
  const bounds = new Box2();
  if (box.isEmpty()) return bounds;
  let behind = 0;
  for (let corner = 0; corner < 8; corner++) {
    const [i, j, k] = [1, 2, 4].map((bit) => (corner & bit ? box.max : box.min));
    const point = new Vector3(i.x, j.y, k.z).applyMatrix4(indexToView);
    if (point.z >= 0 && camera.projectionMatrix.elements[11] !== 0) behind++;
    const { x, y } = point.applyMatrix4(camera.projectionMatrix);
    bounds.expandByPoint(new Vector2(x + 1, y + 1).divideScalar(2));
  }
  if (behind === 8) return bounds.makeEmpty();
  return behind > 0 ? viewport : bounds.intersect(viewport);
}

/** The headings, as `addClearance` numbers them, that the rays through a part of the viewport can have. */
export function headingsWithin({ min, max }: Box2, rayDirections: readonly number[]): number[] {
  const matrix = new Matrix3().fromArray(rayDirections);
  const corners = [min.x, max.x].flatMap((x) =>
    [min.y, max.y].map((y) => new Vector3(x, y, 1).applyMatrix3(matrix).toArray()),
  );
  // Rounding can give either sign to a part that is next to nothing.
  const runs = (axis: number, sign: number): boolean =>
    corners.some((direction) => sign * direction[axis] > -1e-5 * Math.hypot(...direction));
  return [0, 1, 2, 3, 4, 5, 6, 7].filter((heading) =>
    [0, 1, 2].every((axis) => runs(axis, (heading >> axis) & 1 ? -1 : 1)),
  );
}

/** The share of the viewport's height that the shortest side of a voxel spans, at the far end of a box in index space. */
export function voxelOnScreen(box: Box3, camera: Camera, indexToView: Matrix4): number {
  const p = camera.projectionMatrix.elements;
  const side = Math.min(...new Vector3().setFromMatrixScale(indexToView).toArray());
  const distance = p[11] === 0 ? 1 : -box.clone().applyMatrix4(indexToView).min.z;
  return (side * Math.abs(p[5])) / (2 * distance);
}
