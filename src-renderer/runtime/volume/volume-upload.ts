import type { WebGLRenderer } from 'three';
import { Handle } from '../../../shared/base/handle';
import { InputError } from '../../../shared/base/input-error';
import type { Scan } from '../../../shared/volume/scan';
import type { VolumeReading } from './volume-reading';
import {
  bytesNeededFor,
  OutOfGpuMemory,
  TEXTURE_BYTES,
  uploadPreview,
  uploadVolume,
  type VolumeTextures,
} from './volume-textures';

/** How an upload tells of its progress. */
export interface UploadListener {
  /** The volume's name in messages. */
  readonly name: () => string;
  readonly requestFrame: () => void;
  readonly notify: (message: string) => void;
  readonly report: (error: unknown) => void;
  /** The textures have been replaced or freed. */
  readonly onChange: () => void;
  /** The context has been lost, and all that was on the GPU with it. */
  readonly onContextLost: () => void;
}

/** The bytes of textures that a series may keep on the GPU beside the frame that it shows. */
const SERIES_BYTES = 2 ** 28;
/** A volume with more voxels than this takes seconds to upload, and is shown coarsely meanwhile. */
const VOXELS_WORTH_A_PREVIEW = 2 ** 23;
/** A GPU that cannot take this many bytes has some other fault. */
const LEAST_BYTES = 2 ** 13;

/** Keeps one volume's voxels on the GPU. The former ones stay in the picture until the new ones are there. */
export class VolumeUpload {
  /** The scan whose upload ended last, well or badly, or whose preview is shown. */
  scan: Scan | undefined;
  #textures = new Handle<VolumeTextures>();
  /** The time points of a series that have been uploaded, by their keys. */
  readonly #frames = new Map<string, Handle<VolumeTextures>>();
  /** Ends the upload and the watch on its context. */
  #watch = new AbortController();
  /** The bytes that the upload under way needs. */
  #bytesUnderWay: number | undefined;
  #budget = TEXTURE_BYTES;

  constructor(
    private readonly reading: VolumeReading,
    private readonly listener: UploadListener,
    /** False where nobody sees a picture until it is final. */
    private readonly showsPreviews: boolean,
  ) {}

  /** True once the latest scan is on the GPU in full, or has failed to get there. */
  get isSettled(): boolean {
    return this.scan === this.reading.scan && this.#bytesUnderWay === undefined;
  }

  get textures(): VolumeTextures | undefined {
    return this.#textures.isEmpty ? undefined : this.#textures.value;
  }

  /** To be called in each frame in which the volume is needed. */
  follow(renderer: WebGLRenderer): void {
    const { scan } = this.reading;
    if (!scan || scan === this.scan || this.#bytesUnderWay !== undefined) return;
    if (renderer.getContext().isContextLost()) return;
    const kept = this.#frames.get(scan.key);
    if (kept) {
      this.#textures.reassign(kept);
      this.scan = scan;
      this.listener.onChange();
    } else void this.#upload(renderer, scan);
  }

  /** Frees the GPU's memory, as when another file is to be shown. That file gets the whole budget again. */
  clear(): void {
    this.#release();
    this.#budget = TEXTURE_BYTES;
  }

  async #upload(renderer: WebGLRenderer, scan: Scan): Promise<void> {
    const { signal } = this.#watch;
    const { reading, listener } = this;
    this.#bytesUnderWay = Math.min(this.#budget, bytesNeededFor(renderer, scan.volume));
    renderer.domElement.addEventListener('webglcontextlost', this.#onContextLost, { signal });
    try {
      if (this.#budget < LEAST_BYTES)
        throw new InputError(`"${listener.name()}" cannot be drawn, because the GPU fails at every size.`);
      if (this.showsPreviews && !this.textures && scan.volume.voxels.length > VOXELS_WORTH_A_PREVIEW)
        await this.#showPreview(renderer, scan, signal);
      const textures = await reading.inTurn(() =>
        uploadVolume(renderer, scan.volume, signal, this.#budget, reading.seriesRanges),
      );
      if (signal.aborted) textures.dispose();
      else this.#take(textures, scan, this.#bytesUnderWay);
    } catch (error) {
      if (!signal.aborted && error instanceof OutOfGpuMemory) this.#onContextLost();
      if (!signal.aborted) listener.report(error);
    }
    if (!signal.aborted) {
      this.#bytesUnderWay = undefined;
      this.scan = scan;
    }
    listener.requestFrame();
  }

  async #showPreview(renderer: WebGLRenderer, scan: Scan, signal: AbortSignal): Promise<void> {
    const textures = await uploadPreview(renderer, scan.volume, signal, this.reading.seriesRanges);
    if (signal.aborted) textures.dispose();
    signal.throwIfAborted();
    this.#textures = Handle.own(textures, 'volume preview');
    this.scan = scan;
    this.listener.onChange();
    this.listener.requestFrame();
    await onScreen();
  }

  #take(textures: VolumeTextures, { key, volume, frameCount = 1 }: Scan, bytes: number): void {
    const wasReduced = this.textures?.grid.dims.join() === textures.grid.dims.join();
    this.#textures.release();
    this.#textures = Handle.own(textures, 'volume textures');
    this.listener.onChange();
    const hasRoom = (this.#frames.size + 1) * bytes <= SERIES_BYTES && this.#budget === TEXTURE_BYTES;
    if (frameCount > 1 && hasRoom) this.#frames.set(key, this.#textures.share());
    const shown = textures.grid.dims.join('×');
    const whole = volume.dims.join('×');
    if (shown !== whole && !wasReduced)
      this.listener.notify(
        `"${this.listener.name()}" is too large for the GPU at ${whole}, and is shown at ${shown}.`,
      );
  }

  /** A context that is lost during an upload has most likely run out of memory, and would do so again. */
  readonly #onContextLost = (): void => {
    if (this.#bytesUnderWay !== undefined) {
      this.#budget = this.#bytesUnderWay / 2;
      this.listener.notify(
        `The GPU ran out of memory for "${this.listener.name()}". It is tried again at half the size.`,
      );
    }
    this.#release();
    this.listener.onContextLost();
  };

  #release(): void {
    this.#watch.abort();
    this.#watch = new AbortController();
    this.#bytesUnderWay = undefined;
    this.scan = undefined;
    for (const handle of [this.#textures, ...this.#frames.values()]) handle.release();
    this.#frames.clear();
    this.listener.onChange();
  }
}

/** Waits until the next frame has been presented, which large textures would hold up. A hidden page has no frames. */
function onScreen(): Promise<void> {
  return new Promise((resolve) => {
    const after = (frames: number): unknown =>
      requestAnimationFrame(() => (frames > 1 ? after(frames - 1) : resolve()));
    after(4);
    setTimeout(resolve, 2000);
  });
}
