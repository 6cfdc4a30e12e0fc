import type { WebGLRenderer } from 'three';
import { Handle } from '../../../shared/base/handle';
import { InputError } from '../../../shared/base/input-error';
import { sameJson } from '../../../shared/base/json';
import { Pool } from '../../../shared/base/pool';
import { clipPlanesOn } from '../../../shared/kinds/actions/clip-plane';
import { cropPlanesOn } from '../../../shared/kinds/actions/crop-box';
import { lightOn } from '../../../shared/kinds/actions/light';
import { scans, subjectToWorld } from '../../../shared/kinds/volumes/scan';
import {
  brushOf,
  type FunctionAction,
  functionOn,
  litFunction,
} from '../../../shared/kinds/volumes/transfer-function';
import type { volume } from '../../../shared/kinds/volumes/volume';
import { longHex, rgbOfHex } from '../../../shared/transfer/color';
import { suggest } from '../../../shared/transfer/suggest/suggest';
import type { TransferFunction } from '../../../shared/transfer/transfer-function';
import type { JointHistogram } from '../../../shared/volume/histogram';
import { indexToSubject, voxelSize } from '../../../shared/volume/placement';
import { regionBetween } from '../../../shared/volume/pyramid';
import { type Scan, scanOf } from '../../../shared/volume/scan';
import type { Volume } from '../../../shared/volume/volume';
import { keyOfOrigin, volumeFrom, type VolumeOrigin } from '../../../shared/volume/volume-of';
import type { Display, Surroundings } from '../display';
import { givenVolumes } from '../given-volume';
import { SourceProblem } from '../source-problem';
import { analyseVolume } from './analyse';
import { FinerDetail } from './finer-detail';
import { type Look, MAX_CLIP_PLANES } from './look';
import { VolumeDisplay } from './volume-display';
import { uploadVolume, type VolumeTextures } from './volume-textures';

type VolumeWidget = ReturnType<typeof volume.create>;

interface Reading {
  readonly scan: Promise<Scan>;
  dispose(): void;
}

/** A path means the same file only to those who locate it in the same way. */
const readings = new WeakMap<object, Pool<Reading>>();

/** Reads a volume widget's voxels, puts them on the GPU and follows the actions that apply to it. */
export class VolumeWidgetDisplay implements Display {
  readonly #display: VolumeDisplay;
  /** The key of the file or generator, or the voxels that the application has given. */
  #origin: string | Volume | undefined;
  #reading = new Handle<Reading>();
  #loading = Promise.resolve();
  #scan: Scan | undefined;
  #suggestion: { function: TransferFunction; histogram: JointHistogram } | undefined;
  #textures = new Handle<VolumeTextures>();
  /** Ends the upload and the watch on its context. */
  #uploads = new AbortController();
  #isUploading = false;
  /** The scan whose upload ended last. */
  #uploaded: Scan | undefined;
  readonly #detail = new FinerDetail({
    read: (region, signal) => {
      const { source, choices } = this.widget.props;
      return voxelsOf({ source, choices: { ...choices, region } }, this.surroundings, signal);
    },
    show: (textures) => this.#display.show(textures ?? this.#textures.value),
    report: (error) => this.widget.stage.report(new SourceProblem(this.widget, error)),
    requestFrame: () => this.surroundings.requestFrame(),
  });
  readonly #onContextLost = (): void => this.#unload();

  constructor(
    private readonly widget: VolumeWidget,
    private readonly surroundings: Surroundings,
  ) {
    const settings = { adaptive: surroundings.adaptive ?? true, skipping: true };
    this.#display = new VolumeDisplay(settings, surroundings.requestFrame, (renderer) =>
      this.#beforeDraw(renderer),
    );
    // For whoever looks into the three.js scene, to see how often rays are cast.
    Object.assign(this.object, { name: widget.id, userData: { display: this.#display } });
    if (surroundings.isWebGPU)
      widget.stage.report(
        new InputError(
          `The volume "${widget.id}" is not drawn: volumes need WebGLRenderer, not WebGPURenderer.`,
        ),
      );
  }

  get object(): VolumeDisplay['object'] {
    return this.#display.object;
  }

  get isSettled(): boolean {
    const isShown = this.#uploaded === this.#scan && this.#detail.isSettled && this.#display.isRefined;
    return !this.#scan || !this.object.visible || isShown;
  }

  update(): Promise<void> {
    const { widget } = this;
    this.object.visible = widget.visible && !this.surroundings.isWebGPU;
    const given = givenVolumes.of(widget);
    const origin = given ?? keyOfOrigin(widget.props);
    if (origin !== this.#origin) {
      this.#origin = origin;
      this.#loading =
        typeof origin === 'string' ? this.#load(origin) : this.#takeGiven(origin, this.#loading);
    }
    return this.#loading;
  }

  dispose(): void {
    this.#origin = undefined;
    this.#reading.release();
    this.#unload();
    this.#display.dispose();
  }

  async #load(key: string): Promise<void> {
    const { widget, surroundings } = this;
    const pool = readings.get(surroundings.locate) ?? new Pool<Reading>('volume');
    readings.set(surroundings.locate, pool);
    const reading = pool.take(key, () => read(widget.props, surroundings));
    this.#reading.release();
    this.#reading = reading;
    const scan = await reading.value.scan.catch((error: unknown) => {
      if (!reading.isEmpty) widget.stage.report(new SourceProblem(widget, error));
      return undefined;
    });
    if (reading.isEmpty) return;
    this.#unload();
    this.#suggestion = undefined;
    this.#scan = scan;
    scans.give(widget, scan);
  }

  /** Takes one step of a simulation at a time, and skips the steps that a newer one has overtaken meanwhile. */
  async #takeGiven(given: Volume, earlier: Promise<void>): Promise<void> {
    this.#reading.release();
    await earlier.catch(() => undefined);
    if (this.#origin !== given) return;
    const volume = steadyVoxels(given);
    const { histogram } = await analyseVolume(volume);
    if (typeof this.#origin !== 'object') return;
    this.#scan = { ...scanOf({}, volume, histogram), key: `given to ${this.widget.id}` };
    scans.give(this.widget, this.#scan);
  }

  #unload(): void {
    this.#uploads.abort();
    this.#uploads = new AbortController();
    this.#isUploading = false;
    this.#uploaded = undefined;
    this.#display.show(undefined);
    this.#detail.clear();
    this.#textures.release();
  }

  /** The former voxels stay in the picture until the new ones are on the GPU. */
  #beforeDraw(renderer: WebGLRenderer): void {
    const scan = this.#scan;
    if (!scan) return;
    this.#display.look = this.#lookOf(this.#uploaded ?? scan);
    if (this.#uploaded === scan) this.#followCropBox(renderer, scan.volume, this.#display.look);
    if (this.#isUploading || this.#uploaded === scan) return;
    this.#isUploading = true;
    const { signal } = this.#uploads;
    renderer.domElement.addEventListener('webglcontextlost', this.#onContextLost, { signal });
    const upload = (): Promise<VolumeTextures> => uploadVolume(renderer, scan.volume, signal);
    // Two widgets of one volume take turns, which halves the memory that the workers need.
    (this.#reading.isEmpty ? upload() : this.#reading.lock(upload))
      .then((textures) => (signal.aborted ? textures.dispose() : this.#show(textures, scan)))
      .catch((error: unknown) => signal.aborted || this.widget.stage.report(error))
      .finally(() => {
        if (!signal.aborted) {
          this.#isUploading = false;
          this.#uploaded = scan;
        }
        this.surroundings.requestFrame();
      });
  }

  #followCropBox(renderer: WebGLRenderer, volume: Volume, look: Look): void {
    if (!volume.finerLevels || this.#textures.isEmpty) return;
    const indexToWorld = indexToSubject(volume).premultiply(look.subjectToWorld);
    this.#detail.follow(renderer, volume, regionBetween(look.cropPlanes, indexToWorld, volume.dims));
  }

  #show(textures: VolumeTextures, { volume }: Scan): void {
    this.#detail.clear();
    this.#textures.release();
    this.#textures = Handle.own(textures, 'volume textures');
    this.#display.show(textures);
    const shown = textures.grid.dims.join('×');
    const whole = volume.dims.join('×');
    if (shown !== whole && whole !== this.#uploaded?.volume.dims.join('×'))
      this.surroundings.notify?.(
        `"${this.widget.id}" is too large for the GPU at ${whole}, and is shown at ${shown}.`,
      );
  }

  #lookOf(scan: Scan): Look {
    const { widget } = this;
    const { mode, isoValue, color, shaded, ambient, diffuse, specular, samples, slice } = widget.props;
    return {
      subjectToWorld: subjectToWorld(widget, scan),
      mode,
      isoValue,
      transferFunction:
        this.#functionOf(functionOn(widget)) ??
        (mode === 'composite' ? this.#suggestionFor(scan) : undefined),
      color: rgbOfHex(longHex(color)),
      shading: shaded ? { ambient, diffuse, specular } : undefined,
      light: lightOn(widget.stage),
      samplesPerVoxel: samples,
      clipPlanes: clipPlanesOn(widget).slice(0, MAX_CLIP_PLANES),
      cropPlanes: cropPlanesOn(widget),
      sliceOpacity: slice,
    };
  }

  /**
   * A plain ramp would show the noise around most scans as a solid block. A simulation keeps its suggestion,
   * so that its colours hold still, until an end of its range has moved by half of that range.
   */
  #suggestionFor({ histogram, volume }: Scan): TransferFunction {
    const [low, high] = histogram.value;
    const fits = ({ value, levels }: JointHistogram): boolean =>
      levels.size > 1 &&
      Math.max(Math.abs(value[0] - low), Math.abs(value[1] - high)) < (value[1] - value[0]) / 2;
    if (!this.#suggestion || (this.#suggestion.histogram !== histogram && !fits(this.#suggestion.histogram)))
      this.#suggestion = { function: suggest(histogram, voxelSize(volume)), histogram };
    return this.#suggestion.function;
  }

  /** The same object for as long as it says the same, since that is how the caster knows of a change. */
  #functionOf(action: FunctionAction | undefined): TransferFunction | undefined {
    if (!action || !brushOf(action)) return action?.props.function;
    const [lit, former] = [litFunction(action), this.#display.look?.transferFunction];
    return sameJson(lit, former) ? former : lit;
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
  const voxels = voxelsOf(origin, surroundings, reading.signal);
  return {
    scan: voxels.then(async (volume) => scanOf(origin, volume, (await analyseVolume(volume)).histogram)),
    dispose: () => reading.abort(),
  };
}

const givenBuffers = new WeakSet<ArrayBufferLike>();

/** An array that comes a second time is being rewritten in place, so the workers get a snapshot of this step. */
function steadyVoxels(volume: Volume): Volume {
  const { buffer } = volume.voxels;
  if (givenBuffers.has(buffer)) return { ...volume, voxels: volume.voxels.slice() };
  givenBuffers.add(buffer);
  return volume;
}
