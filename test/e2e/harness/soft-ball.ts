import { volumeOf } from '../../unit/volume/made-volume';

export const side = 24;
/** Bytes of a soft ball of 200 in a cube of 24 voxels. Its centre lies `offset` voxels to the right of the middle. */
export function ball(offset: number) {
  const level = (i, j, k) => 200 / (1 + Math.exp(Math.hypot(i - 11.5 - offset, j - 11.5, k - 11.5) - 6));
  const made = volumeOf([side, side, side], level, { spacing: [1, 1, 1] });
  return { ...made, voxels: Uint8Array.from(made.voxels) };
}
