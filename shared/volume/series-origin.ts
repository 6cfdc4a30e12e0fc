import { type Locate, openSource } from '../base/sources';
import { openVolume } from './readers/read-volume';
import type { VolumeOrigin } from './volume-of';

/** True for a volume that plays its file's time points, and does not just show one of them. */
export const isSeries = ({ source, frame }: VolumeOrigin & { readonly frame?: unknown }): boolean =>
  source !== undefined && frame !== undefined;

/** One time point of a series. With a channel named, `frame` counts only time points. */
export function originOfFrame({ source, choices }: VolumeOrigin, frame: number): VolumeOrigin {
  return { source, choices: { ...choices, channel: choices?.channel ?? 0, frame: frame || undefined } };
}

/** How many time points a file holds. It reads only the headers. */
export async function frameCountOf(origin: VolumeOrigin, locate: Locate): Promise<number> {
  if (origin.source === undefined) return 1;
  const { folder, name } = await openSource(origin.source, locate);
  const { frames, channels } = (await openVolume(folder, name, originOfFrame(origin, 0).choices)).outline;
  return frames / channels;
}
