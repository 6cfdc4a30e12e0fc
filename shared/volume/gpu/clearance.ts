import type { Triple } from '../padded-block';

/** The longest leap, in bricks. Each heading has four bits for its own. */
const FAR = 15;

/**
 * For each brick, the side in bricks of the largest empty cube that has it as a corner and extends along a heading.
 * A ray with that heading may leap to the far side of the cube.
 *
 * A heading is a number from 0 to 7 whose bits 0, 1 and 2 are set if it runs down `i`, `j` and `k`. Its sides are
 * added to `packed`, shifted left by four times that number.
 */
export function addClearance(
  packed: Uint32Array,
  occupied: Uint8Array,
  [width, height, depth]: Triple,
  heading: number,
): void {
  // Both layers run from the far end of the heading, and have a border of empty bricks on that side.
  const stride = width + 1;
  let layer = new Uint8Array(stride * (height + 1)).fill(FAR);
  let layerAhead = layer.slice();
  const step = heading & 1 ? 1 : -1;
  const shift = 4 * heading;
  for (let z = 0; z < depth; z++) {
    const k = heading & 4 ? z : depth - 1 - z;
    for (let y = 0; y < height; y++) {
      const j = heading & 2 ? y : height - 1 - y;
      let brick = (k * height + j) * width + (heading & 1 ? 0 : width - 1);
      // The least side among the four bricks that the sweep has just passed.
      let passed = FAR;
      for (let at = (y + 1) * stride + 1, end = at + width; at < end; at++, brick += step) {
        const beside = least(layer[at - stride], least(layerAhead[at], layerAhead[at - stride]));
        const side = least(FAR, 1 + least(beside, passed)) & (occupied[brick] - 1);
        layer[at] = side;
        packed[brick] |= side << shift;
        passed = least(beside, side);
      }
    }
    const done = layer;
    layer = layerAhead;
    layerAhead = done;
  }
}

/** Without a branch, which would be mispredicted half the time. */
function least(a: number, b: number): number {
  return b + ((a - b) & ((a - b) >> 31));
}
