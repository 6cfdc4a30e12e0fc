import { InputError } from '../../../base/input-error';
import type { ScalarType, Voxels } from '../../volume';
import { joinBytes, shortData } from '../bytes/byte-stream';
import { halfFloat } from '../bytes/half-floats';
import { deflateGrowth, inflateInto } from '../bytes/inflate';
import { expandPackBits } from '../bytes/pack-bits';
import { expandZstd } from '../bytes/zstd';
import { allocateVoxels, bytesOf, decodeInPlace, scalarTypes } from '../scalar-types';
import { expandLzw } from './lzw';
import { packedValue, type Picture, type PictureShape } from './picture';
import { damagedTiff, type TiffPage } from './tiff-file';

/** A strip or a tile, as its decoder needs to know it. */
interface Block {
  readonly page: TiffPage;
  readonly columns: number;
  readonly rows: number;
  readonly samples: number;
}

interface Compression {
  /** It cannot shrink data by more than this, so a size that is out of proportion is refused before allocating. */
  readonly growth: number;
  expand(source: Uint8Array, target: Uint8Array, block: Block): void | Promise<void>;
}

const filling =
  (expand: (source: Uint8Array, target: Uint8Array) => number) =>
  (source: Uint8Array, target: Uint8Array): void => {
    const found = expand(source, target);
    if (found < target.length) throw shortData(target.length, found, 'A block of compressed data');
  };

const compressions = new Map<number, Compression>([
  [1, { growth: 1, expand: (source, target) => target.set(source.subarray(0, target.length)) }],
  [5, { growth: 2731, expand: filling(expandLzw) }],
  [7, { growth: 1024, expand: expandJpeg }],
  [8, { growth: deflateGrowth, expand: inflateInto }],
  [32773, { growth: 64, expand: filling(expandPackBits) }],
  [32946, { growth: deflateGrowth, expand: inflateInto }],
  [50000, { growth: 2 ** 15, expand: expandZstd }],
]);

const otherCompressions: readonly (readonly [codes: readonly number[], name: string])[] = [
  [[2, 3, 4], 'CCITT fax coding'],
  [[6], 'the old kind of JPEG'],
  [[33003, 33004, 33005, 34712], 'JPEG 2000'],
  [[34887], 'LERC'],
  [[34925], 'LZMA'],
  [[50001], 'WebP'],
  [[50002], 'JPEG XL'],
];

interface PageFormat extends PictureShape {
  readonly bits: number;
  readonly isHalfFloat: boolean;
}

export async function formatOf(page: TiffPage): Promise<PageFormat> {
  const columns = await page.number('width', 0);
  const rows = await page.number('height', 0);
  const samples = await page.number('samplesPerPixel', 1);
  const bits = await page.number('bitsPerSample', 1);
  if (![columns, rows, samples, bits].every((size) => Number.isSafeInteger(size) && size > 0))
    throw damagedTiff();
  const sampleFormat = await page.number('sampleFormat', 1);
  const kind = ['', 'uint', 'int', 'float', 'uint'].at(sampleFormat) ?? 'complex';
  const isHalfFloat = kind === 'float' && bits === 16;
  const widened = kind === 'uint' ? ([8, 16, 32].find((width) => width >= bits) ?? bits) : bits;
  const type = scalarTypes.find((type) => type === (isHalfFloat ? 'float32' : `${kind}${widened}`));
  if (!type) throw new InputError(`TIFF samples of format ${sampleFormat} with ${bits} bits cannot be read.`);
  return { columns, rows, samples, type, bits, isHalfFloat };
}

export async function compressionOf(page: TiffPage): Promise<Compression> {
  const code = await page.number('compression', 1);
  const compression = compressions.get(code);
  if (compression) return compression;
  const name = otherCompressions.find(([codes]) => codes.includes(code))?.[1] ?? `method ${code}`;
  throw new InputError(
    `This TIFF is compressed with ${name}, which cannot be read. Convert it first, such as with "tiffcp -c zip".`,
  );
}

/** `skipped` counts uncompressed pictures after this page's own, which is how ImageJ writes large stacks. */
export async function tiffPicture(page: TiffPage, name: string, skipped = 0): Promise<Picture> {
  const format = await formatOf(page);
  const shift = (skipped * format.columns * format.rows * format.samples * format.bits) / 8;
  return { ...format, name, read: (sample) => readSample(page, format, sample, shift) };
}

async function readSample(
  page: TiffPage,
  format: PageFormat,
  sample: number,
  shift: number,
): Promise<Voxels> {
  const { columns, rows, type, bits } = format;
  const compression = await compressionOf(page);
  const isTiled = page.has('tileWidth');
  const width = await page.number('tileWidth', columns);
  const height = isTiled
    ? await page.number('tileLength', 0)
    : Math.min(rows, (await page.number('rowsPerStrip', rows)) || rows);
  const isPlanar = (await page.number('planarConfiguration', 1)) === 2;
  const samples = isPlanar ? 1 : format.samples;
  const across = Math.ceil(columns / width);
  const count = across * Math.ceil(rows / height);
  const first = isPlanar ? sample * count : 0;
  const offsets = await page.numbers(page.has('tileOffsets') ? 'tileOffsets' : 'stripOffsets');
  const lengths = await page.numbers(page.has('tileByteCounts') ? 'tileByteCounts' : 'stripByteCounts');
  const rowBytes = Math.ceil((width * samples * bits) / 8);
  if (![width, height].every((size) => Number.isInteger(size) && size > 0) || offsets.length < first + count)
    throw damagedTiff();
  if (rowBytes * across * rows > page.file.size * compression.growth) throw damagedTiff();

  const plane = allocateVoxels([columns, rows], type);
  for (let index = 0; index < count; index++) {
    const left = (index % across) * width;
    const top = Math.floor(index / across) * height;
    const block = { page, columns: width, rows: isTiled ? height : Math.min(height, rows - top), samples };
    const size = rowBytes * block.rows;
    // A tile that was never written has neither a place nor a length.
    if (offsets[first + index] === 0 && lengths[first + index] === 0) continue;
    const stored = await page.file.readExactly(
      offsets[first + index] + shift,
      compression.growth === 1 ? size : lengths[first + index],
    );
    if (size > stored.length * compression.growth) throw damagedTiff();
    const bytes = bytesOf(allocateVoxels([size], 'uint8'));
    await compression.expand(
      (await page.number('fillOrder', 1)) === 2 ? stored.map(reversedBits) : stored,
      bytes,
      block,
    );
    const values = await valuesOf(bytes, block, format);
    const length = Math.min(width, columns - left);
    for (let row = 0; row < Math.min(height, rows - top); row++) {
      const from = row * width * samples + (isPlanar ? 0 : sample);
      const to = (top + row) * columns + left;
      if (samples === 1) plane.set(values.subarray(from, from + length), to);
      else
        for (let column = 0; column < length; column++) plane[to + column] = values[from + column * samples];
    }
  }
  return plane;
}

function reversedBits(byte: number): number {
  return [0, 1, 2, 3, 4, 5, 6, 7].reduce((sum, bit) => sum | (((byte >> bit) & 1) << (7 - bit)), 0);
}

async function valuesOf(
  bytes: Uint8Array,
  { page, columns, rows, samples }: Block,
  format: PageFormat,
): Promise<Voxels> {
  const { bits, isHalfFloat } = format;
  const type: ScalarType = isHalfFloat ? 'uint16' : format.type;
  const rowLength = columns * samples;
  const values = allocateVoxels([rowLength, rows], type);
  if (bits !== 8 * values.BYTES_PER_ELEMENT) {
    for (let row = 0; row < rows; row++) {
      const packed = bytes.subarray((row * bytes.length) / rows);
      for (let at = 0; at < rowLength; at++) values[row * rowLength + at] = packedValue(packed, at, bits);
    }
    return values;
  }
  const predictor = await page.number('predictor', 1);
  if (![1, 2, 3].includes(predictor) || (predictor === 2 && bits > 32)) {
    throw new InputError(
      `TIFF predictor ${predictor} cannot be read for ${bits} bits. Convert it first, such as with "tiffcp -c zip".`,
    );
  }
  if (predictor === 3) joinBytePlanes(bytes, bytesOf(values), rowLength, bits / 8, samples);
  else bytesOf(values).set(bytes);
  decodeInPlace(values, type, predictor === 3 || page.file.littleEndian);
  // The differences are those of the bits as whole numbers, even where the samples are floats.
  if (predictor === 2) sumRows(bits === 32 ? new Uint32Array(values.buffer) : values, rowLength, samples);
  return isHalfFloat ? Float32Array.from(values, halfFloat) : values;
}

/** Undoes the storing of each value as its difference from the same sample of the pixel before. */
function sumRows(values: Voxels, rowLength: number, samples: number): void {
  for (let start = 0; start < values.length; start += rowLength) {
    for (let at = start + samples; at < start + rowLength; at++) values[at] += values[at - samples];
  }
}

/** The floating-point predictor stores all first bytes of a row, then all second ones, each as a difference. */
function joinBytePlanes(
  source: Uint8Array,
  target: Uint8Array,
  rowLength: number,
  width: number,
  samples: number,
): void {
  sumRows(source, rowLength * width, samples);
  for (let start = 0; start < source.length; start += rowLength * width) {
    for (let byte = 0; byte < width; byte++) {
      for (let at = 0; at < rowLength; at++)
        target[start + at * width + width - 1 - byte] = source[start + byte * rowLength + at];
    }
  }
}

/** The tables that all blocks share are a JPEG stream of their own, whose end is joined to the block's start. */
async function expandJpeg(source: Uint8Array, target: Uint8Array, { page, ...size }: Block): Promise<void> {
  const { decodeFrame } = await import('../codecs/decode-frame');
  const tables = await page.bytes('jpegTables');
  const bytes = tables.length > 4 ? joinBytes([tables.subarray(0, -2), source.subarray(2)]) : source;
  const isRgb = (await page.number('photometric', 1)) === 2;
  const decoded = await decodeFrame({ codec: 'jpeg', bytes, ...size, bytesPerSample: 1, isRgb });
  if (decoded.bytes.length !== target.length || (decoded.isPlanar && size.samples > 1)) throw damagedTiff();
  target.set(decoded.bytes);
}
