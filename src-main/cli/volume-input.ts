import type { Locate } from '../../shared/base/sources';
import type { VolumeChoices } from '../../shared/volume/readers/choices';
import type { OpenedVolume, VolumeOutline } from '../../shared/volume/readers/volume-format';
import type { Volume } from '../../shared/volume/volume';
import { openSourceVolume, volumeFrom, type VolumeOrigin } from '../../shared/volume/volume-of';
import { threads } from './decoding-threads';

/** Reading that ends within this many milliseconds shows no progress. */
const patience = 500;

/**
 * What the user should know about how a file was understood, and about what else it offers. `howToChoose`
 * words a choice as the flag or the field that makes it.
 */
export function noticesOf(
  { notices, frames, frameName, frameLabels, mergesFrames, series }: VolumeOutline,
  choices: VolumeChoices,
  howToChoose: (choice: keyof VolumeChoices) => string,
): string[] {
  const all = [...notices];
  if (frames > 1 && choices.frame === undefined && choices.channel === undefined) {
    const lead = mergesFrames
      ? `Read one of the ${frames} ${frameName}s alone with ${howToChoose('frame')}`
      : `This is the first of ${frames} ${frameName}s. Choose another with ${howToChoose('frame')}`;
    const labels = frameLabels?.length === frames && frames <= 20 ? frameLabels : [];
    all.push(
      [lead + (labels.length > 0 ? ':' : '.'), ...labels.map((label, index) => `  ${index}  ${label}`)].join(
        '\n',
      ),
    );
  }
  if (series.length > 1 && choices.series === undefined) {
    const lines = series.map(
      ({ id, description, dims }) =>
        `  ${id}  ${id === description ? '' : `${description}, `}${dims.join(' × ')}`,
    );
    all.push(
      [
        `This is the first of ${series.length} series. Choose another with ${howToChoose('series')}:`,
        ...lines,
      ].join('\n'),
    );
  }
  return all;
}

/** Opens the file of a volume in a scene. Only its headers are read. */
export async function openSceneVolume(
  { source, choices = {} }: VolumeOrigin & { readonly source: string },
  locate: Locate,
): Promise<{ opened: OpenedVolume; notices: string[] }> {
  const opened = await openSourceVolume(source, locate, { ...choices, ...threads });
  return {
    opened,
    notices: noticesOf(opened.outline, choices, (choice) => `"${choice}" in the volume's "choices"`),
  };
}

/** Reads the volumes of the scene at `path`, and prints their notices as warnings. */
export function sceneVolumeReader(
  path: string,
  locate: Locate,
): (origin: VolumeOrigin & { readonly id?: string }) => Promise<Volume> {
  return async (origin) => {
    const { source, id = 'volume' } = origin;
    if (source === undefined) return volumeFrom(origin, locate);
    const { opened, notices } = await openSceneVolume({ ...origin, source }, locate);
    for (const notice of notices) console.error(`${path}: warning: "${id}": ${notice}`);
    return readShowingProgress(opened);
  };
}

/** On a terminal, a slow read shows how far it is. Ctrl+C cancels it. */
export async function readShowingProgress(opened: OpenedVolume): Promise<Volume> {
  if (!process.stderr.isTTY) return opened.read();
  const start = performance.now();
  let shown = '';
  try {
    return await opened.read((fraction) => {
      const line = `\rReading… ${Math.floor(100 * fraction)}%`;
      if (line === shown || performance.now() - start < patience) return;
      shown = line;
      process.stderr.write(line);
    });
  } finally {
    if (shown !== '') process.stderr.write(`\r${' '.repeat(shown.length)}\r`);
  }
}
