import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';

/** Nested shells with a little noise, 16 bits a voxel. Gives the file's path. */
export function writeScan(folder: string, side: number) {
  const path = join(folder, `shells_${side}x${side}x${side}_uint16.raw`);
  const file = openSync(path, 'w');
  const slice = new Uint16Array(side * side);
  for (let k = 0; k < side; k++) {
    for (let at = 0; at < slice.length; at++) {
      const radius = Math.sqrt(
        ((at % side) - side / 2) ** 2 + (at / side - side / 2) ** 2 + (k - side / 2) ** 2,
      );
      const edge = (share: number) => Math.min(1, Math.max(0, (share * side - radius) / 3));
      slice[at] = 1000 * edge(0.45) + 2000 * edge(0.2) + (Math.imul(at + k * 7919, 0x9e3779b1) >>> 28);
    }
    writeSync(file, slice);
  }
  closeSync(file);
  return path;
}

/** Runs in the editor's page. */
export const hasPicture = () => {
  let casts = 0;
  widgetry.viewer?.scene.traverse(({ userData }) => (casts += userData.display?.casts ?? 0));
  return casts > 0;
};
