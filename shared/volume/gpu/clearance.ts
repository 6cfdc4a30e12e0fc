import type { Triple } from '../padded-block';

const FAR = 254;

/**
 * For each brick, how many bricks away the nearest occupied one is, a diagonal step counting as one. A ray
 * may leap to the side of the cube that this leaves empty.
 */
export function clearance(occupied: Uint8Array, [width, height, depth]: Triple): Uint8Array {
  // A border of empty bricks spares the sweeps all bounds checks.
  const y = width + 2;
  const z = (width + 2) * (height + 2);
  const padded = new Uint8Array(z * (depth + 2)).fill(FAR);
  const rowStart = (row: number): number => (Math.floor(row / height) + 1) * z + ((row % height) + 1) * y + 1;
  const rows = height * depth;
  for (let row = 0; row < rows; row++) {
    const start = rowStart(row);
    for (let x = 0; x < width; x++) if (occupied[row * width + x]) padded[start + x] = 0;
    sweepRow(padded, start, width, 1, y, z);
  }
  const distances = new Uint8Array(occupied.length);
  for (let row = rows - 1; row >= 0; row--) {
    const start = rowStart(row);
    sweepRow(padded, start + width - 1, width, -1, -y, -z);
    distances.set(padded.subarray(start, start + width), row * width);
  }
  return distances;
}

/** Lowers each distance to one more than the least of the thirteen neighbours that the sweep has passed. */
function sweepRow(d: Uint8Array, start: number, count: number, x: number, y: number, z: number): void {
  let behind = FAR;
  let level = leastPassed(d, start, y, z);
  for (let n = 0, at = start; n < count; n++, at += x) {
    const ahead = leastPassed(d, at + x, y, z);
    d[at] = least(d[at], 1 + least(least(d[at - x], behind), least(level, ahead)));
    behind = level;
    level = ahead;
  }
}

function leastPassed(d: Uint8Array, at: number, y: number, z: number): number {
  return least(least(d[at - y], d[at - z]), least(d[at - z - y], d[at - z + y]));
}

/** Without a branch, which would be mispredicted half the time. */
function least(a: number, b: number): number {
  return b + ((a - b) & ((a - b) >> 31));
}
