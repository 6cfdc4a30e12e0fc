import {
  Box3,
  Data3DTexture,
  DataTexture,
  DataUtils,
  HalfFloatType,
  LinearFilter,
  RedFormat,
  RGBAFormat,
} from 'three';
import type { Box } from '../../../shared/transfer/layer-kind';
import type { TransferFunction } from '../../../shared/transfer/transfer-function';
import { occupiedBounds } from '../../../shared/volume/gpu/bricks';
import { clearance } from '../../../shared/volume/gpu/clearance';
import type { TableAxis } from '../../../shared/transfer/gpu/table-axis';
import { GRADIENT_SPANS, rasterise, VALUE_SPANS } from '../../../shared/transfer/gpu/transfer-table';
import { voxelSize } from '../../../shared/volume/placement';
import type { Look } from './look';
import type { Variant } from './screen-pass';
import type { VolumeTextures } from './volume-textures';

const EVERYTHING: Box = { value: [-Infinity, Infinity], gradient: [-Infinity, Infinity] };

/** The transfer function as a table on the GPU, and the map of the space that it leaves empty. */
export class Classification {
  /** Counts the changes to the table, whose content no uniform shows. */
  version = 0;
  table = new DataTexture();
  readonly clearanceMap: Data3DTexture;
  /** In index space; holds everything that can be seen. */
  occupiedBox = new Box3();
  variant: Variant = {};
  uniforms: Record<string, number | number[]> = {};

  private readonly greyRamp: TransferFunction;
  private tabled?: TransferFunction;
  private visible: readonly Box[] = [];
  private mapped?: string;

  constructor(private readonly volume: VolumeTextures) {
    this.clearanceMap = new Data3DTexture(null, ...volume.bricks.dims);
    this.clearanceMap.format = RedFormat;
    this.greyRamp = greyRampFor(volume);
  }

  follow(look: Look, skipping: boolean): void {
    const fn = look.transferFunction ?? this.greyRamp;
    if (fn !== this.tabled) this.tabulate(fn);
    const { ranges, encoding } = this.volume;
    const isoValue = look.isoValue ?? (ranges.value[0] + ranges.value[1]) / 2;
    this.uniforms.isoValue = (isoValue - encoding.valueOffset) / encoding.valueScale;
    const solid: Box = { ...EVERYTHING, value: [isoValue - 1e-5 * encoding.valueScale, Infinity] };
    this.mapEmptySpace(skipping ? (look.mode === 'isosurface' ? [solid] : this.visible) : [EVERYTHING]);
  }

  dispose(): void {
    this.table.dispose();
    this.clearanceMap.dispose();
  }

  private tabulate(fn: TransferFunction): void {
    const { ranges, encoding } = this.volume;
    const { columns, rows, pages, entries, visible } = rasterise(fn, ranges);
    const [width, height] = [columns.samples.length, rows.samples.length];
    this.upload(entries, width, height * pages);
    this.variant = { TABLE_AXES: height > 1 ? 1 + pages : 1, TABLE_WIDTH: width.toFixed(1) };
    this.uniforms = {
      valueSpans: spanUniforms(columns, VALUE_SPANS, encoding.valueOffset, encoding.valueScale, 1),
      gradientSpans: spanUniforms(rows, GRADIENT_SPANS, 0, encoding.gradientScale, 1 / pages),
      firstEntry: [0.5 / width, 0.5 / (height * pages)],
      bendToDistance: (255 / 127) * encoding.bendScale * (fn.emphasisDistance ?? 1),
      unitDistance: fn.unitDistance ?? 1,
    };
    [this.tabled, this.visible] = [fn, visible];
    this.version++;
  }

  private upload(entries: Float32Array, width: number, height: number): void {
    if (this.table.image.width !== width || this.table.image.height !== height) {
      this.table.dispose();
      this.table = new DataTexture(null, width, height, RGBAFormat, HalfFloatType);
      this.table.minFilter = this.table.magFilter = LinearFilter;
    }
    const halves = new Uint16Array(entries.length);
    for (let at = 0; at < entries.length; at++) {
      if (entries[at] > 0) halves[at] = DataUtils.toHalfFloat(entries[at]);
    }
    this.table.image.data = halves;
    this.table.needsUpdate = true;
  }

  private mapEmptySpace(visible: readonly Box[]): void {
    const key = visible.map(({ value, gradient }) => [...value, ...gradient]).join();
    if (key === this.mapped) return;
    this.mapped = key;
    const { bricks } = this.volume;
    const occupied = bricks.touching(visible);
    this.occupiedBox = occupiedBounds(occupied, bricks);
    this.clearanceMap.image.data = clearance(occupied, bricks.dims);
    this.clearanceMap.needsUpdate = true;
  }
}

/** For each four spans: their scales, offsets and shares, from a stored number to a texture coordinate. */
function spanUniforms(
  axis: TableAxis,
  count: number,
  offset: number,
  scale: number,
  extent: number,
): number[] {
  const packed = Array<number>(3 * count).fill(0);
  axis.spans.forEach(([low, high], span) => {
    const at = 12 * Math.floor(span / 4) + (span % 4);
    packed[at] = scale / (high - low);
    packed[at + 4] = (offset - low) / (high - low);
    packed[at + 8] = axis.shareOf(span) * extent * (1 - 1 / axis.samples.length);
  });
  return packed;
}

function greyRampFor({ ranges: { value }, grid }: VolumeTextures): TransferFunction {
  const start = value[0] + (value[1] - value[0]) / 10;
  const opacityPoints: [number, number][] = [
    [start, 0],
    [value[1], 0.5],
  ];
  return { unitDistance: voxelSize(grid), layers: [{ type: 'curves', opacityPoints }] };
}
