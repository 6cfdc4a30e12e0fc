import {
  CanvasTexture,
  DoubleSide,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
  SRGBColorSpace,
} from 'three';
import { Handle } from '../../../shared/base/handle';
import { sameJson } from '../../../shared/base/json';
import type { Plot } from '../../../shared/transfer/view/plot';
import { inherits } from '../../../shared/stage/parts';
import type { TransferView } from '../../../shared/kinds/volumes/transfer-view/view-contents';
import { plotOf } from '../../../shared/kinds/volumes/transfer-view/transfer-view';
import type { Display } from '../display';
import { topOrder } from '../skins/batch';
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
  readonly object = new Mesh(
    new PlaneGeometry(),
    new MeshBasicMaterial({ map: this.#texture, side: DoubleSide, toneMapped: false }),
  );
  readonly #held = [this.#texture, this.object.geometry, this.object.material].map((each) =>
    Handle.own(each, 'plot'),
  );
  #painted: Plot | undefined;

  constructor(private readonly view: TransferView) {
    this.object.matrixAutoUpdate = false;
    this.object.onBeforeRender = () => this.#paint();
  }

  update(): Promise<void> {
    const { object, view } = this;
    const isOnTop = inherits(view, 'onTop');
    object.visible = view.visible;
    object.matrix.multiplyMatrices(
      view.matrix,
      new Matrix4().makeScale(view.props.width, view.props.height, 1),
    );
    object.matrixWorldNeedsUpdate = true;
    object.renderOrder = isOnTop ? topOrder - 1 : 0;
    Object.assign(object.material, { transparent: isOnTop, depthTest: !isOnTop });
    return Promise.resolve();
  }

  dispose(): void {
    for (const handle of this.#held) handle.release();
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
