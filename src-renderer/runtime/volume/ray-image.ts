import { Box2, EqualStencilFunc, ReplaceStencilOp, RGFormat, Vector2, type WebGLRenderer } from 'three';
import type { Casting } from './casting';
import { Checkerboard, LEAST_PIXELS_PER_VOXEL } from './checkerboard';
import type { Quality } from './pace';
import { rayTarget } from './ray-target';
import { drawAside, screenMaterial, setUniforms } from './screen-pass';
import movedShader from './shaders/moved.frag.glsl?raw';

/** The colours and depths that a grid of rays found, cast from the bottom row up. */
export class RayImage {
  readonly target = rayTarget(RGFormat);
  /** The grid that covers the viewport; a draft uses a corner of the target. */
  readonly grid = new Vector2();
  /** The rays of the grid that can meet the volume. */
  readonly rays = new Box2();
  private samplesPerVoxel = 1;
  private nextRow = 0;
  private readonly checkerboard = new Checkerboard();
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
    const { grid, rays } = this;
    const isCheckered = casting.shot.detailSize * grid.y >= LEAST_PIXELS_PER_VOXEL;
    const pixels = new Box2(rays.min.clone().setY(this.nextRow), rays.max.clone().setY(end));
    drawAside(casting.renderer, this.target, () => {
      this.setRays(casting);
      if (isCheckered) this.checkerboard.draw(casting, grid, pixels);
      if (!isCheckered) this.cast(casting, this.rectangle(this.nextRow, end));
      else if (casting.occluders.current) this.cast(casting, this.rectangle(this.nextRow, end), 0);
    });
    this.nextRow = end;
  }

  /** Casts all rows, and gives the milliseconds that the rays took, without their shadows or the trip to the GPU. */
  castTimed(casting: Casting): number {
    const timed = (work?: () => void): number => {
      const start = performance.now();
      work?.();
      this.finish(casting.renderer);
      return performance.now() - start;
    };
    timed(() => casting.shadows.apply(casting, casting.shot.shadows, this.isDraft));
    const total = timed(() => this.castRows(casting));
    return Math.max(total - timed(), total / 2);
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
      this.setRays(casting);
      this.cast(casting, rectangle, 1);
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
    this.checkerboard.dispose();
  }

  private setRays({ caster }: Casting): void {
    setUniforms(caster.material, { samplesPerVoxel: this.samplesPerVoxel, pixelCounts: this.grid.toArray() });
  }

  /** Gives a ray to each pixel of a rectangle, or only to those whose stencil holds `stencil`. */
  private cast({ caster, occluders, drawRectangle }: Casting, rectangle: number[], stencil?: 0 | 1): void {
    setUniforms(caster.material, {
      rectangle,
      isCheckered: false,
      occluders: occluders.current,
      hasOccluders: !!occluders.current,
    });
    Object.assign(caster.material, {
      stencilWrite: stencil !== undefined,
      stencilFunc: EqualStencilFunc,
      stencilRef: stencil ?? 0,
    });
    drawRectangle(caster.material);
  }
}
