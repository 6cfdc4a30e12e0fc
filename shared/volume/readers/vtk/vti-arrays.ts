import type { XmlElement } from '@rgrove/parse-xml';
import { InputError } from '../../../base/input-error';
import { attributeOf, childrenOf } from '../../../base/parse-xml';
import type { ScalarType } from '../../volume';
import { ByteStream, shortData } from '../bytes/byte-stream';
import { deflateGrowth, inflated } from '../bytes/inflate';
import { expandLz4, lz4Growth } from '../bytes/lz4';
import { fromBase64, fromNumbers } from '../bytes/text-encodings';
import { attributesOf, badField } from '../header-fields';
import { allocateVoxels, bytesOf, bytesPer, decodeInPlace, typeNamed } from '../scalar-types';
import type { XmlOutline } from './xml-outline';

const mostBlocks = 2 ** 22;

/** Decodes the `DataArray` elements of one file. */
export class VtiArrays {
  private readonly littleEndian: boolean;
  private readonly sizeType: ScalarType;
  private readonly compressor: string;

  constructor(
    private readonly outline: XmlOutline,
    private readonly streamAt: (position: number) => Promise<ByteStream>,
  ) {
    const file = attributesOf(outline.root);
    this.littleEndian = file.text('byte_order')?.toLowerCase() !== 'bigendian';
    this.sizeType = file.text('header_type')?.toLowerCase() === 'uint64' ? 'uint64' : 'uint32';
    this.compressor = file.text('compressor') ?? '';
  }

  isLittleEndian(array: XmlElement): boolean {
    return this.littleEndian || formatOf(array) === 'ascii';
  }

  /** The array's values as stored, which should be `bytes` long. */
  async open(array: XmlElement, bytes: number): Promise<ByteStream> {
    if (formatOf(array) === 'ascii') {
      const type = typeOf(array);
      return fromNumbers(await this.inlineText(array), type, bytes / bytesPer(type));
    }
    const stream =
      formatOf(array) === 'binary' ? fromBase64(await this.inlineText(array)) : await this.appended(array);
    if (this.compressor === '') return stream.limitedTo((await this.readSizes(stream, 1))[0]);
    if (!/zlib|lz4/i.test(this.compressor)) {
      const name = this.compressor.replace(/^vtk|DataCompressor$/g, '').slice(0, 40);
      throw new InputError(
        `The data is compressed with ${name}, which cannot be read. Save it again in ParaView with zlib, LZ4 or no compression.`,
      );
    }
    return stream.decodedBy(this.inflateBlocks(stream), deflateGrowth);
  }

  private async inlineText(array: XmlElement): Promise<ByteStream> {
    const ownText = array.children.map((child) =>
      child.type === 'text' && 'text' in child ? child.text : '',
    );
    const [start = 0, end = 0] = ownText.join('').match(/\d+/g)?.map(Number) ?? [];
    return (await this.streamAt(start)).limitedTo(end - start);
  }

  private async appended(array: XmlElement): Promise<ByteStream> {
    const { root, appendedAt } = this.outline;
    if (appendedAt === null)
      throw new InputError('The array refers to appended data, but the file has none.');
    const stream = await this.streamAt(appendedAt + (attributesOf(array).integer('offset', 0) ?? 0));
    const encoding = attributeOf(childrenOf(root, 'AppendedData').at(0), 'encoding');
    return encoding?.toLowerCase() === 'raw' ? stream : fromBase64(stream);
  }

  /** The data starts with the number of blocks, their size, the last one's size, and each one's stored size. */
  private async *inflateBlocks(stream: ByteStream): AsyncGenerator<Uint8Array, void> {
    const [count, fullSize, lastSize] = await this.readSizes(stream, 3);
    if (count > Math.min(mostBlocks, stream.most))
      throw new InputError(`The data claims to have ${count} blocks.`);
    for (const [index, storedSize] of (await this.readSizes(stream, count)).entries()) {
      const size = (index === count - 1 && lastSize) || fullSize;
      const stored = await stream.take(storedSize);
      if (/lz4/i.test(this.compressor)) {
        if (stored.length < storedSize || size > storedSize * lz4Growth) return;
        const expanded = bytesOf(allocateVoxels([size], 'uint8'));
        expandLz4(stored, expanded);
        yield expanded;
        continue;
      }
      if (stored.length < 3) return;
      const block = await inflated(ByteStream.of(stored));
      const pieces = block.pieces(size);
      // The last piece is held back until the checksum is known, since the reader may not ask again.
      let held: Uint8Array = new Uint8Array(0);
      for await (const piece of pieces) {
        yield held;
        held = piece;
      }
      const isWhole = block.position === size;
      if (isWhole) await block.verify();
      yield held;
      if (!isWhole) return;
    }
  }

  private async readSizes(stream: ByteStream, count: number): Promise<number[]> {
    const sizes = allocateVoxels([count], this.sizeType);
    const found = await stream.fill(bytesOf(sizes));
    if (found < sizes.byteLength) throw shortData(sizes.byteLength, found, "The data's own header");
    decodeInPlace(sizes, this.sizeType, this.littleEndian);
    return Array.from(sizes);
  }
}

export function typeOf(array: XmlElement): ScalarType {
  return typeNamed(attributesOf(array).required('type'), {});
}

function formatOf(array: XmlElement): string {
  const format = attributesOf(array).required('format').toLowerCase();
  if (['ascii', 'binary', 'appended'].includes(format)) return format;
  throw badField('format', format, 'ascii, binary or appended');
}
