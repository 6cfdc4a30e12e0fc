import { InputError } from '../../base/input-error';
import type { VolumeChoices } from './choices';
import { product } from './scalar-types';
import type { VolumeOutline } from './volume-format';

export interface Axis {
  readonly size: number;
  /** At most three axes are `space`. The others are chosen from: time points, and the channels of a voxel. */
  readonly role: 'space' | 'frame' | 'component';
}

/** The axes of a file, and what is known about those that are not space. */
export interface FrameLayout {
  /** Fastest first. */
  readonly axes: readonly Axis[];
  /** What the components of a voxel are, such as "RGB colour". */
  readonly componentKind?: string;
  readonly channelNames?: readonly string[];
}

export interface ChosenFrame {
  /** The index along each axis; 0 along those of space. */
  readonly indices: readonly number[];
  readonly timePoint: number;
  readonly channel: number;
  readonly outline: Pick<VolumeOutline, 'frames' | 'frameName' | 'channels' | 'channelNames'>;
  readonly notices: readonly string[];
}

const colourNames = ['red', 'green', 'blue', 'alpha'];

export function sizesOf(axes: readonly Axis[], role: Axis['role']): number[] {
  return axes.filter((axis) => axis.role === role).map((axis) => axis.size);
}

/** With a `channel`, `frame` counts time points. Without, it counts every 3D array in the order of the axes. */
export function chooseFrame(layout: FrameLayout, { frame = 0, channel }: VolumeChoices): ChosenFrame {
  const { axes, componentKind } = layout;
  const channels = product(sizesOf(axes, 'component'));
  const timePoints = product(sizesOf(axes, 'frame'));
  const frameName = channels > 1 ? 'component' : 'frame';
  if (channel === undefined) checkFrame(frame, channels * timePoints, frameName);
  else {
    checkFrame(channel, channels, 'channel');
    checkFrame(frame, timePoints, 'frame');
  }

  const left = { frame, component: channel ?? 0 };
  const indices = axes.map(({ size, role }) => {
    if (role === 'space') return 0;
    const counter = channel === undefined ? 'frame' : role;
    const index = left[counter] % size;
    left[counter] = Math.floor(left[counter] / size);
    return index;
  });
  const indexOf = (wanted: Axis['role']): number =>
    axes.reduceRight((sum, { size, role }, axis) => (role === wanted ? sum * size + indices[axis] : sum), 0);

  const isColour = /^RGB|^colou?r/i.test(componentKind ?? '') && (channels === 3 || channels === 4);
  const channelNames = layout.channelNames ?? (isColour ? colourNames.slice(0, channels) : []);
  const chosen = indexOf('component');
  const name = channelNames.at(chosen);
  const notice =
    `Each voxel has ${channels} components${componentKind ? ` (${componentKind})` : ''}; ` +
    `only ${name ? `component ${chosen}, the ${name} channel,` : `channel ${chosen}`} is read.`;
  return {
    indices,
    timePoint: indexOf('frame'),
    channel: chosen,
    outline: { frames: channels * timePoints, frameName, channels, channelNames },
    notices: channels > 1 ? [notice] : [],
  };
}

export function checkFrame(frame: number, frames: number, name: string): void {
  if (!Number.isSafeInteger(frames)) throw new InputError(`The header declares ${frames} ${name}s.`);
  if (Number.isInteger(frame) && frame >= 0 && frame < frames) return;
  throw new InputError(`There is no ${name} ${frame}: they are numbered from 0 to ${frames - 1}.`);
}
