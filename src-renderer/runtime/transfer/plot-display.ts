import { CanvasTexture, SRGBColorSpace } from 'three';
import { sameJson } from '../../../shared/base/json';
import type { Plot } from '../../../shared/transfer/view/plot';
import type { TransferView } from '../../../shared/kinds/volumes/transfer-view/view-contents';
import { plotOf } from '../../../shared/kinds/volumes/transfer-view/transfer-view';
import type { Display } from '../display';
import { PictureFace } from '../picture-face';
import { drawPlot } from './draw-plot';

/** The pixels along the longer side. */
const resolution = 1024;

/** The face of a transfer-function view. It is painted only when it is about to be drawn and has changed. */
export class PlotDisplay implements Display {
  readonly isSettled = true;
  readonly #canvas = document.createElement('canvas');
  readonly #texture = Object.assign(new CanvasTexture(this.#canvas), {
    colorSpace: SRGBColorSpace,
    anisotropy: 4,
  });
  readonly #face = new PictureFace(this.#texture, () => this.#paint());
  readonly object = this.#face.mesh;
  #painted: Plot | undefined;

  constructor(private readonly view: TransferView) {}

  update(): Promise<void> {
    this.#face.follow(this.view, this.view.props.width, this.view.props.height);
    return Promise.resolve();
  }

  dispose(): void {
    this.#face.dispose();
  }

  #paint(): void {
    const plot = plotOf(this.view);
    if (this.#painted?.histogram === plot.histogram && sameJson(plot, this.#painted)) return;
    this.#painted = plot;
    const canvas = this.#canvas;
    const [width, height] = [plot.width, plot.height].map((side) =>
      Math.ceil((resolution * side) / Math.max(plot.width, plot.height)),
    );
    if (canvas.width !== width || canvas.height !== height) {
      // A texture cannot change its size on the GPU.
      this.#texture.dispose();
      Object.assign(canvas, { width, height });
    }
    drawPlot(canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D, plot);
    this.#texture.needsUpdate = true;
  }
}
