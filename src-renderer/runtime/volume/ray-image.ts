import {
  Box2,
  EqualStencilFunc,
  FloatType,
  NearestFilter,
  ReplaceStencilOp,
  RGFormat,
  Vector2,
  WebGLRenderTarget,
  type WebGLRenderer,
} from 'three';
import type { Occluders } from './occluders';
import type { Quality } from './pace';
import type { RayCaster, Shot } from './ray-caster';
import { drawAside, screenMaterial, setUniforms } from './screen-pass';
import movedShader from './shaders/moved.frag.glsl?raw';
import type { Drawing } from './shadow-map';
import type { Shadows } from './shadows';

/** What it takes to cast rays during a frame. */
export interface Casting extends Drawing {
  readonly caster: RayCaster;
  readonly occluders: Occluders;
  readonly shadows: Shadows;
  readonly shot: Shot;
}

/** The colours and depths that a grid of rays found, cast from the bottom row up. */
export class RayImage {
  readonly target = colorAndDepthTarget();
  /** The grid that covers the viewport; a draft uses a corner of the target. */
  readonly grid = new Vector2();
  /** The rays of the grid that can meet the volume. */
  readonly rays = new Box2();
  private samplesPerVoxel = 1;
  private nextRow = 0;
  private readonly moved = screenMaterial(
    [movedShader],
    { rectangle: { value: null }, occluders: { value: null }, formerOccluders: { value: null } },
    { colorWrite: false, stencilWrite: true, stencilRef: 1, stencilZPass: ReplaceStencilOp },
  );

  constructor(private readonly isDraft: boolean) {}

  get isComplete(): boolean {
    return this.nextRow >= this.rays.max.y;
  }

  get width(): number {
    return this.rays.max.x - this.rays.min.x;
  }

  begin(viewport: Vector2, bounds: Box2, { scale, samplesPerVoxel }: Quality): void {
    this.target.setSize(viewport.x, viewport.y);
    this.grid.copy(viewport).multiplyScalar(scale).ceil();
    this.target.viewport.set(0, 0, this.grid.x, this.grid.y);
    this.rays.min.copy(bounds.min).multiply(this.grid).floor();
    this.rays.max.copy(bounds.max).multiply(this.grid).ceil();
    this.samplesPerVoxel = samplesPerVoxel;
    this.nextRow = this.rays.min.y;
  }

  castRows(casting: Casting, count = Infinity): void {
    casting.shadows.apply(casting, casting.shot.shadows, this.isDraft);
    const end = Math.min(this.nextRow + count, this.rays.max.y);
    drawAside(casting.renderer, this.target, () =>
      this.cast(casting, this.rectangle(this.nextRow, end), false),
    );
    this.nextRow = end;
  }

  /** Casts all rows, and gives the milliseconds that the rays took, without their shadows. */
  castTimed(casting: Casting): number {
    casting.shadows.apply(casting, casting.shot.shadows, this.isDraft);
    this.finish(casting.renderer);
    const start = performance.now();
    this.castRows(casting);
    this.finish(casting.renderer);
    return performance.now() - start;
  }

  /** Casts again only the rays whose occluder has moved. */
  mend(casting: Casting): void {
    if (this.nextRow === this.rays.min.y) return;
    casting.shadows.apply(casting, casting.shot.shadows, this.isDraft);
    const rectangle = this.rectangle(this.rays.min.y, this.nextRow);
    const { uniforms } = this.moved;
    uniforms.rectangle.value = rectangle;
    uniforms.occluders.value = casting.occluders.current;
    uniforms.formerOccluders.value = casting.occluders.former;
    drawAside(casting.renderer, this.target, () => {
      casting.renderer.clearStencil();
      casting.drawRectangle(this.moved);
      this.cast(casting, rectangle, true);
    });
  }

  /** Blocks until the GPU has done all that it was asked. */
  finish(renderer: WebGLRenderer): void {
    drawAside(renderer, this.target, () =>
      renderer.readRenderTargetPixels(this.target, 0, 0, 1, 1, new Uint8Array(4)),
    );
  }

  /** Left, bottom, right and top of some rows, from 0 to 1 across the viewport. */
  rectangle(firstRow = this.rays.min.y, endRow = this.rays.max.y): number[] {
    const { rays, grid } = this;
    return [rays.min.x / grid.x, firstRow / grid.y, rays.max.x / grid.x, endRow / grid.y];
  }

  dispose(): void {
    this.target.dispose();
    this.moved.dispose();
  }

  private cast({ caster, occluders, drawRectangle }: Casting, rectangle: number[], masked: boolean): void {
    const { samplesPerVoxel } = this;
    setUniforms(caster.material, {
      rectangle,
      samplesPerVoxel,
      occluders: occluders.current,
      hasOccluders: !!occluders.current,
    });
    Object.assign(caster.material, { stencilWrite: masked, stencilFunc: EqualStencilFunc, stencilRef: 1 });
    drawRectangle(caster.material);
  }
}

function colorAndDepthTarget(): WebGLRenderTarget {
  const target = new WebGLRenderTarget(1, 1, { count: 2, stencilBuffer: true });
  const [, depths] = target.textures;
  Object.assign(depths, {
    format: RGFormat,
    type: FloatType,
    minFilter: NearestFilter,
    magFilter: NearestFilter,
  });
  return target;
}
