import { isEmbedded } from '../../../../shared/base/sources';
import { scans } from '../../../../shared/kinds/volumes/scan';
import { volume } from '../../../../shared/kinds/volumes/volume';
import type { Volume } from '../../../../shared/volume/volume';
import { keyOfOrigin, volumeFrom, type VolumeOrigin } from '../../../../shared/volume/volume-of';
import type { Editor } from '../../core/editor';
import { resolveFile, surroundingsOf } from '../../core/files/sources';
import { perEditor } from '../../core/per-editor';
import { generateInWorker, readInWorker } from './reading';

/** Voxels that were read before their widget was added, so that a failure would leave the scene as it was. */
const readAheadOf = perEditor(() => new Map<string, Volume>());

/** Keeps voxels until the viewport asks for them, so that they are not read twice. */
export function keepForViewport(editor: Editor, origin: VolumeOrigin, voxels: Volume): void {
  const readAhead = readAheadOf(editor);
  readAhead.clear();
  readAhead.set(keyOfOrigin(origin), voxels);
  editor.sceneClosed.addEventListener('abort', readAhead.clear.bind(readAhead));
}

/** The voxels of a file or a generator: those that are in memory already, or else read in a worker. */
export async function loadVoxels(
  editor: Editor,
  origin: VolumeOrigin,
  signal?: AbortSignal,
): Promise<Volume> {
  const key = keyOfOrigin(origin);
  const shown = editor.stage
    .itemsOf(volume)
    .map((widget) => scans.of(widget))
    .find((scan) => scan?.key === key)?.volume;
  const known = readAheadOf(editor).get(key) ?? shown;
  readAheadOf(editor).delete(key);
  if (known) return known;
  if (origin.source === undefined) return generateInWorker(origin.generator);
  if (isEmbedded(origin.source)) return volumeFrom(origin, surroundingsOf(editor).locate, signal);
  return readInWorker(await resolveFile(editor, origin.source), origin.choices ?? {}, signal);
}
