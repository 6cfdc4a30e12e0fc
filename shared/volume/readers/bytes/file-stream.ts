import { decodeText } from '../../../base/decode-text';
import type { Folder } from '../../../base/folder';
import { ByteStream } from './byte-stream';
import { inflated, isGzip } from './inflate';

/** The first read is small because it is often only for a header. */
const firstReadSize = 2 ** 16;
const readSize = 2 ** 22;
const longestRecodedText = 2 ** 24;

/** A file's bytes exactly as stored. */
export async function fileStream(folder: Folder, path: string): Promise<ByteStream> {
  const size = await folder.size(path);
  let at = 0;
  const chunkAt = (start: number, length: number): Promise<Uint8Array> =>
    folder.read(path, start, Math.min(size, start + length));
  async function* read(): AsyncGenerator<Uint8Array, void> {
    let ahead: { start: number; chunk: Promise<Uint8Array> } | undefined;
    for (let count = 0; at < size; count++) {
      const coming = ahead?.start === at ? ahead.chunk : chunkAt(at, count === 0 ? firstReadSize : readSize);
      // Whoever has come this far wants the voxels. The next chunk is fetched while this one is worked on.
      const start = at + readSize;
      ahead = count > 1 && start < size ? { start, chunk: chunkAt(start, readSize) } : undefined;
      ahead?.chunk.catch(() => undefined);
      const chunk = await coming;
      if (chunk.length === 0) return;
      at += chunk.length;
      yield chunk;
    }
  }
  const seek = (count: number): number => {
    const moved = Math.min(count, size - at);
    at += moved;
    return moved;
  };
  return new ByteStream(read(), { most: size, seek });
}

/** A file's bytes, inflated if the whole file is gzipped. */
export async function unwrappedStream(folder: Folder, path: string): Promise<ByteStream> {
  const stream = await fileStream(folder, path);
  return isGzip(await stream.peek(3)) ? inflated(stream) : stream;
}

/** A file that begins with a text header, as plain 8-bit text even if an editor saved it otherwise. */
export async function headerStream(folder: Folder, path: string): Promise<ByteStream> {
  const stream = await unwrappedStream(folder, path);
  const head = await stream.peek(512);
  if (isUtf16(head) || hasOnlyCarriageReturns(head)) {
    const text = decodeText(await stream.take(longestRecodedText));
    return ByteStream.of(new TextEncoder().encode(text.replace(/\r\n?/g, '\n')));
  }
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) await stream.skip(3);
  return stream;
}

function isUtf16(head: Uint8Array): boolean {
  return head.subarray(0, 8).some((byte) => byte === 0) && isText(decodeText(head.subarray(0, 16)));
}

function hasOnlyCarriageReturns(head: Uint8Array): boolean {
  const isWritten =
    isText(decodeText(head.subarray(0, 8))) && head.subarray(0, 64).every((byte) => byte >= 9);
  return isWritten && head.includes(13) && !head.includes(10);
}

function isText(text: string): boolean {
  return /^[\t\n\r -~]+$/.test(text);
}

/** The next line of a header as text, or null at the end. */
export async function textLine(stream: ByteStream): Promise<string | null> {
  const line = await stream.line();
  return line && decodeText(line);
}

/** The same bytes as `headerStream`, from a position that an earlier stream reached. */
export async function streamAt(folder: Folder, path: string, position: number): Promise<ByteStream> {
  const stream = await headerStream(folder, path);
  await stream.skip(position - stream.position);
  return stream;
}
