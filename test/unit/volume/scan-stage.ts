import { scans } from '../../../shared/kinds/volumes/scan';
import { jointHistogram } from '../../../shared/volume/histogram';
import { scanOf } from '../../../shared/volume/scan';
import { stageOf } from '../stage-of';
import { volumeOf } from './made-volume';

/** Voxel (i, j, k) holds i + 100j + 10000k and lies at RAS (2i − 10, 3j, 4k + 5) mm: 40 by 30 by 20 mm in all. */
export const ramp = volumeOf([20, 10, 5], (i, j, k) => i + 100 * j + 10_000 * k, {
  spacing: [2, 3, 4],
  indexToWorld: [2, 0, 0, -10, 0, 3, 0, 0, 0, 0, 4, 5, 0, 0, 0, 1],
  space: 'RAS',
  metresPerUnit: 0.001,
});

export function giveScan(stage, id: string, volume, more = {}) {
  scans.give(stage.item(id), { ...scanOf({ source: id }, volume, jointHistogram(volume)), ...more });
}

/** A stage whose volumes have been given their voxels, by id. */
export function scanStage(contents: object, volumes: object = { ct: ramp }) {
  const user = stageOf(contents);
  for (const [id, volume] of Object.entries(volumes)) giveScan(user.stage, id, volume);
  return user;
}
