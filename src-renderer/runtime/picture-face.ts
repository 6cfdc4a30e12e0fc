import {
  DoubleSide,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  type MeshBasicMaterialParameters,
  PlaneGeometry,
  type Texture,
} from 'three';
import { Handle } from '../../shared/base/handle';
import { inherits } from '../../shared/stage/parts';
import type { Widget } from '../../shared/stage/widget';
import { topOrder } from './skins/batch';

/** An unlit rectangle with a picture on it. It owns the texture. */
export class PictureFace {
  readonly mesh: Mesh<PlaneGeometry, MeshBasicMaterial>;
  readonly #held: readonly Handle<{ dispose(): void }>[];

  /** `paint` is called just before it is drawn, since a picture may change many times between two frames. */
  constructor(texture: Texture, paint: () => void, look: MeshBasicMaterialParameters = {}) {
    const material = new MeshBasicMaterial({ map: texture, side: DoubleSide, toneMapped: false, ...look });
    this.mesh = new Mesh(new PlaneGeometry(), material);
    this.mesh.matrixAutoUpdate = false;
    this.mesh.onBeforeRender = paint;
    this.#held = [texture, this.mesh.geometry, material].map((each) => Handle.own(each, 'picture face'));
  }

  /** Lays it in the widget's own XY plane. A negative height turns the picture upside down. */
  follow(widget: Widget, width: number, height: number): void {
    const { mesh } = this;
    const isOnTop = inherits(widget, 'onTop');
    mesh.visible = widget.visible;
    mesh.matrix.multiplyMatrices(widget.matrix, new Matrix4().makeScale(width, height, 1));
    mesh.matrixWorldNeedsUpdate = true;
    mesh.renderOrder = isOnTop ? topOrder - 1 : 0;
    Object.assign(mesh.material, { transparent: isOnTop, depthTest: !isOnTop });
  }

  dispose(): void {
    for (const handle of this.#held) handle.release();
  }
}
