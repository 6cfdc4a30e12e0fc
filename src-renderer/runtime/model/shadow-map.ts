import { type BufferGeometry, MathUtils, type Matrix4, Triangle, Vector3 } from 'three';
import type { ModelPose } from '../../../shared/kinds/models/model-pose';
import type { ModelMesh } from '../../../shared/kinds/models/shape/model-shape';
import { boxOf, pointsOf, type PosedPoints } from '../../../shared/kinds/models/shape/posed-mesh';

/** Texels along each side. */
export const shadowSide = 96;
/** Of a dense mesh's small triangles, about this many are enough to cover its shadow. */
const mostSmallTriangles = 20_000;

/** What is near the ground casts a dark, sharp shadow, and what is high above it a faint, wide one. Lengths are in texels. */
const layers = [
  { reach: 5, blur: 1, darkness: 0.45 },
  { reach: 22, blur: 3, darkness: 0.3 },
  { reach: 120, blur: 6, darkness: 0.22 },
];

/**
 * How dark the ground is under a model, from 0 to 1 for each texel. `toMap` leads from the model's coordinates
 * to texels, with Z as the height above the ground. No renderer is needed, so it looks the same in all of them.
 */
export function shadowOf(pose: ModelPose, toMap: Matrix4): Float32Array {
  const heights = new Float32Array(shadowSide ** 2).fill(Infinity);
  const triangle = new Triangle();
  for (const mesh of pose.shape.meshes) {
    if (!mesh.hasTriangles || !pose.shown[mesh.node.index]) continue;
    const points = pointsOf(mesh, pose);
    const matrix = toMap.clone().multiply(points.matrix);
    for (const face of facesOf(mesh, points)) {
      readTriangle(mesh.geometry, points, face, triangle);
      for (const corner of [triangle.a, triangle.b, triangle.c]) corner.applyMatrix4(matrix);
      lowerTo(triangle, heights);
    }
  }
  const light = new Float32Array(heights.length).fill(1);
  for (const { reach, blur, darkness } of layers) {
    const cover = blurred(
      heights.map((height) => MathUtils.clamp(1 - height / reach, 0, 1)),
      blur,
    );
    cover.forEach((share, texel) => (light[texel] *= 1 - darkness * share));
  }
  return light.map((share) => 1 - share);
}

function readTriangle(
  { index }: BufferGeometry,
  points: PosedPoints,
  face: number,
  into: Triangle,
): Triangle {
  [into.a, into.b, into.c].forEach((corner, at) =>
    points.read(index?.getX(3 * face + at) ?? 3 * face + at, corner),
  );
  return into;
}

const chosenFaces = new WeakMap<BufferGeometry, number[]>();

/** All the large triangles of a mesh, and an even share of the small ones. */
function facesOf(mesh: ModelMesh, points: PosedPoints): number[] {
  const { geometry } = mesh;
  const known = chosenFaces.get(geometry);
  if (known) return known;
  const count = Math.floor((geometry.index?.count ?? points.count) / 3);
  const smallArea = (boxOf(mesh, points).getSize(new Vector3()).length() / shadowSide) ** 2 / 4;
  const triangle = new Triangle();
  const faces: number[] = [];
  for (let face = 0; face < count; face++) {
    // Multiples of the golden ratio do not fall into step with the rows of a grid.
    const isSampled = (face * 0.618_033_988_75) % 1 < mostSmallTriangles / count;
    if (isSampled || readTriangle(geometry, points, face, triangle).getArea() > smallArea) faces.push(face);
  }
  chosenFaces.set(geometry, faces);
  return faces;
}

/** Keeps the lowest height for each texel under a triangle. Its edges count too, so that an upright wall does. */
function lowerTo({ a, b, c }: Triangle, heights: Float32Array): void {
  const lower = (x: number, y: number, height: number): void => {
    if (x < 0 || y < 0 || x >= shadowSide || y >= shadowSide) return;
    const texel = Math.floor(y) * shadowSide + Math.floor(x);
    heights[texel] = Math.min(heights[texel], height);
  };
  for (const [from, to] of [
    [a, b],
    [b, c],
    [c, a],
  ]) {
    const steps = Math.min(2 * shadowSide, Math.ceil(Math.abs(to.x - from.x) + Math.abs(to.y - from.y)));
    for (let step = 0; step < steps; step++) {
      const share = step / steps;
      lower(
        from.x + share * (to.x - from.x),
        from.y + share * (to.y - from.y),
        from.z + share * (to.z - from.z),
      );
    }
  }
  const area = (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y);
  if (Math.abs(area) < 1) return;
  const first = (...values: number[]): number => Math.max(0, Math.floor(Math.min(...values))) + 0.5;
  const last = (...values: number[]): number => Math.min(shadowSide, Math.max(...values));
  const left = first(a.x, b.x, c.x);
  const right = last(a.x, b.x, c.x);
  const top = last(a.y, b.y, c.y);
  for (let y = first(a.y, b.y, c.y); y < top; y++) {
    for (let x = left; x < right; x++) {
      const u = ((x - a.x) * (c.y - a.y) - (c.x - a.x) * (y - a.y)) / area;
      const v = ((b.x - a.x) * (y - a.y) - (x - a.x) * (b.y - a.y)) / area;
      if (u >= 0 && v >= 0 && u + v <= 1) lower(x, y, a.z + u * (b.z - a.z) + v * (c.z - a.z));
    }
  }
}

/** Three box blurs each way are close to a Gaussian one. Each pass turns rows into columns. */
function blurred(values: Float32Array, radius: number): Float32Array {
  for (let pass = 0; pass < 6; pass++) {
    const turned = new Float32Array(values.length);
    for (let row = 0; row < shadowSide; row++) {
      let sum = 0;
      for (let x = -radius; x < shadowSide; x++) {
        if (x + radius < shadowSide) sum += values[row * shadowSide + x + radius];
        if (x - radius > 0) sum -= values[row * shadowSide + x - radius - 1];
        if (x >= 0) turned[x * shadowSide + row] = sum / (2 * radius + 1);
      }
    }
    values = turned;
  }
  return values;
}
