import { DataTexture, DataUtils, HalfFloatType, LinearFilter, RGBAFormat } from 'three';
import type { TableAxis } from '../../../shared/transfer/gpu/table-axis';
import { GRADIENT_SPANS, rasterise, VALUE_SPANS } from '../../../shared/transfer/gpu/transfer-table';
import type { Box } from '../../../shared/transfer/layer-kind';
import type { TransferFunction } from '../../../shared/transfer/transfer-function';
import { ShownRange } from '../../../shared/volume/gpu/shown-range';
import { voxelSize } from '../../../shared/volume/placement';
import type { ChannelLook, Look } from './look';
import type { VolumeTextures } from './volume-textures';

const EVERYTHING: Box = { value: [-Infinity, Infinity], gradient: [-Infinity, Infinity] };

/** One channel's transfer function as a table on the GPU. */
export class Classification {
  /** Counts the changes to the table, whose content no uniform shows. */
  version = 0;
  table = new DataTexture();
  /** Whether the table has more than one row, and a second page for samples far from a boundary's centre. */
  hasRows = false;
  hasEmphasis = false;
  /** Whether that second page is all clear, so that it need not be read. */
  isClearOffCentre = false;
  /** Whether its entries are evenly spread, with no narrow feature magnified. */
  isEven = true;
  /** This channel's part of each of the shader's arrays. */
  uniforms: Record<string, number[]> = {};
  /** An outline around the samples that are shown, or around all of them if nothing is to be skipped. */
  shown: ShownRange;

  private readonly greyRamp: TransferFunction;
  private tabled?: { fn: TransferFunction; secondAxis?: VolumeTextures; visible: readonly Box[] };

  /** `unitScale` is the length of the volume's unit in that of the ray grid. */
  constructor(
    private readonly volume: VolumeTextures,
    private readonly unitScale: number,
  ) {
    this.greyRamp = greyRampFor(volume);
    this.shown = this.rangeOf([]);
  }

  follow(
    look: ChannelLook,
    mode: Look['mode'],
    secondAxis: VolumeTextures | undefined,
    skipping: boolean,
  ): void {
    const fn = look.transferFunction ?? this.greyRamp;
    if (fn !== this.tabled?.fn || secondAxis !== this.tabled.secondAxis) this.tabulate(fn, secondAxis);
    const { ranges, encoding } = this.volume;
    const isoValue = look.isoValue ?? (ranges.value[0] + ranges.value[1]) / 2;
    this.uniforms.isoValue = [(isoValue - encoding.valueOffset) / encoding.valueScale];
    const solid: Box = { ...EVERYTHING, value: [isoValue - 1e-5 * encoding.valueScale, Infinity] };
    const boxes = look.isHidden ? [] : mode === 'isosurface' ? [solid] : (this.tabled?.visible ?? []);
    const shown = this.rangeOf(skipping ? boxes : [EVERYTHING]);
    if (!shown.equals(this.shown)) this.shown = shown;
  }

  dispose(): void {
    this.table.dispose();
  }

  /** The margin takes in what the GPU's rounding adds to the data. */
  private rangeOf(boxes: readonly Box[]): ShownRange {
    const { min, max } = this.volume.ranges;
    const margin = 1e-3 * (max - min) + 1e-6 * (Math.max(Math.abs(min), Math.abs(max)) || 1);
    return new ShownRange(boxes, [min - margin, max + margin]);
  }

  private tabulate(fn: TransferFunction, secondAxis: VolumeTextures | undefined): void {
    const { ranges, encoding } = this.volume;
    const { columns, rows, pages, entries, visible } = rasterise(fn, ranges, secondAxis?.ranges);
    const width = columns.samples.length;
    const height = rows.samples.length;
    this.upload(entries, width, height * pages);
    this.hasRows = height > 1;
    this.hasEmphasis = this.hasRows && pages > 1;
    this.isClearOffCentre =
      this.hasEmphasis && entries.subarray(entries.length / 2).every((part) => part === 0);
    this.isEven = columns.spans.length === 1 && (height === 1 || rows.spans.length === 1);
    const upright = secondAxis?.encoding ?? { valueOffset: 0, valueScale: encoding.gradientScale };
    this.uniforms = {
      valueSpans: spanUniforms(columns, VALUE_SPANS, encoding.valueOffset, encoding.valueScale, 1),
      gradientSpans: spanUniforms(rows, GRADIENT_SPANS, upright.valueOffset, upright.valueScale, 1 / pages),
      firstEntry: [0.5 / width, 0.5 / (height * pages)],
      bendToDistance: [(255 / 127) * encoding.bendScale * (fn.emphasisDistance ?? 1)],
      perUnitDistance: [1 / ((fn.unitDistance ?? 1) * this.unitScale)],
    };
    // A brick knows its own gradients, and nothing of another channel's values.
    const boxes = secondAxis ? visible.map(({ value }) => ({ ...EVERYTHING, value })) : visible;
    this.tabled = { fn, secondAxis, visible: boxes };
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
