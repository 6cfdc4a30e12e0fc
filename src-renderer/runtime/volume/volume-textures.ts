import { Data3DTexture, FloatType, RGFormat, UnsignedShortType, Vector3, type WebGLRenderer } from 'three';
import { reducedGrid, reductionFor } from '../../../shared/volume/downsample';
import { Bricks } from '../../../shared/volume/gpu/bricks';
import { chooseEncoding, type Encoding } from '../../../shared/volume/gpu/encoding';
import type { Triple } from '../../../shared/volume/padded-block';
import { indexToSpace, type Grid } from '../../../shared/volume/placement';
import type { VolumeRanges } from '../../../shared/volume/ranges';
import { cutSlab, sliceRuns } from '../../../shared/volume/slabs';
import type { Volume, Voxels } from '../../../shared/volume/volume';
import { rangesOf } from './analyse';
import { blankTexture } from './blank-texture';
import { runJobs } from './workers/pool';

/** A volume as one renderer's GPU holds it. */
export interface VolumeTextures {
  /** Coarser than the volume's own if that did not fit. */
  readonly grid: Grid;
  readonly ranges: VolumeRanges;
  readonly encoding: Encoding;
  readonly bricks: Bricks;
  readonly surface: Data3DTexture;
  readonly measures: Data3DTexture;
  dispose(): void;
}

/** Holds 512³ voxels of any type. WebGL cannot be asked how much memory there is. */
const TEXTURE_BYTES = 1.5 * 2 ** 30;

/** No copy of the textures stays in main memory: each slab is uploaded as a worker delivers it. */
export async function uploadVolume(
  renderer: WebGLRenderer,
  volume: Volume,
  signal: AbortSignal,
  budget = TEXTURE_BYTES,
): Promise<VolumeTextures> {
  const ranges = await rangesOf(volume);
  const { floats } = chooseEncoding(volume, ranges, renderer.extensions.has('EXT_texture_norm16'));
  const gl = renderer.getContext() as WebGL2RenderingContext;
  const limit = { side: Number(gl.getParameter(gl.MAX_3D_TEXTURE_SIZE)), voxels: budget / (floats ? 12 : 8) };
  signal.throwIfAborted();
  const spacing = new Vector3().setFromMatrixScale(indexToSpace(volume)).toArray();
  const fitted = await reduce(volume, reductionFor(volume.dims, spacing, limit), signal);
  const textures = await allocate(renderer, fitted, ranges, chooseEncoding(fitted, ranges, !floats));
  try {
    await fill(renderer, textures, fitted, signal);
    return textures;
  } catch (error) {
    textures.dispose();
    throw error;
  }
}

async function reduce(volume: Volume, factors: Triple, signal: AbortSignal): Promise<Volume> {
  if (factors.every((factor) => factor === 1)) return volume;
  const grid = reducedGrid(volume, factors);
  const [width, height, depth] = grid.dims;
  const voxels = new (volume.voxels.constructor as new (length: number) => Voxels)(width * height * depth);
  await runJobs(
    Array.from({ length: depth }, (_, k) => k),
    (k) => ({
      name: 'downsample',
      slab: cutSlab(volume, [k * factors[2], (k + 1) * factors[2]], 0),
      settings: factors,
    }),
    (slice, k) => voxels.set(slice.voxels, k * width * height),
    signal,
  );
  return { ...volume, ...grid, voxels };
}

async function allocate(
  renderer: WebGLRenderer,
  { voxels, ...grid }: Volume,
  ranges: VolumeRanges,
  encoding: Encoding,
): Promise<VolumeTextures> {
  const surface = await blankTexture(renderer, grid.dims, {});
  const measures = await blankTexture(renderer, grid.dims, {
    format: RGFormat,
    type: encoding.floats ? FloatType : UnsignedShortType,
    normalized: !encoding.floats,
  });
  return {
    grid,
    ranges,
    encoding,
    bricks: new Bricks(grid.dims, encoding.brickSide),
    surface: surface.texture,
    measures: measures.texture,
    dispose: () => [surface, measures].forEach((target) => target.dispose()),
  };
}

function fill(
  renderer: WebGLRenderer,
  into: VolumeTextures,
  volume: Volume,
  signal: AbortSignal,
): Promise<void> {
  const [width, height] = volume.dims;
  return runJobs(
    sliceRuns(volume),
    (slices) => ({ name: 'encode', slab: cutSlab(volume, slices), settings: into.encoding }),
    (slab, [first, end]) => {
      for (const name of ['surface', 'measures'] as const) {
        const part = new Data3DTexture(slab[name], width, height, end - first);
        renderer.copyTextureToTexture(part, into[name], null, new Vector3(0, 0, first));
      }
      slab.tiles.forEach((tiles, n) => into.bricks.addSlice(first + n, tiles));
    },
    signal,
  );
}
