import { Vector3 } from 'three';
import { classify } from '../../../shared/transfer/classify';
import { SIZE, viewOf } from './setting';

// A plain ray caster for a grid of unit voxels: exact classification, no tables, no skipping and no jitter.

const STEP = 1 / 8;
const PARTS = 6;

/** For each voxel: its value, its gradient and that one's length, and the second derivative along it. */
function fieldOf({ dims: [width, height, depth], voxels, slope, intercept }) {
  const field = new Float32Array(PARTS * voxels.length);
  // Beyond the border the last slope goes on, so that differences there are one-sided.
  const at = (i: number, j: number, k: number): number => {
    if (i < 0 || i >= width) return 2 * at(i - Math.sign(i), j, k) - at(i - 2 * Math.sign(i), j, k);
    if (j < 0 || j >= height) return 2 * at(i, j - Math.sign(j), k) - at(i, j - 2 * Math.sign(j), k);
    if (k < 0 || k >= depth) return 2 * at(i, j, k - Math.sign(k)) - at(i, j, k - 2 * Math.sign(k));
    return voxels[i + width * (j + height * k)] * slope + intercept;
  };
  for (let voxel = 0; voxel < voxels.length; voxel++) {
    const i = voxel % width;
    const j = Math.floor(voxel / width) % height;
    const k = Math.floor(voxel / width / height);
    const value = at(i, j, k);
    // A neighbour without a value is taken to have the voxel's own.
    const near = (x: number, y: number, z: number) => {
      const found = at(i + x, j + y, k + z);
      return Number.isNaN(found) ? value : found;
    };
    const x = (near(1, 0, 0) - near(-1, 0, 0)) / 2;
    const y = (near(0, 1, 0) - near(0, -1, 0)) / 2;
    const z = (near(0, 0, 1) - near(0, 0, -1)) / 2;
    const curvature =
      x * x * (near(1, 0, 0) + near(-1, 0, 0) - 2 * value) +
      y * y * (near(0, 1, 0) + near(0, -1, 0) - 2 * value) +
      z * z * (near(0, 0, 1) + near(0, 0, -1) - 2 * value) +
      (x * y * (near(1, 1, 0) + near(-1, -1, 0) - near(1, -1, 0) - near(-1, 1, 0))) / 2 +
      (x * z * (near(1, 0, 1) + near(-1, 0, -1) - near(1, 0, -1) - near(-1, 0, 1))) / 2 +
      (y * z * (near(0, 1, 1) + near(0, -1, -1) - near(0, 1, -1) - near(0, -1, 1))) / 2;
    const squared = x * x + y * y + z * z;
    field.set([value, x, y, z, Math.sqrt(squared), squared > 0 ? curvature / squared : 0], PARTS * voxel);
  }
  return field;
}

function interpolate(field: Float32Array, [width, height, depth], point: Vector3, into: Float64Array) {
  const x = Math.min(Math.max(point.x, 0), width - 1.0001);
  const y = Math.min(Math.max(point.y, 0), height - 1.0001);
  const z = Math.min(Math.max(point.z, 0), depth - 1.0001);
  const first = Math.floor(x) + width * (Math.floor(y) + height * Math.floor(z));
  into.fill(0);
  for (let corner = 0; corner < 8; corner++) {
    const weight =
      (corner & 1 ? x % 1 : 1 - (x % 1)) *
      (corner & 2 ? y % 1 : 1 - (y % 1)) *
      (corner & 4 ? z % 1 : 1 - (z % 1));
    const voxel = first + (corner & 1) + width * (((corner >> 1) & 1) + height * (corner >> 2));
    for (let part = 0; part < PARTS; part++) into[part] += weight * field[PARTS * voxel + part];
  }
}

/** The distances along a ray at which it enters and leaves the volume. */
function spanOf(origin: Vector3, direction: Vector3, dims: number[]) {
  const crossings = dims.map((count, axis) =>
    [-0.5, count - 0.5].map((side) => (side - origin.getComponent(axis)) / direction.getComponent(axis)),
  );
  return [
    Math.max(...crossings.map((pair) => Math.min(...pair))),
    Math.min(...crossings.map((pair) => Math.max(...pair))),
  ];
}

/**
 * Red, green and blue over black, from 0 to 255, for some pixels of the benchmark's view. Pixels are counted from the
 * top row down, and the light is at the camera.
 */
export function castOnCpu(volume, fn, lighting, azimuth: number, pixels: number[]) {
  const field = fieldOf(volume);
  const view = viewOf(volume.dims, azimuth);
  const eye = new Vector3(...view.position);
  const up = new Vector3(...view.up);
  const forward = new Vector3(...view.target).sub(eye).normalize();
  const right = forward.clone().cross(up);
  const sample = new Float64Array(PARTS);
  const point = new Vector3();
  return pixels.flatMap((pixel) => {
    const origin = eye
      .clone()
      .addScaledVector(right, view.height * (((pixel % SIZE) + 0.5) / SIZE - 0.5))
      .addScaledVector(up, view.height * (0.5 - (Math.floor(pixel / SIZE) + 0.5) / SIZE));
    const [entry, exit] = spanOf(origin, forward, volume.dims);
    const color = [0, 0, 0];
    let clear = 1;
    for (let t = entry + STEP / 2; t < exit && clear > 1e-3; t += STEP) {
      interpolate(field, volume.dims, point.copy(origin).addScaledVector(forward, t), sample);
      if (Number.isNaN(sample[0])) continue;
      const found = classify(fn, sample[0], sample[4], sample[5]);
      if (found[3] === 0) continue;
      const opacity = 1 - (1 - found[3]) ** (STEP / (fn.unitDistance ?? 1));
      point.set(sample[1], sample[2], sample[3]);
      const isFlat = point.lengthSq() === 0;
      const facing = Math.abs(point.normalize().dot(forward));
      const brightness = lighting.ambient + lighting.diffuse * (isFlat ? 0.75 : facing);
      for (let part = 0; part < 3; part++)
        color[part] += clear * opacity * (found[part] * brightness + lighting.specular * facing ** 32);
      clear *= 1 - opacity;
    }
    return color.map((part) => 255 * Math.min(part, 1));
  });
}
