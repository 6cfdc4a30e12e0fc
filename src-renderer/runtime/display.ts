import type { Object3D } from 'three';
import type { Locate } from '../../shared/base/sources';
import type { Volume } from '../../shared/volume/volume';
import type { VolumeOrigin } from '../../shared/volume/volume-of';

/** What a stage's picture needs from whoever shows it. */
export interface Surroundings {
  readonly locate: Locate;
  readonly requestFrame: () => void;
  /** @internal Takes the place of reading on the page's own thread. */
  readonly volumeOf?: (origin: VolumeOrigin, signal: AbortSignal) => Promise<Volume>;
  /** False if every frame must be final. */
  readonly adaptive?: boolean;
  /** @internal True if a final picture may take several frames, so that no one draw keeps the GPU for long. */
  readonly inBands?: boolean;
  /** True if a `WebGPURenderer` draws the picture, natively or through WebGL. It runs no GLSL. */
  readonly isWebGPU?: boolean;
  /** Something that the user should know and that is no fault. */
  readonly notify?: (message: string) => void;
}

/** Draws a widget that cannot be described as a list of parts, such as a volume. Its code is loaded when the first such widget appears. */
export interface Display {
  /** What the three.js scene shows. */
  readonly object: Object3D;
  /** Follows the widget. Resolves when what it shows has been read. */
  update(): Promise<void>;
  /** False while the picture is still a draft, or not yet on the GPU. */
  readonly isSettled: boolean;
  /** Frees what it holds. It is called when the widget leaves the stage. */
  dispose(): void;
}
