import type { WebGLRenderer } from 'three';
import { InputError } from '../../../shared/base/input-error';
import { cropPlanesOn } from '../../../shared/kinds/actions/cut-planes';
import { channelsOf, MAX_CHANNELS, secondAxisOf } from '../../../shared/kinds/volumes/channels';
import { baseOf, subjectToWorld } from '../../../shared/kinds/volumes/scan';
import { functionOn } from '../../../shared/kinds/volumes/transfer-function';
import type { VolumeWidget } from '../../../shared/kinds/volumes/volume';
import type { Widget } from '../../../shared/stage/widget';
import { indexToSubject } from '../../../shared/volume/placement';
import { regionBetween } from '../../../shared/volume/pyramid';
import type { Display, Surroundings } from '../display';
import { SourceProblem } from '../source-problem';
import { FinerDetail } from './finer-detail';
import { lookOf, neededChannels, type ShownChannel } from './look-of';
import { VolumeDisplay } from './volume-display';
import { VolumeReading } from './volume-reading';
import type { VolumeTextures } from './volume-textures';
import { VolumeUpload } from './volume-upload';

const displays = new WeakMap<Widget, VolumeWidgetDisplay>();

/** Reads a volume widget's voxels and puts them on the GPU. The display of a mix's base draws all its channels. */
export class VolumeWidgetDisplay implements Display {
  readonly #display: VolumeDisplay;
  readonly #reading: VolumeReading;
  readonly #upload: VolumeUpload;
  readonly #detail = new FinerDetail({
    read: (region, signal) => this.#reading.readRegion(region, signal),
    show: (textures) => (this.#finerTextures = textures),
    report: (error) => this.widget.stage.report(new SourceProblem(this.widget, error)),
    requestFrame: () => this.surroundings.requestFrame(),
  });
  /** What the crop box keeps, at a finer level than the upload's. */
  #finerTextures: VolumeTextures | undefined;
  #complaint: string | undefined;

  constructor(
    private readonly widget: VolumeWidget,
    private readonly surroundings: Surroundings,
  ) {
    const { adaptive = true, inBands, requestFrame } = surroundings;
    this.#display = new VolumeDisplay({ adaptive, inBands, skipping: true }, requestFrame, (renderer) =>
      this.#beforeDraw(renderer),
    );
    this.#reading = new VolumeReading(widget, surroundings, () => this.#upload.clear());
    this.#upload = new VolumeUpload(
      this.#reading,
      {
        name: () => widget.id,
        requestFrame,
        notify: (message) => this.#notify(message),
        report: widget.stage.report,
        onChange: () => {
          this.#finerTextures = undefined;
          this.#detail.clear();
        },
        onContextLost: () => (displays.get(baseOf(widget)) ?? this).#display.show(),
      },
      adaptive && !inBands,
    );
    displays.set(widget, this);
    // For whoever looks into the three.js scene, to see how often rays are cast.
    Object.assign(this.object, { name: widget.id, userData: { display: this.#display } });
    if (surroundings.isWebGPU)
      widget.stage.report(
        new InputError(
          `The volume "${widget.id}" is not drawn: volumes need WebGLRenderer, not WebGPURenderer.`,
        ),
      );
  }

  /** The channels of a widget's mix that are on the GPU, among those that are to be drawn. */
  static channelsOnGpu(widget: Widget): ShownChannel[] {
    return neededChannels(baseOf(widget) as VolumeWidget).flatMap((channel) => {
      const display = displays.get(channel);
      if (!display) return [];
      const { scan, textures } = display.#upload;
      return scan && textures
        ? [{ widget: channel, scan, textures: display.#finerTextures ?? textures }]
        : [];
    });
  }

  get object(): VolumeDisplay['object'] {
    return this.#display.object;
  }

  get isSettled(): boolean {
    if (!this.object.visible) return true;
    const needed = this.#neededDisplays();
    return (
      needed.every((each) => each.#upload.isSettled && each.#detail.isSettled) &&
      this.#display.shows(VolumeWidgetDisplay.channelsOnGpu(this.widget).map(({ textures }) => textures)) &&
      this.#display.isRefined
    );
  }

  update(): Promise<void> {
    const base = displays.get(baseOf(this.widget));
    for (const each of new Set([this, base ?? this])) each.#showOrHide();
    this.#checkMix();
    return this.#reading.update();
  }

  dispose(): void {
    if (displays.get(this.widget) === this) displays.delete(this.widget);
    this.#reading.dispose();
    this.#upload.clear();
    this.#display.dispose();
  }

  #showOrHide(): void {
    const { widget } = this;
    const isBase = baseOf(widget) === widget;
    this.object.visible = isBase && neededChannels(widget).length > 0 && !this.surroundings.isWebGPU;
    if (!isBase) this.#display.show();
  }

  /** Says once what a scene asks for that cannot be drawn. */
  #checkMix(): void {
    const { widget } = this;
    const action = functionOn(widget);
    const complaint = !channelsOf(widget).includes(widget)
      ? `"${widget.id}" is not drawn, because at most ${MAX_CHANNELS} volumes can be mixed.`
      : action?.props.secondAxis !== undefined && !secondAxisOf(action)
        ? `"${action.id}" uses the gradient, because its second axis is no other channel of "${widget.id}".`
        : undefined;
    if (complaint && complaint !== this.#complaint) this.#notify(complaint);
    this.#complaint = complaint;
  }

  #notify(message: string): void {
    if (this.surroundings.notify) this.surroundings.notify(message);
    else console.warn(message);
  }

  #neededDisplays(): VolumeWidgetDisplay[] {
    return neededChannels(this.widget).flatMap((channel) => displays.get(channel) ?? []);
  }

  #followCropBox(renderer: WebGLRenderer): void {
    const { scan, textures } = this.#upload;
    if (!scan?.volume.finerLevels || !textures || scan !== this.#reading.scan) return;
    const { volume } = scan;
    const indexToWorld = indexToSubject(volume).premultiply(subjectToWorld(this.widget, scan));
    const kept = regionBetween(cropPlanesOn(baseOf(this.widget)), indexToWorld, volume.dims);
    this.#detail.follow(renderer, volume, kept);
  }

  #beforeDraw(renderer: WebGLRenderer): void {
    for (const each of this.#neededDisplays()) {
      each.#upload.follow(renderer);
      each.#followCropBox(renderer);
    }
    const channels = VolumeWidgetDisplay.channelsOnGpu(this.widget);
    this.#display.show(...channels.map(({ textures }) => textures));
    this.#display.look = channels.length > 0 ? lookOf(this.widget, channels) : undefined;
  }
}
