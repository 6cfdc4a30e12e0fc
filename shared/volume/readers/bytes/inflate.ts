import adler32 from 'adler-32';
import crc32 from 'crc-32';
import { Gunzip, Inflate, Unzlib } from 'fflate';
import { InputError } from '../../../base/input-error';
import { ByteStream, joinBytes, shortData, viewOf } from './byte-stream';

/** Deflate cannot shrink data by more than this. */
export const deflateGrowth = 1032;
/** Fed in pieces this small, the inflater overshoots what is wanted by 32 MiB at worst. */
const pieceSize = 2 ** 15;
/** How far past the wanted bytes to look for the end of the data, where its checksum is. */
const longestSurplus = 2 ** 16;

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b && head[2] === 8;
}

function isZlib(head: Uint8Array): boolean {
  return (head[0] & 0x0f) === 8 && (head[0] * 256 + head[1]) % 31 === 0;
}

/** Inflates gzip or zlib data. Damaged data ends early or fails `verify`. */
export async function inflated(source: ByteStream): Promise<ByteStream> {
  const head = await source.peek(3);
  if (!isGzip(head) && !isZlib(head)) {
    throw new InputError('The header says that the data is compressed, but it is neither gzip nor zlib.');
  }
  const inflater = new Inflater(isGzip(head));
  const stream: ByteStream = new ByteStream(inflater.inflate(source), {
    most: source.most * deflateGrowth,
    async verify() {
      const ended = (await stream.skip(longestSurplus)) < longestSurplus;
      if (ended && !inflater.checksumFollows()) {
        throw new InputError('The compressed data is damaged: its checksum does not match.');
      }
    },
  });
  return stream;
}

/** Inflates deflate data that has neither a header nor a checksum. Damaged data ends early. */
export function rawInflated(source: ByteStream): ByteStream {
  async function* inflate(): AsyncGenerator<Uint8Array, void> {
    const output: Uint8Array[] = [];
    const decoder = new Inflate((chunk) => output.push(chunk));
    for await (const piece of source.pieces(Infinity, pieceSize)) {
      try {
        decoder.push(piece);
      } catch {
        return;
      }
      yield* output.splice(0);
    }
  }
  return source.decodedBy(inflate(), deflateGrowth);
}

/** Inflates a block of gzip or zlib data, which must fill `target`. */
export async function inflateInto(block: Uint8Array, target: Uint8Array): Promise<void> {
  if (!isGzip(block) && !isZlib(block)) throw new InputError('The compressed data is damaged.');
  const stream = await inflated(ByteStream.of(block));
  const found = await stream.fill(target);
  if (found < target.length) throw shortData(target.length, found, 'A block of compressed data');
  await stream.verify();
}

/** fflate ignores checksums and does not say where the data ended, so this looks near the last output. */
class Inflater {
  private checksum: number;
  private memberBegins = false;
  private lastInput: Uint8Array[] = [];

  constructor(private readonly gzip: boolean) {
    this.checksum = gzip ? 0 : 1;
  }

  async *inflate(source: ByteStream): AsyncGenerator<Uint8Array, void> {
    const output: Uint8Array[] = [];
    const decoder = this.createDecoder(output);
    for await (const piece of source.pieces(Infinity, pieceSize)) {
      let broken = false;
      try {
        decoder.push(piece);
      } catch {
        // Also thrown for padding after good data; a real fault shows as short data or a wrong checksum.
        broken = true;
      }
      if (output.length > 0) this.lastInput = this.lastInput.slice(-1);
      if (this.lastInput.length < 3) this.lastInput.push(piece);
      yield* output.splice(0);
      if (broken) return;
    }
  }

  checksumFollows(): boolean {
    const tail = viewOf(joinBytes(this.lastInput));
    for (let at = tail.byteLength - 4; at >= 0; at--) {
      if (tail.getInt32(at, this.gzip) === this.checksum) return true;
    }
    return false;
  }

  private createDecoder(output: Uint8Array[]): Gunzip | Unzlib {
    const collect = (chunk: Uint8Array): void => {
      if (chunk.length === 0) return;
      this.checksum = (this.gzip ? crc32 : adler32).buf(chunk, this.memberBegins ? 0 : this.checksum);
      this.memberBegins = false;
      output.push(chunk);
    };
    if (!this.gzip) return new Unzlib(collect);
    const gunzip = new Gunzip(collect);
    gunzip.onmember = () => (this.memberBegins = true);
    return gunzip;
  }
}
