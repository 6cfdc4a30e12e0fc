import { type ByteStream, joinBytes } from './byte-stream';

/** Gives the bytes from `start` up to `end`, or fewer where they end. */
export type ReadRange = (start: number, end: number) => Promise<Uint8Array>;

/**
 * Ranges of a stream that can only be read forwards, such as an inflated one. It is read no further than
 * is asked for, and what has been read is kept.
 */
export function randomAccess(stream: ByteStream): ReadRange {
  const pieces: { readonly start: number; readonly bytes: Uint8Array }[] = [];
  let lastRead: Promise<unknown> = Promise.resolve();
  const read: ReadRange = async (start, end) => {
    for await (const bytes of stream.pieces(end - stream.position)) {
      pieces.push({ start: stream.position - bytes.length, bytes });
    }
    const parts = pieces
      .filter((piece) => piece.start < end && piece.start + piece.bytes.length > start)
      .map((piece) => piece.bytes.subarray(Math.max(0, start - piece.start), end - piece.start));
    // Callers own what they get, and may change it.
    return parts.length === 1 ? parts[0].slice() : joinBytes(parts);
  };
  return (start, end) => {
    const bytes = lastRead.then(() => read(start, end));
    lastRead = bytes;
    return bytes;
  };
}
