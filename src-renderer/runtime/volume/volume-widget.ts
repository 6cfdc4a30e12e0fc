import type { WebGLRenderer } from 'three';
import { Handle } from '../../../shared/base/handle';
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
import { voxelSize } from '../../../shared/volume/placement';
import { type Scan, scanOf } from '../../../shared/volume/scan';
import { keyOfOrigin, volumeFrom, type VolumeOrigin } from '../../../shared/volume/volume-of';
import type { Display, Surroundings } from '../display';
import { SourceProblem } from '../source-problem';
import { analyseVolume } from './analyse';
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
  #key: string | undefined;
  #reading = new Handle<Reading>();
  #loading = Promise.resolve();
  #scan: Scan | undefined;
  #suggestion: TransferFunction | undefined;
  #textures = new Handle<VolumeTextures>();
  /** Ends the upload and the watch on its context. */
  #upload: AbortController | undefined;
  #isUploaded = false;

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
  }

  get object(): VolumeDisplay['object'] {
    return this.#display.object;
  }

  get isSettled(): boolean {
    return !this.#scan || !this.widget.visible || (this.#isUploaded && this.#display.isRefined);
  }

  update(): Promise<void> {
    const key = keyOfOrigin(this.widget.props);
    this.object.visible = this.widget.visible;
    if (key !== this.#key) {
      this.#key = key;
      this.#loading = this.#load(key);
    }
    return this.#loading;
  }

  dispose(): void {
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
    [this.#scan, this.#suggestion] = [scan, undefined];
    scans.give(widget, scan);
  }

  #unload(): void {
    this.#upload?.abort();
    this.#upload = undefined;
    this.#isUploaded = false;
    this.#display.show(undefined);
    this.#textures.release();
  }

  #beforeDraw(renderer: WebGLRenderer): void {
    const scan = this.#scan;
    if (!scan) return;
    this.#display.look = this.#lookOf(scan);
    if (this.#upload) return;
    const { signal } = (this.#upload = new AbortController());
    const { requestFrame, notify } = this.surroundings;
    renderer.domElement.addEventListener('webglcontextlost', () => this.#unload(), { signal });
    // Two widgets of one volume take turns, which halves the memory that the workers need.
    this.#reading
      .lock(() => uploadVolume(renderer, scan.volume, signal))
      .then((textures) => {
        signal.throwIfAborted();
        this.#textures = Handle.own(textures, 'volume textures');
        this.#display.show(textures);
        const [shown, whole] = [textures.grid.dims.join('×'), scan.volume.dims.join('×')];
        if (shown !== whole)
          notify?.(`"${this.widget.id}" is too large for the GPU at ${whole}, and is shown at ${shown}.`);
      })
      .catch((error: unknown) => signal.aborted || this.widget.stage.report(error))
      .finally(() => {
        this.#isUploaded ||= !signal.aborted;
        requestFrame();
      });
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

  /** A plain ramp would show the noise around most scans as a solid block. */
  #suggestionFor({ histogram, volume }: Scan): TransferFunction {
    return (this.#suggestion ??= suggest(histogram, voxelSize(volume)));
  }

  /** The same object for as long as it says the same, since that is how the caster knows of a change. */
  #functionOf(action: FunctionAction | undefined): TransferFunction | undefined {
    if (!action || !brushOf(action)) return action?.props.function;
    const [lit, former] = [litFunction(action), this.#display.look?.transferFunction];
    return sameJson(lit, former) ? former : lit;
  }
}

function read(origin: VolumeOrigin, { volumeOf, locate }: Surroundings): Reading {
  const reading = new AbortController();
  const voxels = volumeOf?.(origin, reading.signal) ?? volumeFrom(origin, locate, reading.signal);
  return {
    scan: voxels.then(async (volume) => scanOf(origin, volume, (await analyseVolume(volume)).histogram)),
    dispose: () => reading.abort(),
  };
}
