import type { Folder } from '../../base/folder';
import type { Volume } from '../volume';
import type { VolumeChoices } from './choices';
import type { DecodeFrame } from './codecs/coded-frame';

export interface SeriesSummary {
  readonly id: string;
  readonly description: string;
  readonly dims: Volume['dims'];
  /** Why it cannot be opened, if it cannot. */
  readonly problem?: string;
}

/** What the headers say, as plain data: enough to offer choices before any voxel is read. */
export interface VolumeOutline {
  readonly format: string;
  /** Paths in the folder of every file that the volume consists of. */
  readonly files: readonly string[];
  readonly dims: Volume['dims'];
  /** How many 3D frames there are to choose from: the time points times the channels. */
  readonly frames: number;
  readonly frameName: 'frame' | 'component' | 'layer' | 'segment';
  /** What tells the time points, layers or segments apart, if the file says. */
  readonly frameLabels?: readonly string[];
  /** Whether choosing no frame reads all of them into one, as for the layers of a segmentation. */
  readonly mergesFrames?: boolean;
  readonly channels: number;
  /** Empty if the file names none. */
  readonly channelNames: readonly string[];
  /** The DICOM series, arrays or images to choose from, with the one in use first. */
  readonly series: readonly SeriesSummary[];
  /** What the user should know about how the file was understood. */
  readonly notices: readonly string[];
}

export type OnProgress = (fraction: number) => void;

export interface ReadOptions extends VolumeChoices {
  readonly onProgress?: OnProgress;
  readonly signal?: AbortSignal;
  /** Takes the place of decoding compressed pictures on this thread. */
  readonly decodeFrame?: DecodeFrame;
}

export interface OpenedVolume {
  readonly outline: VolumeOutline;
  read(onProgress?: OnProgress): Promise<Volume>;
}

export interface VolumeFormat {
  /** `head` is the file's first few kilobytes, inflated if it is gzipped; `text` is the same, a character a byte. */
  recognises(head: Uint8Array, text: string, path: string): boolean;
  open(folder: Folder, path: string, options: ReadOptions): Promise<OpenedVolume>;
}
