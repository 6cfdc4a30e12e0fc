import { InputError, messageOf } from '../base/input-error';
import { changed } from '../base/json';
import { dataUrlOf, type Locate, nameOfSource } from '../base/sources';
import { namer } from '../document/edits';
import { mapSourced, type Sourced, sourcedIn } from '../document/files';
import type { KindCatalog } from '../document/kind-catalog';
import type { SceneData } from '../document/scene';
import type { Companion } from '../host/files';
import type { Kind } from '../stage/kind';
import { frameCountOf, isSeries, originOfFrame } from '../volume/series-origin';
import type { Volume } from '../volume/volume';
import { keyOfOrigin, volumeFrom, type VolumeOrigin } from '../volume/volume-of';
import { readImageFile } from './image-file';
import { nrrdOf } from './nrrd-file';
import { packedModel } from './packed-model';

export interface Packing {
  readonly kinds: KindCatalog<Kind>;
  readonly locate: Locate;
  /** For a caller who has the voxels already. */
  readonly volumeOf?: (origin: VolumeOrigin) => Promise<Volume>;
  /** The folder beside the export that takes the data. Without one, the data goes inside. */
  readonly dataFolder?: string;
  /** True if the scene is to be played by an exported page. */
  readonly isForPage?: boolean;
}

/**
 * The scene without the editor's state, and with its data in forms that stand alone. Only what reads as a
 * volume, model or picture is taken along.
 */
export async function packScene(
  given: SceneData,
  packing: Packing,
): Promise<{ scene: SceneData; companions: Companion[] }> {
  const { kinds, dataFolder } = packing;
  const scene = withPlayedSeries(given, kinds);
  const sources = new Map<string, string>();
  const companions = [] as Companion[];
  const name = namer([]);
  const keyOf = (item: Sourced): string => `${item.type} ${isSeries(item)} ${keyOfOrigin(item)}`;
  for (const item of sourcedIn(scene, kinds)) {
    if (sources.has(keyOf(item))) continue;
    const { format, bytes } = await packed(item, packing).catch((error: unknown) => {
      throw new InputError(
        `"${item.id}" cannot be taken along with ${nameOfSource(item.source)}. ${messageOf(error)}`,
      );
    });
    const path = `${dataFolder ?? ''}/${name(
      item.id
        .toLowerCase()
        .replace(/[^a-z\d-]+/g, '_')
        .slice(0, 60),
    )}.${format}`;
    if (dataFolder !== undefined) companions.push({ path, content: bytes });
    sources.set(keyOf(item), dataFolder === undefined ? dataUrlOf(bytes) : path);
  }
  const moved = mapSourced(scene, kinds, (item) => ({
    source: sources.get(keyOf(item)),
    choices: undefined,
  }));
  return { scene: changed(moved, { editor: undefined }), companions };
}

/** `tooth.widgets.json` keeps its data in `tooth.data`. */
export function dataFolderFor(fileName: string): string {
  return `${stemOf(fileName).replace(/^\.+/, '') || 'scene'}.data`;
}

export const stemOf = (fileName: string): string => fileName.replace(/(\.widgets)?\.json$/i, '');

async function packed(
  item: Sourced,
  { kinds, locate, volumeOf, isForPage = false }: Packing,
): Promise<{ format: string; bytes: Uint8Array }> {
  const holds = kinds.find('widgets', item.type)?.fields.source.holds ?? 'image';
  if (holds === 'image') return readImageFile(item.source, locate);
  if (holds === 'model') return { format: 'glb', bytes: await packedModel(item.source, locate, isForPage) };
  const read = (origin: VolumeOrigin): Promise<Volume> => volumeOf?.(origin) ?? volumeFrom(origin, locate);
  if (!isSeries(item)) return { format: 'nrrd', bytes: nrrdOf(await read(item)) };
  const frames: Volume[] = [];
  const count = await frameCountOf(item, locate);
  while (frames.length < count) frames.push(await read(originOfFrame(item, frames.length)));
  return { format: 'nrrd', bytes: nrrdOf(frames[0], frames.slice(1)) };
}

/** A volume whose frame is wired to something needs all its time points, even if it has never been played. */
function withPlayedSeries(scene: SceneData, kinds: KindCatalog<Kind>): SceneData {
  const wired = new Set(scene.connections.map(({ to }) => to));
  return mapSourced(scene, kinds, (item) => {
    const isPlayed = wired.has(`${item.id}.frame`) || wired.has(`${item.id}.nextFrame`);
    const isVolume = kinds.find('widgets', item.type)?.fields.source.holds === 'volume';
    return isVolume && isPlayed
      ? { frame: item.frame ?? (item as VolumeOrigin).choices?.frame ?? 0 }
      : undefined;
  });
}
