import type { WebGLRenderer } from 'three';
import { contains, finestThatFits, type Region, widened } from '../../../shared/volume/pyramid';
import type { Volume } from '../../../shared/volume/volume';
import { uploadVolume, type VolumeTextures } from './volume-textures';

export interface DetailSurroundings {
  readonly read: (region: Region, signal: AbortSignal) => Promise<Volume>;
  /** Without textures, the whole volume is to be shown again. */
  readonly show: (textures: VolumeTextures | undefined) => void;
  readonly report: (error: unknown) => void;
  readonly requestFrame: () => void;
}

/** A crop box must rest for this many milliseconds before anything is read for it. */
const restTime = 200;

/**
 * Shows what a crop box keeps of a volume at the finest level that fits, if its file has finer levels than
 * the one that was read whole. It holds one region at a time, which bounds its memory.
 */
export class FinerDetail {
  #shown: { region: Region; level: number; textures: VolumeTextures } | undefined;
  /** The region last asked for. It is not asked for again if reading it fails. */
  #asked: { key: string; reading: AbortController; isDone: boolean } | undefined;

  constructor(private readonly surroundings: DetailSurroundings) {}

  get isSettled(): boolean {
    return this.#asked?.isDone ?? true;
  }

  /** To be called in each frame. `kept` is what the crop box keeps of the volume, if there is one. */
  follow(renderer: WebGLRenderer, { dims, finerLevels = [] }: Volume, kept: Region | undefined): void {
    if (this.#shown && !(kept && contains(this.#shown.region, kept))) {
      this.surroundings.show(undefined);
      this.clear();
    }
    // The margin gives the faces of the box their gradients, and covers the levels' slightly different extents.
    const region = kept && widened(kept, dims);
    const level = region ? finestThatFits(finerLevels, region) : -1;
    if (!region || level < 0 || (this.#shown && this.#shown.level <= level)) {
      this.#stopReading();
      return;
    }
    const key = JSON.stringify(region);
    if (key === this.#asked?.key) return;
    this.#stopReading();
    const asked = { key, reading: new AbortController(), isDone: false };
    this.#asked = asked;
    void this.#load(renderer, region, level, asked.reading.signal).then(() => {
      asked.isDone = true;
      if (!asked.reading.signal.aborted) this.surroundings.requestFrame();
    });
  }

  clear(): void {
    this.#stopReading();
    this.#shown?.textures.dispose();
    this.#shown = undefined;
  }

  #stopReading(): void {
    this.#asked?.reading.abort();
    this.#asked = undefined;
  }

  async #load(renderer: WebGLRenderer, region: Region, level: number, signal: AbortSignal): Promise<void> {
    const { read, show, report } = this.surroundings;
    try {
      await new Promise((resume) => setTimeout(resume, restTime));
      signal.throwIfAborted();
      const textures = await uploadVolume(renderer, await read(region, signal), signal);
      if (signal.aborted) {
        textures.dispose();
        return;
      }
      show(textures);
      this.#shown?.textures.dispose();
      this.#shown = { region, level, textures };
    } catch (error) {
      const isCancelled = signal.aborted || (error instanceof DOMException && error.name === 'AbortError');
      if (!isCancelled) report(error);
    }
  }
}
