import {
  Matrix3,
  type Matrix4,
  type Box2,
  type Camera,
  type RawShaderMaterial,
  type WebGLRenderer,
} from 'three';
import { FLAT_TABLE_WIDTH } from '../../../shared/transfer/gpu/transfer-table';
import { GRADIENT_HEADROOM } from '../../../shared/volume/gpu/encoding';
import { type RayGrid, rayGridFor } from '../../../shared/volume/gpu/ray-grid';
import { BINS } from '../../../shared/volume/gpu/shown-range';
import { indexBounds } from '../../../shared/volume/placement';
import { Classification } from './classification';
import { EmptySpace } from './empty-space';
import type { ChannelLook, Look } from './look';
import { lightingOf, MAX_PLANES, planeUniforms } from './look-uniforms';
import { screenMaterial, setUniforms, setVariant, type Variant } from './screen-pass';
import castShader from './shaders/cast.frag.glsl?raw';
import lightingShader from './shaders/lighting.glsl?raw';
import rayShader from './shaders/ray.glsl?raw';
import samplingShader from './shaders/sampling.glsl?raw';
import sieveShader from './shaders/sieve.glsl?raw';
import type { ShadowOrder } from './shadow-map';
import { Sieve } from './sieve';
import {
  depthSignOf,
  headingsWithin,
  screenBounds,
  viewUniforms,
  voxelOnScreen,
  type Uniforms,
} from './view-uniforms';
import type { VolumeTextures } from './volume-textures';

/** What one view of the volume would show. */
export interface Shot {
  /** Equal for shots that give the same picture. */
  readonly key: string;
  readonly bounds: Box2;
  readonly samplesPerVoxel: number;
  /** The share of the viewport's height that the picture's finest details span: a voxel, or 0 if it has sharp edges. */
  readonly detailSize: number;
  /** True if a draft will do, because better voxels are on their way. */
  readonly isPreview: boolean;
  /** 1 if depth grows with distance, and -1 if it is reversed. */
  readonly depthSign: number;
  /** The most samples that one ray can take, over all channels. */
  readonly mostSamples: number;
  readonly shadows: ShadowOrder | undefined;
}

const MODES = { composite: 0, maximum: 1, isosurface: 2 };
const CONSTANTS = {
  ...Object.fromEntries(Object.entries(MODES).map(([name, number]) => [name.toUpperCase(), number])),
  MAX_PLANES,
  GRADIENT_HEADROOM: GRADIENT_HEADROOM.toFixed(1),
  BINS: BINS.toFixed(1),
  FLAT_TABLE_WIDTH: FLAT_TABLE_WIDTH.toFixed(1),
};

/** The ray-casting shader. Volumes that follow one another share one, so that it is compiled only once. */
export function castingMaterial(): RawShaderMaterial {
  return screenMaterial([samplingShader, rayShader, sieveShader, lightingShader, castShader], {});
}

/** A number with one bit for each channel. */
const maskOf = (flags: readonly (boolean | undefined)[]): number =>
  flags.reduce((mask, flag, channel) => mask | (Number(flag === true) << channel), 0);

let casterCount = 0;

/** Sets up the ray-casting shader for one volume, or for several that are mixed. */
export class RayCaster {
  private readonly id = casterCount++;
  private readonly grid: RayGrid;
  private readonly classifications: Classification[];
  private readonly emptySpace: EmptySpace;
  private readonly sieve: Sieve;

  constructor(
    private readonly channels: readonly VolumeTextures[],
    readonly material: RawShaderMaterial,
  ) {
    const unit = channels[0].grid.metresPerUnit;
    const unitScales = channels.map(({ grid }) =>
      unit && grid.metresPerUnit ? grid.metresPerUnit / unit : 1,
    );
    this.grid = rayGridFor(channels.map((channel, n) => ({ ...channel, unitScale: unitScales[n] })));
    this.classifications = channels.map((channel, n) => new Classification(channel, unitScales[n]));
    this.emptySpace = new EmptySpace(
      this.grid,
      channels.map(({ bricks }) => bricks),
    );
    this.sieve = new Sieve(channels[0].encoding);
    const linear = new Matrix3().setFromMatrix4(this.grid.indexToSubject);
    setVariant(material, {
      ...CONSTANTS,
      CHANNELS: channels.length,
      BRICK: this.grid.bricks.side.toFixed(1),
      BYTE_VALUES: maskOf(channels.map(({ encoding }) => encoding.byteValues)),
      BLENDED_BY_HAND: maskOf(channels.map(({ isFiltered }) => !isFiltered)),
    });
    setUniforms(material, {
      surfaceMaps: channels.map(({ surface }) => surface),
      measureMaps: channels.map(({ measures }) => measures),
      clearanceMap: this.emptySpace.clearanceMap,
      leastGradients: this.sieve.leastGradients,
      volumeSize: [...this.grid.dims],
      toChannel: this.grid.toChannels.flatMap((matrix) => matrix.toArray()),
      perVoxel: channels.flatMap(({ grid }) => grid.dims.map((count) => 1 / count)),
      indexToSubject: linear.toArray(),
      subjectToIndex: linear.invert().toArray(),
      valueWindow: channels.flatMap(({ encoding, ranges: { value } }) =>
        [encoding.valueScale, encoding.valueOffset - value[0]].map((x) => x / (value[1] - value[0])),
      ),
    });
  }

  /** `subjectToView` includes whatever transform the application has put on the stage. */
  aim(renderer: WebGLRenderer, camera: Camera, subjectToView: Matrix4, look: Look, skipping: boolean): Shot {
    const { grid, emptySpace, classifications, material } = this;
    const matter = this.matterOf(look, skipping);
    const indexToView = subjectToView.clone().multiply(grid.indexToSubject);
    const lighting = lightingOf(look, subjectToView);
    const sliced = look.sliceOpacity > 0 && look.clipPlanes.length > 0;
    const isShadowed = look.mode !== 'maximum' && (look.shadows === true || look.ambientOcclusion === true);
    const variant = {
      ...lighting.variant,
      SIEVED: this.isWorthSifting(look),
      SLICED: sliced,
      SHADOWED: isShadowed,
      ADDITIVE: look.isAdditive ?? false,
    };
    const uniforms = {
      ...viewUniforms(renderer, camera, indexToView),
      ...lighting.uniforms,
      valueToBin: this.sieve.valueToBin,
      occupiedLow: emptySpace.occupiedBox.min.toArray(),
      occupiedHigh: emptySpace.occupiedBox.max.toArray(),
      isoColor: this.looksOf(look).flatMap(({ color }) => color),
      sliceOpacity: look.sliceOpacity,
    };
    setVariant(material, { ...matter.variant, ...variant });
    setUniforms(material, {
      ...matter.uniforms,
      ...uniforms,
      tables: classifications.map(({ table }) => table),
    });

    const box = indexBounds(grid);
    if (!sliced) box.intersect(emptySpace.occupiedBox);
    if (subjectToView.determinant() === 0) box.makeEmpty();
    const bounds = screenBounds(box, camera, indexToView);
    if (!bounds.isEmpty()) emptySpace.prepare(headingsWithin(bounds, uniforms.rayDirections));
    // The shadows' own pass looks for empty cubes up all three axes.
    if (isShadowed) emptySpace.prepare([0]);
    const matterKey = JSON.stringify([this.id, matter, classifications.map(({ version }) => version)]);
    const { shadows = false, ambientOcclusion = false, samplesPerVoxel } = look;
    const isSoft = look.mode === 'composite' && !this.looksOf(look).some(({ isNearest }) => isNearest);
    const light = shadows ? lighting.inSubject : undefined;
    return {
      key: JSON.stringify([variant, uniforms, samplesPerVoxel, shadows, ambientOcclusion]) + matterKey,
      bounds,
      samplesPerVoxel,
      detailSize: isSoft ? voxelOnScreen(box, camera, indexToView) : 0,
      isPreview: this.channels.some(({ isPreview }) => isPreview),
      depthSign: depthSignOf(uniforms.depthCurve),
      mostSamples: Math.hypot(...grid.dims) * samplesPerVoxel * classifications.length,
      shadows: isShadowed ? { grid, matterKey, light, occludes: ambientOcclusion } : undefined,
    };
  }

  dispose(): void {
    for (const part of [this.emptySpace, this.sieve, ...this.classifications]) part.dispose();
  }

  /** A sample of bytes with a flat table is classified as quickly as it is sifted. */
  private isWorthSifting({ isNearest }: Look): boolean {
    const [{ encoding, isFiltered }, ...others] = this.channels;
    if (others.length > 0 || !isFiltered || isNearest) return false;
    return !encoding.byteValues || this.classifications[0].hasRows;
  }

  private looksOf(look: Look): ChannelLook[] {
    return this.channels.map((_, n) => (n === 0 ? look : (look.others?.[n - 1] ?? look)));
  }

  /** All that decides what is opaque where, whatever the camera and the light. */
  private matterOf(look: Look, skipping: boolean): { variant: Variant; uniforms: Uniforms } {
    const { classifications, channels } = this;
    const looks = this.looksOf(look);
    looks.forEach((own, n) =>
      classifications[n].follow(own, look.mode, channels[own.secondAxis ?? -1], skipping),
    );
    this.emptySpace.follow(classifications.map(({ shown }) => shown));
    this.sieve.follow(classifications[0].shown);
    const arrays = Object.keys(classifications[0].uniforms).map((name) => [
      name,
      classifications.flatMap(({ uniforms }) => uniforms[name]),
    ]);
    return {
      variant: {
        MODE: MODES[look.mode],
        HAS_ROWS: maskOf(classifications.map(({ hasRows }) => hasRows)),
        HAS_EMPHASIS: maskOf(classifications.map(({ hasEmphasis }) => hasEmphasis)),
        CLEAR_OFF_CENTRE: maskOf(classifications.map(({ isClearOffCentre }) => isClearOffCentre)),
        EVEN_TABLE: maskOf(classifications.map(({ isEven }) => isEven)),
        NEAREST: maskOf(looks.map(({ isNearest }) => isNearest)),
        HIDDEN: maskOf(looks.map(({ isHidden }) => isHidden)),
        PAIRED: maskOf(looks.map(({ secondAxis }) => secondAxis !== undefined)),
      },
      uniforms: {
        ...(Object.fromEntries(arrays) as Uniforms),
        ...planeUniforms(look, look.subjectToWorld.clone().multiply(this.grid.indexToSubject)),
        secondAxis: looks.map(({ secondAxis }) => secondAxis ?? -1),
      },
    };
  }
}
