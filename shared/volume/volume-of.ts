import { type Locate, openSource } from '../base/sources';
import { generateVolume, type GeneratorName } from './generators/generate-volume';
import type { VolumeChoices } from './readers/choices';
import { readVolume } from './readers/read-volume';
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
  const { folder, name } = await openSource(source, locate);
  return readVolume(folder, name, { ...choices, signal });
}

/** The same for all who would read the same voxels. */
export function keyOfOrigin({ source, choices = {}, generator = 'orb' }: VolumeOrigin): string {
  return source === undefined
    ? `generated ${generator}`
    : `${JSON.stringify([choices.frame, choices.channel, choices.series, choices.raw])} ${source}`;
}
