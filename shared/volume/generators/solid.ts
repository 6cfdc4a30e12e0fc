import type { Volume } from '../volume';

/** A generated volume is a cube this many millimetres wide, whatever its resolution. */
const SIDE = 100;

/**
 * Gives the value at a point of the cube from -1 to 1. `inside` turns a signed distance into the share of
 * the voxel that is inside, blurred as a scanner would.
 */
export type Solid = (x: number, y: number, z: number, inside: (distance: number) => number) => number;

/** Scans a solid into a 16-bit volume, with even noise of up to `noise` either way. */
export function scanSolid(solid: Solid, size: number, noise: number): Volume {
  const voxels = new Int16Array(size ** 3);
  const step = 2 / size;
  const blur = 1.8 * step;
  const inside = (distance: number): number => {
    const t = Math.min(Math.max(0.5 - distance / (2 * blur), 0), 1);
    return t * t * (3 - 2 * t);
  };
  let at = 0;
  let random = 1;
  for (let k = 0.5; k < size; k++) {
    for (let j = 0.5; j < size; j++) {
      for (let i = 0.5; i < size; i++) {
        random = (Math.imul(random, 1664525) + 1013904223) | 0;
        const clean = solid(i * step - 1, j * step - 1, k * step - 1, inside);
        voxels[at++] = Math.round(clean + (random / 2 ** 31) * noise);
      }
    }
  }
  const spacing = SIDE / size;
  return {
    dims: [size, size, size],
    type: 'int16',
    voxels,
    slope: 1,
    intercept: 0,
    spacing: [spacing, spacing, spacing],
    indexToWorld: null,
    space: null,
    metresPerUnit: 0.001,
  };
}

/** Several times faster than `Math.hypot`. */
export function lengthOf(x: number, y: number, z: number): number {
  return Math.sqrt(x * x + y * y + z * z);
}
