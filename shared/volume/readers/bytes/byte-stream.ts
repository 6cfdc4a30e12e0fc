import { InputError } from '../../../base/input-error';

export type Chunks = AsyncIterator<Uint8Array, void>;

interface Traits {
  /** No more bytes than this can come, so a header that asks for more is refused before allocating. */
  readonly most: number;
  /** Moves past bytes without reading them, and says how many there were. */
  readonly seek?: (count: number) => number;
  /** Runs after the last byte that was wanted, to throw if a checksum shows damage. */
  readonly verify?: () => Promise<void>;
}

const longestLine = 2 ** 20;
const lineFeed = 10;
const carriageReturn = 13;

/** Bytes pulled on demand from a file or a decoder, so that nothing is read or inflated past what is asked for. */
export class ByteStream {
  /** How many bytes have been consumed. */
  position = 0;
  private pending: Uint8Array = new Uint8Array(0);

  constructor(
    private readonly chunks: Chunks,
    private readonly traits: Traits,
  ) {}

  static of(bytes: Uint8Array): ByteStream {
    const next = (): Promise<IteratorResult<Uint8Array, void>> =>
      Promise.resolve({ done: true, value: undefined });
    const stream = new ByteStream({ next }, { most: bytes.length });
    stream.pending = bytes;
    return stream;
  }

  /** An upper bound on the bytes still to come. */
  get most(): number {
    return Math.max(0, this.traits.most - this.position);
  }

  /** The next bytes, up to `limit`; empty only at the end. */
  async some(limit = Infinity): Promise<Uint8Array> {
    if (this.pending.length === 0 && limit > 0) this.pending = await this.pull();
    const chunk = this.pending.subarray(0, Math.min(limit, this.pending.length));
    this.pending = this.pending.subarray(chunk.length);
    this.position += chunk.length;
    return chunk;
  }

  /** The next `count` bytes in pieces of at most `size`. */
  async *pieces(count = Infinity, size = Infinity): AsyncGenerator<Uint8Array, void> {
    for (let left = count; left > 0;) {
      const chunk = await this.some(Math.min(left, size));
      if (chunk.length === 0) return;
      left -= chunk.length;
      yield chunk;
    }
  }

  /** The next `count` bytes, or fewer at the end, left in the stream. */
  async peek(count: number): Promise<Uint8Array> {
    const parts = this.pending.length > 0 ? [this.pending] : [];
    for (let length = this.pending.length; length < count;) {
      const chunk = await this.pull();
      if (chunk.length === 0) break;
      parts.push(chunk);
      length += chunk.length;
    }
    this.pending = joinBytes(parts);
    return this.pending.subarray(0, Math.min(count, this.pending.length));
  }

  /** Whatever is at hand, left in the stream; empty only at the end. */
  async buffered(): Promise<Uint8Array> {
    await this.peek(1);
    return this.pending;
  }

  async take(count: number): Promise<Uint8Array> {
    return this.some((await this.peek(count)).length);
  }

  /** Returns how many bytes there were to skip. */
  async skip(count: number): Promise<number> {
    const start = this.position;
    await this.some(Math.min(count, this.pending.length));
    if (this.traits.seek) this.position += this.traits.seek(start + count - this.position);
    while ((await this.some(start + count - this.position)).length > 0);
    return this.position - start;
  }

  /** Returns how much of `target` was filled. */
  async fill(target: Uint8Array, onProgress?: (fraction: number) => void): Promise<number> {
    let filled = 0;
    for await (const chunk of this.pieces(target.length)) {
      target.set(chunk, filled);
      filled += chunk.length;
      onProgress?.(filled / target.length);
    }
    return filled;
  }

  /** The next line without its ending, or null at the end. */
  async line(): Promise<Uint8Array | null> {
    for (let reach = 256; reach <= longestLine; reach *= 16) {
      const ahead = await this.peek(reach);
      if (ahead.length === 0) return null;
      const end = ahead.indexOf(lineFeed);
      if (end < 0 && ahead.length === reach) continue;
      const line = await this.some(end < 0 ? ahead.length : end + 1);
      let length = end < 0 ? line.length : end;
      while (line[length - 1] === carriageReturn) length--;
      return line.subarray(0, length);
    }
    throw new InputError('A line of the header is longer than the limit of 1 MiB.');
  }

  /** The next `count` bytes as a stream of their own. */
  limitedTo(count: number): ByteStream {
    return new ByteStream(this.pieces(count), { most: Math.min(count, this.most) });
  }

  /** A stream that `chunks` makes from this one, at most `growth` times as long. */
  decodedBy(chunks: Chunks, growth = 1): ByteStream {
    return new ByteStream(chunks, { most: this.most * growth, verify: () => this.verify() });
  }

  async verify(): Promise<void> {
    await this.traits.verify?.();
  }

  private async pull(): Promise<Uint8Array> {
    for (;;) {
      const next = await this.chunks.next();
      if (next.done) return new Uint8Array(0);
      if (next.value.length > 0) return next.value;
    }
  }
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** One character for each byte, for recognising and tokenising. */
export function asciiOf(bytes: Uint8Array): string {
  return new TextDecoder('latin1').decode(bytes);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function shortData(expected: number, found: number, place = 'The data'): InputError {
  return new InputError(`${place} is too short: expected ${expected} bytes, found ${found}.`);
}
