import {
  Data3DTexture,
  FloatType,
  LinearFilter,
  NearestFilter,
  RGFormat,
  UnsignedShortType,
  Vector3,
  type WebGLRenderer,
} from 'three';
import { reducedGrid, reductionFor, thinOut } from '../../../shared/volume/downsample';
import { Bricks } from '../../../shared/volume/gpu/bricks';
import { chooseEncoding, type Encoding } from '../../../shared/volume/gpu/encoding';
import type { Triple } from '../../../shared/volume/padded-block';
import { indexToSpace, type Grid } from '../../../shared/volume/placement';
import { measureRanges, type VolumeRanges } from '../../../shared/volume/ranges';
import { cutSlab, sliceRuns } from '../../../shared/volume/slabs';
import type { Volume, Voxels } from '../../../shared/volume/volume';
import { rangesOf } from './analyse';
import { textureSupportOf } from './texture-support';
import { runJobs } from './workers/pool';

/** A volume as one renderer's GPU holds it. */
export interface VolumeTextures {
  /** Coarser than the volume's own if that did not fit. */
  readonly grid: Grid & Pick<Volume, 'metresPerUnit'>;
  readonly ranges: VolumeRanges;
  readonly encoding: Encoding;
  readonly bricks: Bricks;
  readonly surface: Data3DTexture;
  readonly measures: Data3DTexture;
  /** False if the GPU cannot blend the voxels of `measures`, so that the shader must. */
  readonly isFiltered: boolean;
  /** True for a coarse stand-in, which gets only drafts so that the real upload is not held up. */
  readonly isPreview?: boolean;
  dispose(): void;
}

/** Holds 512³ voxels of any type. WebGL cannot be asked how much memory there is. */
export const TEXTURE_BYTES = 1.5 * 2 ** 30;

const PREVIEW_VOXELS = 2 ** 19;

/** The GPU has refused an upload, or has lost its context during one. */
export class OutOfGpuMemory extends Error {}

const bytesPerVoxel = ({ floats }: Pick<Encoding, 'floats'>): number => (floats ? 12 : 8);

/** What the textures of a volume take at its full size. Whole numbers may need floats too, if they span too much. */
export function bytesNeededFor(renderer: WebGLRenderer, { voxels }: Volume): number {
  const floats = voxels.BYTES_PER_ELEMENT > 2 || !textureSupportOf(renderer).filtersNorm16;
  return voxels.length * bytesPerVoxel({ floats });
}

/**
 * No copy of the textures stays in main memory: each slab is uploaded as a worker delivers it. A time point
 * of a series takes the `shared` ranges of them all.
 */
export async function uploadVolume(
  renderer: WebGLRenderer,
  volume: Volume,
  signal: AbortSignal,
  budget = TEXTURE_BYTES,
  shared?: VolumeRanges,
): Promise<VolumeTextures> {
  const own = await rangesOf(volume);
  const ranges = withExtremes(shared, own);
  const { floats } = chooseEncoding(volume, ranges, textureSupportOf(renderer).filtersNorm16);
  signal.throwIfAborted();
  const factors = reductionWithin(renderer, volume, budget / bytesPerVoxel({ floats }));
  return upload(renderer, await reduce(volume, factors, signal), ranges, signal);
}

/**
 * A coarse stand-in for a large volume, which is ready long before that is. Its boundaries are wider than the real
 * ones, so its gradients are scaled to match. A function that looks at gradients would otherwise not find them.
 */
export async function uploadPreview(
  renderer: WebGLRenderer,
  volume: Volume,
  signal: AbortSignal,
  shared?: VolumeRanges,
): Promise<VolumeTextures> {
  const own = await rangesOf(volume);
  signal.throwIfAborted();
  const coarse = thinOut(volume, reductionWithin(renderer, volume, PREVIEW_VOXELS));
  const shrink = measureRanges(coarse, [own.min, own.max]).gradient / own.gradient;
  const indexToWorld = indexToSpace(coarse).scale(new Vector3().setScalar(shrink)).transpose().toArray();
  const textures = await upload(renderer, { ...coarse, indexToWorld }, withExtremes(shared, own), signal);
  return { ...textures, isPreview: true, grid: { ...textures.grid, indexToWorld: coarse.indexToWorld } };
}

const withExtremes = (shared: VolumeRanges | undefined, own: VolumeRanges): VolumeRanges =>
  shared ? { ...shared, min: own.min, max: own.max } : own;

function reductionWithin(renderer: WebGLRenderer, volume: Volume, voxels: number): Triple {
  const gl = renderer.getContext() as WebGL2RenderingContext;
  const spacing = new Vector3().setFromMatrixScale(indexToSpace(volume)).toArray();
  return reductionFor(volume.dims, spacing, {
    side: Number(gl.getParameter(gl.MAX_3D_TEXTURE_SIZE)),
    voxels,
  });
}

async function upload(
  renderer: WebGLRenderer,
  volume: Volume,
  ranges: VolumeRanges,
  signal: AbortSignal,
): Promise<VolumeTextures> {
  const { filtersNorm16, filtersFloats } = textureSupportOf(renderer);
  const encoding = chooseEncoding(volume, ranges, filtersNorm16);
  const textures = allocate(volume, ranges, encoding, !encoding.floats || filtersFloats);
  try {
    for (const texture of [textures.surface, textures.measures]) await makeRoom(renderer, texture);
    await fill(renderer, textures, volume, signal);
    requireMemory(renderer.getContext() as WebGL2RenderingContext);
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

function allocate(
  { voxels, ...grid }: Volume,
  ranges: VolumeRanges,
  encoding: Encoding,
  isFiltered: boolean,
): VolumeTextures {
  const surface = emptyTexture(grid.dims);
  const measures = emptyTexture(grid.dims);
  if (!isFiltered) measures.minFilter = measures.magFilter = NearestFilter;
  measures.format = RGFormat;
  measures.type = encoding.floats ? FloatType : UnsignedShortType;
  measures.normalized = !encoding.floats;
  const dispose = (): void => [surface, measures].forEach((texture) => texture.dispose());
  return {
    grid,
    ranges,
    encoding,
    bricks: new Bricks(grid.dims, encoding.brickSide),
    surface,
    measures,
    isFiltered,
    dispose,
  };
}

function emptyTexture(dims: Triple): Data3DTexture {
  const texture = new Data3DTexture(null, ...dims);
  texture.minFilter = texture.magFilter = LinearFilter;
  texture.source.dataReady = false;
  texture.needsUpdate = true;
  return texture;
}

/** A driver can take seconds to allocate a large texture. Uploads queued behind that would hold up the page. */
async function makeRoom(renderer: WebGLRenderer, texture: Data3DTexture): Promise<void> {
  const gl = renderer.getContext() as WebGL2RenderingContext;
  renderer.initTexture(texture);
  const { width, height, depth } = texture.image;
  if (width * height * depth <= PREVIEW_VOXELS) return;
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  gl.flush();
  while (fence && gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED)
    await new Promise((resume) => setTimeout(resume, 8));
  gl.deleteSync(fence);
  requireMemory(gl);
}

function requireMemory(gl: WebGL2RenderingContext): void {
  if (gl.isContextLost() || gl.getError() === gl.OUT_OF_MEMORY) throw new OutOfGpuMemory();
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
