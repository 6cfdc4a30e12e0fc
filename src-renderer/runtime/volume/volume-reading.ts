import { Handle } from '../../../shared/base/handle';
import { Pool } from '../../../shared/base/pool';
import { givenVolumes } from '../../../shared/kinds/volumes/given-volume';
import { scans } from '../../../shared/kinds/volumes/scan';
import type { VolumeWidget } from '../../../shared/kinds/volumes/volume';
import { wrappedFrame } from '../../../shared/volume/frame-cache';
import type { Region } from '../../../shared/volume/pyramid';
import type { VolumeRanges } from '../../../shared/volume/ranges';
import { type Scan, scanOf } from '../../../shared/volume/scan';
import type { Volume } from '../../../shared/volume/volume';
import { isSeries, originOfFrame } from '../../../shared/volume/series-origin';
import { keyOfOrigin, volumeFrom, type VolumeOrigin } from '../../../shared/volume/volume-of';
import type { Surroundings } from '../display';
import { SourceProblem } from '../source-problem';
import { analyseVolume } from './analyse';
import { openSeries, type Series } from './series';

interface Reading {
  readonly content: Promise<Scan | Series>;
  dispose(): void;
}

/** A path means the same file only to those who locate it in the same way. */
const readings = new WeakMap<object, Pool<Reading>>();

/** Gives a volume widget its scan: from its file or generator, from a series, or from the application. */
export class VolumeReading {
  scan: Scan | undefined;
  /** The key of the file or generator, or the voxels that the application has given. */
  #origin: string | Volume | undefined;
  #reading = new Handle<Reading>();
  #loading = Promise.resolve();
  #series: Series | undefined;
  /** The time point that was last asked of the series. */
  #frame: number | undefined;
  #isPlaying = false;

  /** `onReplaced` is called before the scan becomes that of another file. */
  constructor(
    private readonly widget: VolumeWidget,
    private readonly surroundings: Surroundings,
    private readonly onReplaced: () => void,
  ) {}

  /** What all time points have in common, so that their greys hold still. */
  get seriesRanges(): VolumeRanges | undefined {
    return this.#series?.ranges;
  }

  /** Follows the widget. Resolves when what it is to show has been read. */
  update(): Promise<void> {
    const { widget } = this;
    const origin =
      givenVolumes.of(widget) ?? `${isSeries(widget.props) ? 'series ' : ''}${keyOfOrigin(widget.props)}`;
    if (origin !== this.#origin) {
      this.#origin = origin;
      this.#series = undefined;
      this.#isPlaying = false;
      this.#loading =
        typeof origin === 'string' ? this.#load(origin) : this.#takeGiven(origin, this.#loading);
    } else if (this.#series && !this.#isPlaying && this.#frame !== this.#wantedFrame(this.#series)) {
      this.#loading = this.#play(this.#series);
    }
    return this.#loading;
  }

  /** A part of what is shown, from a file that holds it at finer levels too. */
  readRegion(region: Region, signal: AbortSignal): Promise<Volume> {
    const { props } = this.widget;
    const { source, choices } = this.#series ? originOfFrame(props, this.#frame ?? 0) : props;
    return voxelsOf({ source, choices: { ...choices, region } }, this.surroundings, signal);
  }

  /** Two widgets of one volume take turns at a job, which halves the memory that the workers need. */
  inTurn<Result>(job: () => Promise<Result>): Promise<Result> {
    return this.#reading.isEmpty ? job() : this.#reading.lock(job);
  }

  dispose(): void {
    this.#origin = this.#series = undefined;
    this.#reading.release();
  }

  async #load(key: string): Promise<void> {
    const { widget, surroundings } = this;
    const pool = readings.get(surroundings.locate) ?? new Pool<Reading>('volume');
    readings.set(surroundings.locate, pool);
    const reading = pool.take(key, () => read(widget.props, surroundings));
    this.#reading.release();
    this.#reading = reading;
    const content = await reading.value.content.catch((error: unknown) => {
      if (!reading.isEmpty) widget.stage.report(new SourceProblem(widget, error));
      return undefined;
    });
    if (reading.isEmpty) return;
    if (content && 'scanAt' in content) {
      this.#series = content;
      this.#frame = undefined;
      return this.#play(content);
    }
    this.onReplaced();
    this.#give(content);
  }

  #wantedFrame({ count }: Series): number {
    return wrappedFrame(this.widget.props.frame ?? 0, count);
  }

  /** Shows one time point at a time, and skips those that play has passed meanwhile. */
  async #play(series: Series): Promise<void> {
    this.#isPlaying = true;
    while (this.#series === series && this.#frame !== this.#wantedFrame(series)) {
      const frame = (this.#frame = this.#wantedFrame(series));
      const scan = await series.scanAt(frame).catch((error: unknown) => {
        if (this.#series === series) this.widget.stage.report(new SourceProblem(this.widget, error));
      });
      if (!scan || this.#series !== series) continue;
      if (scan.histogram !== this.scan?.histogram) this.onReplaced();
      this.#give(scan);
    }
    if (this.#series === series) this.#isPlaying = false;
  }

  /** Takes one step of a simulation at a time, and skips the steps that a newer one has overtaken meanwhile. */
  async #takeGiven(given: Volume, earlier: Promise<void>): Promise<void> {
    this.#reading.release();
    await earlier.catch(() => undefined);
    if (this.#origin !== given) return;
    const volume = steadyVoxels(given);
    const { histogram } = await analyseVolume(volume);
    if (typeof this.#origin !== 'object') return;
    this.#give({ ...scanOf({}, volume, histogram), key: `given to ${this.widget.id}` });
  }

  #give(scan: Scan | undefined): void {
    this.scan = scan;
    scans.give(this.widget, scan);
  }
}

function voxelsOf(
  origin: VolumeOrigin,
  { volumeOf, locate }: Surroundings,
  signal: AbortSignal,
): Promise<Volume> {
  return volumeOf?.(origin, signal) ?? volumeFrom(origin, locate, signal);
}

function read(origin: VolumeOrigin, surroundings: Surroundings): Reading {
  const reading = new AbortController();
  const content = isSeries(origin)
    ? openSeries(
        origin,
        (frame, signal) => voxelsOf(frame, surroundings, signal),
        surroundings,
        reading.signal,
      )
    : voxelsOf(origin, surroundings, reading.signal).then(async (volume) =>
        scanOf(origin, volume, (await analyseVolume(volume)).histogram),
      );
  return { content, dispose: () => reading.abort() };
}

const givenBuffers = new WeakSet<ArrayBufferLike>();

/** An array that comes a second time is being rewritten in place, so the workers get a snapshot of this step. */
function steadyVoxels(volume: Volume): Volume {
  const { buffer } = volume.voxels;
  if (givenBuffers.has(buffer)) return { ...volume, voxels: volume.voxels.slice() };
  givenBuffers.add(buffer);
  return volume;
}
