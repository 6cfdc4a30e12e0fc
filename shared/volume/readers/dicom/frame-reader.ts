import type { Folder } from '../../../base/folder';
import type { ScalarType, Voxels } from '../../volume';
import { ByteStream, shortData } from '../bytes/byte-stream';
import { rawInflated } from '../bytes/inflate';
import type { ReadRange } from '../bytes/random-access';
import type { DecodeFrame } from '../codecs/coded-frame';
import { allocateVoxels, bytesOf, bytesPer, decodeInPlace } from '../scalar-types';
import { openBody } from './dicom-file';
import { frameBits, type Image, sharesChrominance } from './dicom-image';
import { framesInFragments } from './fragments';
import { explicitBig } from './transfer-syntax';

/** The stored samples of one frame, and how they are arranged. */
interface Samples {
  readonly values: Voxels;
  readonly arrangement: 'pixels' | 'planes' | 'pairs';
  /** Whether they are luminance and chrominance rather than red, green and blue. */
  readonly isYbr: boolean;
}

/** How much of the two chrominances goes into red, green and blue (PS3.3 C.7.6.3.1.2). */
const chrominanceWeights = [
  [0, 1.402],
  [-0.344136, -0.714136],
  [1.772, 0],
];

/** Reads the frames of one file. What they share is read once. */
export class FrameReader {
  private body?: Promise<ReadRange>;
  private fragments?: Promise<Uint8Array[]>;

  constructor(
    private readonly folder: Folder,
    private readonly image: Image,
    private readonly decodeFrame: DecodeFrame,
  ) {}

  /** The stored values of one sample of each pixel. Colour comes as red, green and blue. */
  async read(frame: number, sample: number): Promise<Voxels> {
    const samples = await this.samplesOf(frame);
    keepStoredBits(samples.values, this.image);
    return this.image.samples === 1 ? samples.values : channelOf(samples, this.image, sample);
  }

  private async samplesOf(frame: number): Promise<Samples> {
    const { image } = this;
    const { encoding, columns, rows, samples, photometric } = image;
    const read = await (this.body ??= openBody(this.folder, image.body));
    const bits = frameBits(image);
    if (encoding === 'native') {
      const start = image.pixelsAt + (frame * bits) / 8;
      return plainSamples(
        await read(Math.floor(start), Math.ceil(start + bits / 8)),
        image,
        (frame * bits) % 8,
      );
    }
    this.fragments ??= read(image.pixelsAt, Infinity).then((data) =>
      framesInFragments(data, image.frameCount),
    );
    const bytes = (await this.fragments)[frame];
    if (encoding === 'plain fragments') return plainSamples(bytes, image);
    if (encoding === 'deflated fragments') {
      return plainSamples(await rawInflated(ByteStream.of(bytes)).take(Math.ceil(bits / 8)), image);
    }
    const decoded = await this.decodeFrame({
      codec: encoding,
      bytes,
      columns,
      rows,
      samples,
      bytesPerSample: bytesPer(image.type),
      isRgb: photometric === 'RGB',
    });
    const values = allocateVoxels([columns, rows, samples], image.type);
    if (decoded.bytesPerSample === values.BYTES_PER_ELEMENT) bytesOf(values).set(decoded.bytes);
    else
      values.set(valuesIn(decoded.bytes, decoded.bytesPerSample === 1 ? 'uint8' : 'uint16', values.length));
    // JPEG 2000 undoes its own colour transforms, YBR_RCT and YBR_ICT.
    const isYbr = !decoded.isConverted && /^YBR_(FULL|PARTIAL)/.test(photometric);
    return { values, arrangement: decoded.isPlanar ? 'planes' : 'pixels', isYbr };
  }
}

function plainSamples(bytes: Uint8Array, image: Image, firstBit = 0): Samples {
  const needed = Math.ceil((firstBit + frameBits(image)) / 8);
  if (bytes.length < needed) throw shortData(needed, bytes.length, 'A frame');
  const count = frameBits(image) / image.bitsAllocated;
  const arrangement = sharesChrominance(image) ? 'pairs' : image.isPlanar ? 'planes' : 'pixels';
  const values =
    image.bitsAllocated === 1
      ? allocateVoxels([count], 'uint8').map(
          (_, at) => (bytes[(firstBit + at) >>> 3] >> ((firstBit + at) & 7)) & 1,
        )
      : valuesIn(bytes, image.type, count, image.body.syntax !== explicitBig);
  return { values, arrangement, isYbr: image.photometric.startsWith('YBR') };
}

function valuesIn(bytes: Uint8Array, type: ScalarType, count: number, littleEndian = true): Voxels {
  const values = allocateVoxels([count], type);
  bytesOf(values).set(bytes.subarray(0, values.byteLength));
  decodeInPlace(values, type, littleEndian);
  return values;
}

/** The other bits of a pixel may hold overlays or noise, and a signed value may not be extended into them. */
function keepStoredBits(values: Voxels, { type, bitsAllocated, bitsStored, highBit, encoding }: Image): void {
  if (bitsStored >= bitsAllocated || bitsAllocated > 32) return;
  const isShifted = !encoding.startsWith('jpeg') && highBit >= bitsStored - 1 && highBit < bitsAllocated;
  const up = 31 - (isShifted ? highBit : bitsStored - 1);
  const down = 32 - bitsStored;
  if (type.startsWith('int')) for (let i = 0; i < values.length; i++) values[i] = (values[i] << up) >> down;
  else for (let i = 0; i < values.length; i++) values[i] = (values[i] << up) >>> down;
}

function channelOf({ values, arrangement, isYbr }: Samples, image: Image, channel: number): Voxels {
  const area = image.columns * image.rows;
  const sampleAt = {
    pixels: (pixel: number, sample: number) => values[pixel * image.samples + sample],
    planes: (pixel: number, sample: number) => values[sample * area + pixel],
    pairs: (pixel: number, sample: number) =>
      values[4 * (pixel >> 1) + (sample === 0 ? pixel & 1 : sample + 1)],
  }[arrangement];
  const plane = allocateVoxels([area], image.type);
  if (!isYbr || image.samples !== 3) return plane.map((_, pixel) => sampleAt(pixel, channel));

  const levels = 2 ** image.bitsStored;
  const [blue, red] = chrominanceWeights[channel];
  // The partial range of video puts black at 16 and white at 235, of 255.
  const isPartial = image.photometric.includes('PARTIAL');
  return plane.map((_, pixel) => {
    const luminance = sampleAt(pixel, 0);
    const chrominance = blue * (sampleAt(pixel, 1) - levels / 2) + red * (sampleAt(pixel, 2) - levels / 2);
    const value = isPartial
      ? ((luminance - levels / 16) * 255) / 219 + (chrominance * 255) / 224
      : luminance + chrominance;
    return Math.max(0, Math.min(Math.round(value), levels - 1));
  });
}
