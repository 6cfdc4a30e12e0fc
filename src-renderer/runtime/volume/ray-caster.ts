import {
  Matrix3,
  Matrix4,
  Vector3,
  type Box2,
  type Camera,
  type IUniform,
  type RawShaderMaterial,
  type Texture,
  type WebGLRenderer,
} from 'three';
import { indexBounds, indexToSubject } from '../../../shared/volume/placement';
import { Classification } from './classification';
import { MAX_CLIP_PLANES, type Look } from './look';
import { screenMaterial, setVariant, type Variant } from './screen-pass';
import castShader from './shaders/cast.frag.glsl?raw';
import lightingShader from './shaders/lighting.glsl?raw';
import rayShader from './shaders/ray.glsl?raw';
import samplingShader from './shaders/sampling.glsl?raw';
import { screenBounds, viewUniforms, type Uniforms } from './view-uniforms';
import type { VolumeTextures } from './volume-textures';

/** What one view of the volume would show. */
export interface Shot {
  /** Equal for shots that give the same picture. */
  readonly key: string;
  readonly bounds: Box2;
  readonly samplesPerVoxel: number;
}

const MAX_PLANES = MAX_CLIP_PLANES + 6;
const MODES = { composite: 0, maximum: 1, isosurface: 2 };
const CONSTANTS = {
  ...Object.fromEntries(Object.entries(MODES).map(([name, number]) => [name.toUpperCase(), number])),
  MAX_PLANES,
};

/** Over the viewer's left shoulder, in view space. */
const CAMERA_LIGHT = new Vector3(-0.3, 0.4, 1);

/** The ray-casting shader. Volumes that follow one another share one, so that it is compiled only once. */
export function castingMaterial(): RawShaderMaterial {
  return screenMaterial([samplingShader, rayShader, lightingShader, castShader], {});
}

/** Sets up the ray-casting shader for one volume. */
export class RayCaster {
  private readonly classification: Classification;
  private readonly indexToSubject: Matrix4;

  constructor(
    private readonly volume: VolumeTextures,
    readonly material: RawShaderMaterial,
  ) {
    this.classification = new Classification(volume);
    this.indexToSubject = indexToSubject(volume.grid);
    const { grid, ranges, encoding } = volume;
    const linear = new Matrix3().setFromMatrix4(this.indexToSubject);
    const width = ranges.value[1] - ranges.value[0];
    setVariant(this.material, {
      ...CONSTANTS,
      BRICK: encoding.brickSide.toFixed(1),
      BYTE_VALUES: encoding.byteValues,
    });
    this.set({
      surfaceMap: volume.surface,
      measureMap: volume.measures,
      clearanceMap: this.classification.clearanceMap,
      volumeSize: [...grid.dims],
      perVoxel: grid.dims.map((count) => 1 / count),
      indexToSubject: linear.toArray(),
      subjectToIndex: linear.invert().toArray(),
      valueWindow: [encoding.valueScale / width, (encoding.valueOffset - ranges.value[0]) / width],
    });
  }

  /** `subjectToView` includes whatever transform the application has put on the stage. */
  aim(renderer: WebGLRenderer, camera: Camera, subjectToView: Matrix4, look: Look, skipping: boolean): Shot {
    const { classification, volume } = this;
    classification.follow(look, skipping);
    const indexToView = subjectToView.clone().multiply(this.indexToSubject);
    const lighting = lightingOf(look, subjectToView);
    const sliced = look.sliceOpacity > 0 && look.clipPlanes.length > 0;
    const variant = {
      ...classification.variant,
      ...lighting.variant,
      MODE: MODES[look.mode],
      SLICED: sliced,
    };
    const uniforms = {
      ...classification.uniforms,
      ...viewUniforms(renderer, camera, indexToView),
      ...planeUniforms(look, look.subjectToWorld.clone().multiply(this.indexToSubject)),
      ...lighting.uniforms,
      occupiedLow: classification.occupiedBox.min.toArray(),
      occupiedHigh: classification.occupiedBox.max.toArray(),
      isoColor: [...look.color],
      sliceOpacity: look.sliceOpacity,
    };
    setVariant(this.material, variant);
    this.set({ ...uniforms, table: classification.table });
    const box = indexBounds(volume.grid);
    if (!sliced) box.intersect(classification.occupiedBox);
    if (subjectToView.determinant() === 0) box.makeEmpty();
    return {
      key: JSON.stringify([variant, uniforms, classification.version, look.samplesPerVoxel]),
      bounds: screenBounds(box, camera, indexToView),
      samplesPerVoxel: look.samplesPerVoxel,
    };
  }

  set(values: Record<string, Uniforms[string] | Texture | boolean | null>): void {
    const uniforms: Partial<Record<string, IUniform>> = this.material.uniforms;
    for (const [name, value] of Object.entries(values)) (uniforms[name] ??= { value }).value = value;
    this.material.uniformsNeedUpdate = true;
  }

  dispose(): void {
    this.classification.dispose();
  }
}

function planeUniforms({ clipPlanes, cropPlanes }: Look, indexToWorld: Matrix4): Uniforms {
  const worldToIndex = indexToWorld.clone().invert();
  const clips = clipPlanes.slice(0, MAX_CLIP_PLANES);
  const all = [...clips, ...cropPlanes].slice(0, MAX_PLANES);
  const planes = Array<number>(4 * MAX_PLANES).fill(0);
  all.forEach((plane, n) => {
    const { normal, constant } = plane.clone().applyMatrix4(worldToIndex);
    planes.splice(4 * n, 4, ...normal.toArray(), constant);
  });
  return { planes, planeCount: all.length, clipCount: clips.length };
}

/** Lighting is worked out in subject space, unless the volume is scaled unevenly and angles there are false. */
function lightingOf(look: Look, subjectToView: Matrix4): { variant: Variant; uniforms: Uniforms } {
  const { light, shading = { ambient: 1, diffuse: 0, specular: 0 } } = look;
  const worldToView = subjectToView.clone().multiply(look.subjectToWorld.clone().invert());
  const direction = light ? light.direction.clone().transformDirection(worldToView) : CAMERA_LIGHT.clone();
  const stretch = new Matrix3().setFromMatrix4(subjectToView);
  stretch.multiplyScalar(1 / Math.cbrt(Math.abs(stretch.determinant())));
  const stretchGradient = stretch.clone().invert().transpose();
  const stretched = stretch.elements.some((x, n) => Math.abs(x - stretchGradient.elements[n]) > 1e-3);
  if (!stretched) direction.applyMatrix3(stretch.clone().transpose());
  const intensity = light?.intensity ?? 1;
  return {
    variant: { SHADED: look.shading !== undefined, STRETCHED: stretched },
    uniforms: {
      lightDirection: direction.normalize().toArray(),
      lightTerms: [shading.ambient, shading.diffuse * intensity, shading.specular * intensity],
      stretch: stretch.toArray(),
      stretchGradient: stretchGradient.toArray(),
    },
  };
}
