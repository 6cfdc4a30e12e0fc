import { type Locate, openSource } from '../base/sources';
import { generateVolume, type GeneratorName } from './generators/generate-volume';
import type { VolumeChoices } from './readers/choices';
import { openVolume } from './readers/read-volume';
import type { OpenedVolume, ReadOptions } from './readers/volume-format';
import type { Volume } from './volume';

/** The fields of a volume widget that decide its voxels. */
export interface VolumeOrigin {
  readonly source?: string;
  readonly choices?: VolumeChoices;
  readonly generator?: GeneratorName;
}

export async function volumeFrom(
  { source, choices, generator = 'orb' }: VolumeOrigin,
  locate: Locate,
  signal?: AbortSignal,
): Promise<Volume> {
  if (source === undefined) return generateVolume(generator);
  return (await openSourceVolume(source, locate, { ...choices, signal })).read();
}

/** Reads only the headers of the file that a scene names. */
export async function openSourceVolume(
  source: string,
  locate: Locate,
  options: ReadOptions,
): Promise<OpenedVolume> {
  const { folder, name } = await openSource(source, locate);
  return openVolume(folder, name, options);
}

/** The same for all who would read the same voxels. */
export function keyOfOrigin({ source, choices = {}, generator = 'orb' }: VolumeOrigin): string {
  return source === undefined
    ? `generated ${generator}`
    : `${JSON.stringify([choices.frame, choices.channel, choices.series, choices.region, choices.raw])} ${source}`;
}
