import { changed } from '../../../../shared/base/json';
import type { Contents, ItemData } from '../../../../shared/document/scene';
import type { ChosenFile } from '../../../../shared/host/files';
import { MAX_CHANNELS } from '../../../../shared/kinds/volumes/channels';
import { activePage } from '../../../../shared/stage/controls/pages';
import { channelFunction } from '../../../../shared/transfer/suggest/first-function';
import type { TransferFunction } from '../../../../shared/transfer/transfer-function';
import type { VolumeOutline } from '../../../../shared/volume/readers/volume-format';
import type { Volume } from '../../../../shared/volume/volume';
import type { VolumeOrigin } from '../../../../shared/volume/volume-of';
import { analyseVolume } from '../../../runtime/volume/analyse';
import type { Editor } from '../../core/editor';
import { notify } from '../../ui/notices';
import { type Analysed, samplingOf } from './first-look';
import { readInWorker } from './reading';

type Namer = (wanted: string) => string;

/** One channel that has been read. */
export interface Channel extends Analysed {
  readonly origin: VolumeOrigin;
  readonly name: string;
  readonly color: string;
  /** True for the red, green or blue of a picture, whose values mean brightness. */
  readonly isPrimary?: boolean;
}

/** All of a file that holds several channels or time points. */
export interface WholeFile {
  readonly channels: readonly Channel[];
  readonly frameCount: number;
}

const primaries = new Map([
  ['red', '#ff0000'],
  ['green', '#00ff00'],
  ['blue', '#0000ff'],
]);
/** The colours in which microscopists show stains, since most people can tell them apart. */
const stainColors = ['#30ff60', '#ff40e0', '#30c8ff', '#ffd030'];

export async function analysed(volume: Volume): Promise<Analysed> {
  return { volume, histogram: (await analyseVolume(volume)).histogram };
}

/** Reads the first time point of each channel. `first` is that of channel 0. */
export async function readWholeFile(
  file: ChosenFile,
  origin: VolumeOrigin,
  { channels: all, channelNames, frames }: VolumeOutline,
  first: Volume,
  signal: AbortSignal,
): Promise<WholeFile> {
  const isColor = [...primaries.keys()].every((name, index) => channelNames[index] === name);
  const count = isColor ? primaries.size : Math.min(all, MAX_CHANNELS);
  if (!isColor && all > count)
    notify({ message: `Only the first ${count} of the ${all} channels are mixed.` });
  const channels: Channel[] = [];
  for (let channel = 0; channel < count; channel++) {
    const choices = { ...origin.choices, channel };
    const name = channelNames.at(channel) ?? `Channel ${channel + 1}`;
    channels.push({
      ...(await analysed(channel === 0 ? first : await readInWorker(file, choices, signal))),
      origin: { ...origin, choices },
      name,
      color: primaries.get(name) ?? stainColors[channel],
      isPrimary: isColor,
    });
  }
  return { channels, frameCount: frames / all };
}

export const functionOf = (channel: Channel): TransferFunction =>
  channelFunction(channel, channel.name, channel.color, channel.isPrimary);

/** A volume for a channel that is mixed with `base`, and its function. */
export function channelContents(
  channel: Channel,
  base: string,
  name: Namer,
  more: object = {},
): Pick<Contents, 'widgets' | 'actions'> {
  const id = name(
    channel.name.replace(/[^\p{L}\d]+/gu, '').replace(/^./, (letter) => letter.toLowerCase()) || 'channel',
  );
  const volume: ItemData = {
    id,
    type: 'volume',
    ...channel.origin,
    mixWith: base,
    color: channel.color,
    ...samplingOf(channel),
    ...more,
  };
  return {
    widgets: [changed(volume, {})],
    actions: [
      { id: name(`${id}Transfer`), type: 'transferFunction', volume: id, function: functionOf(channel) },
    ],
  };
}

/** The fields that the first channel's volume gets, and the other channels and the slider that come with it. */
export function wholeFileContents(
  { stage }: Editor,
  { channels, frameCount }: WholeFile,
  base: string,
  name: Namer,
): { fields: object; contents: Partial<Contents> } {
  const series = frameCount > 1 ? { frame: 0 } : {};
  const others = channels.slice(1).map((channel) => channelContents(channel, base, name, series));
  const hasSlider = stage.scene.connections.some(({ to }) => to === `${base}.frame`);
  const player = frameCount > 1 && !hasSlider ? playerFor(activePage(stage)?.id, frameCount, base, name) : {};
  return {
    fields: { ...series, ...(others.length > 0 && { additive: true, color: channels[0].color }) },
    contents: {
      ...player,
      widgets: others.flatMap(({ widgets }) => widgets),
      actions: [...others.flatMap(({ actions }) => actions), ...(player.actions ?? [])],
    },
  };
}

/** A slider for the frame, and a switch that plays the series at ten frames a second. */
function playerFor(known: string | undefined, count: number, base: string, name: Namer): Partial<Contents> {
  const page = known ?? name('page');
  const [slider, toggle, timer] = ['frame', 'play', 'frameTimer'].map((wanted) => name(wanted));
  const place = { parent: page, anchor: 'top' };
  const range = { min: 0, max: count - 1, step: 1, value: 0 };
  return {
    controls: [
      ...(known ? [] : [{ id: page, type: 'page' }]),
      {
        id: toggle,
        type: 'toggle',
        text: 'Play',
        ...place,
        offset: [-148, 16],
        size: [80, 24],
        value: false,
      },
      { id: slider, type: 'slider', text: 'Frame', ...place, offset: [48, 16], size: [280, 24], ...range },
    ],
    actions: [{ id: timer, type: 'timer', interval: 0.1, running: false }],
    connections: [
      { from: `${slider}.valueChanged`, to: `${base}.frame` },
      { from: `${base}.frameChanged`, to: `${slider}.value` },
      { from: `${toggle}.valueChanged`, to: `${timer}.running` },
      { from: `${timer}.ticked`, to: `${base}.nextFrame` },
    ],
  };
}
