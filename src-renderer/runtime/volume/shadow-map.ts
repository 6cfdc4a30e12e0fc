import {
  HalfFloatType,
  LinearFilter,
  type Material,
  Matrix3,
  type RawShaderMaterial,
  RedFormat,
  RGFormat,
  type Texture,
  UnsignedByteType,
  type Vector3,
  WebGL3DRenderTarget,
  type WebGLRenderer,
} from 'three';
import type { RayGrid } from '../../../shared/volume/gpu/ray-grid';
import { COARSE_FACTOR, type ShadowGrid, shadowGridFor } from '../../../shared/volume/gpu/shadow-grid';
import { drawAside, screenMaterial, setUniforms, setVariant } from './screen-pass';
import densityShader from './shaders/density.frag.glsl?raw';
import rayShader from './shaders/ray.glsl?raw';
import samplingShader from './shaders/sampling.glsl?raw';
import passesShader from './shaders/shadow-passes.frag.glsl?raw';
import type { Uniforms } from './view-uniforms';

/** The shadows that a picture needs. */
export interface ShadowOrder {
  readonly grid: RayGrid;
  /** Equal for orders in which the same places are equally opaque. */
  readonly matterKey: string;
  /** Towards the light, in subject space. Without it, there is only ambient occlusion. */
  readonly light: Vector3 | undefined;
  readonly occludes: boolean;
}

/** The means to draw during a frame. */
export interface Drawing {
  readonly renderer: WebGLRenderer;
  readonly drawRectangle: (material: Material) => void;
}

interface Pass {
  readonly target: WebGL3DRenderTarget;
  readonly material: RawShaderMaterial;
  /** What its layers were drawn for, and how many of them are. */
  key: string;
  layersDone: number;
}

/** How far ambient occlusion looks, as a share of the side of a cube as large as the volume. */
const AMBIENT_REACH = 0.09;
/** How far from a surface its light is looked up, in cells, so that the surface does not shadow itself. */
const SURFACE_OFFSET = 1.1;
/** Shadows stay sharp for this many cells, or for as many as a small grid can afford with this many samples in all. */
const LEAST_SHARP_REACH = 10;
const SHARP_SAMPLES = 2 ** 21;
const MOST_SUBSAMPLES = 4;
const PASSES = { COARSE_PASS: 0, AMBIENT_PASS: 1, LIGHT_PASS: 2 };

/**
 * How much light reaches each part of a volume, in a small 3D texture. It does not depend on the camera, and
 * a light that moves redraws only the last of its passes.
 */
export class ShadowMap {
  readonly #density: Pass;
  readonly #coarse = laterPass(PASSES.COARSE_PASS, RedFormat, HalfFloatType);
  readonly #ambient = laterPass(PASSES.AMBIENT_PASS, RedFormat, UnsignedByteType);
  readonly #light = laterPass(PASSES.LIGHT_PASS, RGFormat, UnsignedByteType);

  /** The density pass reads the volume through the uniforms and defines of `castMaterial`. */
  constructor(
    private readonly castMaterial: RawShaderMaterial,
    private readonly cells: number,
  ) {
    this.#density = passOf(
      screenMaterial([samplingShader, rayShader, densityShader], {}),
      RedFormat,
      HalfFloatType,
    );
  }

  /** True if it holds these shadows already. */
  isReady(order: ShadowOrder): boolean {
    return this.#light.key === lightKeyOf(order);
  }

  /** Draws up to this many layers of the passes that do not depend on the light. True once they are done. */
  prepare(drawing: Drawing, order: ShadowOrder, layers = Infinity): boolean {
    const grid = shadowGridFor(order.grid, this.cells);
    const passes = [this.#density, this.#coarse, ...(order.occludes ? [this.#ambient] : [])];
    let left = layers;
    for (const pass of passes) {
      this.#begin(pass, order.matterKey, grid);
      const count = Math.min(left, pass.target.depth - pass.layersDone);
      if (count > 0) this.#drawLayers(drawing, pass, grid, count);
      left -= count;
    }
    return passes.every(({ target, layersDone }) => layersDone === target.depth);
  }

  /** Draws whatever is missing, and gives the uniforms through which rays read the result. */
  complete(drawing: Drawing, order: ShadowOrder): Record<string, Uniforms[string] | Texture> {
    const grid = shadowGridFor(order.grid, this.cells);
    const indexToCell = grid.cellToIndex.clone().invert();
    const subjectToCell = new Matrix3().setFromMatrix4(
      indexToCell.clone().multiply(order.grid.indexToSubject.clone().invert()),
    );
    const pass = this.#light;
    if (!this.isReady(order)) {
      this.prepare(drawing, order);
      this.#begin(pass, lightKeyOf(order), grid);
      setVariant(pass.material, { CASTS_SHADOWS: order.light !== undefined, OCCLUDES: order.occludes });
      // No part of the direction may be zero, since the shader divides by each.
      const towardsLight = order.light?.clone().applyMatrix3(subjectToCell).normalize().toArray() ?? [];
      setUniforms(pass.material, { towardsLight: [0, 1, 2].map((axis) => towardsLight[axis] || 1e-6) });
      this.#drawLayers(drawing, pass, grid, pass.target.depth);
    }
    return {
      shadowMap: pass.target.texture,
      indexToShadow: indexToCell.toArray(),
      subjectToShadow: subjectToCell.multiplyScalar(SURFACE_OFFSET * grid.cellSize).toArray(),
      perShadowCell: grid.dims.map((count) => 1 / count),
    };
  }

  dispose(): void {
    for (const { target, material } of [this.#density, this.#coarse, this.#ambient, this.#light]) {
      target.dispose();
      material.dispose();
    }
  }

  #begin(pass: Pass, key: string, { dims }: ShadowGrid): void {
    if (pass.key === key) return;
    const [width, height, depth] = dims.map((count) =>
      pass === this.#coarse ? count / COARSE_FACTOR : count,
    );
    pass.target.setSize(width, height, depth);
    pass.key = key;
    pass.layersDone = 0;
  }

  #drawLayers({ renderer, drawRectangle }: Drawing, pass: Pass, grid: ShadowGrid, count: number): void {
    const { material, target } = pass;
    if (pass === this.#density) {
      setVariant(material, this.castMaterial.defines as Record<string, string>);
      const cast = Object.entries(this.castMaterial.uniforms).map(([name, { value }]) => [
        name,
        value as never,
      ]);
      setUniforms(material, {
        ...(Object.fromEntries(cast) as Uniforms),
        cellToIndex: grid.cellToIndex.toArray(),
        cellSize: grid.cellSize,
        subsamples: this.#subsamplesFor(grid),
      });
    } else {
      const cells = grid.dims[0] * grid.dims[1] * grid.dims[2];
      setUniforms(material, {
        densityMap: this.#density.target.texture,
        coarseMap: this.#coarse.target.texture,
        ambientMap: this.#ambient.target.texture,
        cellCounts: [...grid.dims],
        ambientReach: Math.max(3, AMBIENT_REACH * Math.cbrt(cells)),
        sharpReach: Math.max(LEAST_SHARP_REACH, SHARP_SAMPLES / cells),
      });
    }
    drawAside(renderer, target, () => {
      for (const end = pass.layersDone + count; pass.layersDone < end; pass.layersDone++) {
        renderer.setRenderTarget(target, pass.layersDone);
        setUniforms(material, { rectangle: [0, 0, 1, 1], layer: pass.layersDone });
        drawRectangle(material);
      }
    });
  }

  /** About one for each voxel, which a draft's few cells cannot afford. */
  #subsamplesFor({ voxelsPerCell }: ShadowGrid): number {
    const most = this.cells < 2 ** 18 ? 2 : MOST_SUBSAMPLES;
    return Math.min(Math.max(Math.round(voxelsPerCell), 2), most);
  }
}

const lightKeyOf = ({ matterKey, light, occludes }: ShadowOrder): string =>
  `${matterKey} ${occludes} ${
    light
      ?.toArray()
      .map((part) => part.toFixed(5))
      .join() ?? ''
  }`;

function laterPass(number: number, format: Texture['format'], type: Texture['type']): Pass {
  const material = screenMaterial([passesShader], {});
  setVariant(material, { ...PASSES, PASS: number, COARSE_FACTOR: COARSE_FACTOR.toFixed(1) });
  return passOf(material, format, type);
}

function passOf(material: RawShaderMaterial, format: Texture['format'], type: Texture['type']): Pass {
  const target = new WebGL3DRenderTarget(1, 1, 1, { depthBuffer: false });
  Object.assign(target.texture, { format, type, minFilter: LinearFilter, magFilter: LinearFilter });
  return { target, material, key: '', layersDone: 0 };
}
