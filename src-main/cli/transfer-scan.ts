import { messageOf } from '../../shared/base/input-error';
import { createStage } from '../../shared/kinds/create-stage';
import { volumeOf } from '../../shared/kinds/volumes/scan';
import { transferFunction } from '../../shared/kinds/volumes/transfer-function';
import type { ExportedScan } from '../../shared/transfer/formats/export-formats';
import type { Preset } from '../../shared/transfer/formats/preset';
import { jointHistogram } from '../../shared/volume/histogram';
import { voxelSize } from '../../shared/volume/placement';
import { readVolume } from '../../shared/volume/readers/read-volume';
import type { Volume } from '../../shared/volume/volume';
import { volumeFrom, type VolumeOrigin } from '../../shared/volume/volume-of';
import { openInput } from './input-files';
import { readSceneInput } from './scene-input';

/** The scan that a preset is converted for: the one at `scanPath`, or else the one that it colours in its scene. */
export async function scanFor(
  preset: Preset,
  scenePath: string | undefined,
  scanPath: string | undefined,
): Promise<ExportedScan | undefined> {
  let volume: Volume | undefined;
  if (scanPath !== undefined) {
    const { folder, name, isFolder } = await openInput(scanPath);
    volume = await readVolume(folder, isFolder ? '.' : name);
  } else if (
    scenePath !== undefined &&
    preset.isFromScene &&
    preset.fn.layers.some(({ type }) => type !== 'curves')
  ) {
    volume = await volumeInScene(scenePath, preset.name).catch((error: unknown) => {
      console.error(`Converting without the scene's scan. ${messageOf(error)}`);
      return undefined;
    });
  }
  return volume && { histogram: jointHistogram(volume), voxelSize: voxelSize(volume) };
}

async function volumeInScene(path: string, actionId: string): Promise<Volume | undefined> {
  const { scene, locate } = await readSceneInput(path);
  const stage = createStage(scene);
  const actions = stage.itemsOf(transferFunction);
  // A preset action names no volume, so it goes with the first function's.
  const action = actions.find(({ id }) => id === actionId) ?? actions.at(0);
  const origin = (action && volumeOf(action)?.props) as VolumeOrigin | undefined;
  stage.dispose();
  return origin && volumeFrom(origin, locate);
}
