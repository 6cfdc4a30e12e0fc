import {
  DataTexture,
  DoubleSide,
  LinearFilter,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
  SRGBColorSpace,
} from 'three';
import { Handle } from '../../../shared/base/handle';
import { scans, volumeOf } from '../../../shared/kinds/volumes/scan';
import type { Slice } from '../../../shared/kinds/volumes/slice/slice-fields';
import { pictureOf } from '../../../shared/kinds/volumes/slice/slice-picture';
import { inherits } from '../../../shared/stage/parts';
import type { Pixels } from '../../../shared/transfer/view/pictures';
import type { Display } from '../display';
import { topOrder } from '../skins/batch';

/** The face of a slice. It is opaque within the scan, so it hides the volume behind it and no more. */
export class SliceDisplay implements Display {
  readonly isSettled = true;
  readonly #texture = Object.assign(new DataTexture(new Uint8Array(4), 1, 1), {
    colorSpace: SRGBColorSpace,
    minFilter: LinearFilter,
    magFilter: LinearFilter,
  });
  readonly object = new Mesh(
    new PlaneGeometry(),
    new MeshBasicMaterial({
      map: this.#texture,
      side: DoubleSide,
      toneMapped: false,
      alphaTest: 0.5,
      fog: false,
    }),
  );
  readonly #held = [this.#texture, this.object.geometry, this.object.material].map((each) =>
    Handle.own(each, 'slice'),
  );
  #shown: Pixels | undefined;

  constructor(private readonly slice: Slice) {
    this.object.matrixAutoUpdate = false;
    // A slice may change many times between two frames, and is worked out only for the last of them.
    this.object.onBeforeRender = () => this.#paint();
  }

  update(): Promise<void> {
    const { object, slice } = this;
    const isOnTop = inherits(slice, 'onTop');
    object.visible = slice.visible && scans.of(volumeOf(slice)) !== undefined;
    // The picture's first row is its top.
    object.matrix.multiplyMatrices(
      slice.matrix,
      new Matrix4().makeScale(slice.props.width, -slice.props.height, 1),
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
    const pixels = pictureOf(this.slice);
    if (!pixels || pixels === this.#shown) return;
    const { width, height, data } = pixels;
    // A texture cannot change its size on the GPU.
    if (width !== this.#shown?.width || height !== this.#shown.height) this.#texture.dispose();
    this.#shown = pixels;
    this.#texture.image = { width, height, data: new Uint8Array(data.buffer) };
    this.#texture.needsUpdate = true;
  }
}
