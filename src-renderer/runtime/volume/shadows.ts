import type { RawShaderMaterial } from 'three';
import { setUniforms } from './screen-pass';
import { type Drawing, ShadowMap, type ShadowOrder } from './shadow-map';

/** About how many cells the shadows have while things change, and at rest. */
const DRAFT_CELLS = 2 ** 15;
export const FINAL_CELLS = 2 ** 20;

/** A volume's shadows and ambient occlusion, as a quick draft and at their best. Neither is made until it is needed. */
export class Shadows {
  #draft: ShadowMap | undefined;
  #final: ShadowMap | undefined;

  constructor(private readonly castMaterial: RawShaderMaterial) {}

  /** True if a final picture needs no more work on its shadows. */
  areFinal(order: ShadowOrder | undefined): boolean {
    return !order || this.#final?.isReady(order) === true;
  }

  /** Draws some layers of the final shadows. True once only the light's own pass is left. */
  prepareFinal(drawing: Drawing, order: ShadowOrder | undefined, layers: number): boolean {
    return !order || this.#finalMap().prepare(drawing, order, layers);
  }

  /** Completes the shadows and hands them to the ray caster. A draft takes the final ones if those are at hand. */
  apply(drawing: Drawing, order: ShadowOrder | undefined, isDraft: boolean): void {
    if (!order) return;
    const map =
      isDraft && !this.areFinal(order)
        ? (this.#draft ??= new ShadowMap(this.castMaterial, DRAFT_CELLS))
        : this.#finalMap();
    setUniforms(this.castMaterial, map.complete(drawing, order));
  }

  /** Frees the textures. They are made again when they are needed. */
  clear(): void {
    this.#draft?.dispose();
    this.#final?.dispose();
    this.#draft = this.#final = undefined;
  }

  #finalMap(): ShadowMap {
    return (this.#final ??= new ShadowMap(this.castMaterial, FINAL_CELLS));
  }
}
