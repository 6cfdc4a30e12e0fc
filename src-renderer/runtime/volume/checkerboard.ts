import { Box2, ReplaceStencilOp, RGBAFormat, Vector2 } from 'three';
import { rayTarget } from './ray-target';
import { drawAside, screenMaterial, setUniforms } from './screen-pass';
import fillShader from './shaders/fill-gaps.frag.glsl?raw';
import type { Casting } from './casting';

/** With this many pixels to a voxel, rays at every other pixel miss less than three samples a voxel do along a ray. */
export const LEAST_PIXELS_PER_VOXEL = 3;
/** How far from a pixel, in pixels, the rays lie that it is estimated from. */
const REACH = 2;

/** Spares half the rays of a magnified volume: they are cast in a checkerboard, and the gaps are estimated. */
export class Checkerboard {
  /** Each row holds its rays side by side. */
  readonly #target = rayTarget(RGBAFormat);
  readonly #fill = screenMaterial(
    [fillShader],
    {},
    { stencilWrite: true, stencilRef: 1, stencilZPass: ReplaceStencilOp },
  );

  /**
   * Draws some `pixels` of a `grid` to the current target, and sets the stencil to 1 wherever it has. The pixels
   * that it leaves out have an occluder within the volume, and need rays of their own.
   */
  draw({ renderer, caster, occluders, drawRectangle, shot }: Casting, grid: Vector2, pixels: Box2): void {
    const cast = pixels.clone().expandByScalar(REACH).intersect(new Box2(new Vector2(), grid));
    const width = Math.ceil(grid.x / 2);
    this.#target.setSize(width, grid.y);
    setUniforms(caster.material, {
      rectangle: [
        Math.floor(cast.min.x / 2) / width,
        cast.min.y / grid.y,
        Math.ceil(cast.max.x / 2) / width,
        cast.max.y / grid.y,
      ],
      isCheckered: true,
      occluders: null,
      hasOccluders: false,
    });
    caster.material.stencilWrite = false;
    drawAside(renderer, this.#target, () => drawRectangle(caster.material));

    const [castColors, castDepths] = this.#target.textures;
    setUniforms(this.#fill, {
      rectangle: [pixels.min, pixels.max].flatMap((corner) => corner.clone().divide(grid).toArray()),
      castColors,
      castDepths,
      castPixels: [cast.min.x, cast.min.y, cast.max.x - 1, cast.max.y - 1],
      occluders: occluders.current,
      hasOccluders: !!occluders.current,
      depthSign: shot.depthSign,
    });
    renderer.clearStencil();
    drawRectangle(this.#fill);
  }

  dispose(): void {
    this.#target.dispose();
    this.#fill.dispose();
  }
}
