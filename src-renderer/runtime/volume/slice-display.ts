import { DataTexture, LinearFilter, SRGBColorSpace } from 'three';
import { scans, volumeOf } from '../../../shared/kinds/volumes/scan';
import type { Slice } from '../../../shared/kinds/volumes/slice/slice-fields';
import { pictureOf } from '../../../shared/kinds/volumes/slice/slice-picture';
import type { Pixels } from '../../../shared/transfer/view/pictures';
import type { Display } from '../display';
import { PictureFace } from '../picture-face';

/** The face of a slice. It is opaque within the scan, so it hides the volume behind it and no more. */
export class SliceDisplay implements Display {
  readonly isSettled = true;
  readonly #texture = Object.assign(new DataTexture(new Uint8Array(4), 1, 1), {
    colorSpace: SRGBColorSpace,
    minFilter: LinearFilter,
    magFilter: LinearFilter,
  });
  readonly #face = new PictureFace(this.#texture, () => this.#paint(), { alphaTest: 0.5, fog: false });
  readonly object = this.#face.mesh;
  #shown: Pixels | undefined;

  constructor(private readonly slice: Slice) {}

  update(): Promise<void> {
    const { slice } = this;
    // The picture's first row is its top.
    this.#face.follow(slice, slice.props.width, -slice.props.height);
    this.object.visible &&= scans.of(volumeOf(slice)) !== undefined;
    return Promise.resolve();
  }

  dispose(): void {
    this.#face.dispose();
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
