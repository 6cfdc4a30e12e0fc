import { InputError } from '../../../base/input-error';
import { joinBytes, viewOf } from '../bytes/byte-stream';
import { startsStream } from '../codecs/stream-header';

const itemTag = 0xe000fffe;

/**
 * The compressed bytes of each frame. Encapsulated pixel data (PS3.5 A.4) is a list of items: a table of the
 * frames' offsets, which may be empty, and then one or more fragments for each frame.
 */
export function framesInFragments(data: Uint8Array, count: number): Uint8Array[] {
  const view = viewOf(data);
  const items: { readonly at: number; readonly bytes: Uint8Array }[] = [];
  for (let at = 0; at + 8 <= data.length && view.getUint32(at, true) === itemTag;) {
    const end = at + 8 + view.getUint32(at + 4, true);
    if (end > data.length) throw new InputError('The compressed data is cut off.');
    items.push({ at, bytes: data.subarray(at + 8, end) });
    at = end;
  }
  const fragments = items.slice(1);
  if (fragments.length === count) return fragments.map(({ bytes }) => bytes);

  const table = viewOf(items.at(0)?.bytes ?? new Uint8Array(0));
  const offsets = new Set(
    Array.from({ length: table.byteLength >> 2 }, (_, index) => table.getUint32(4 * index, true)),
  );
  const frames: Uint8Array[][] = [];
  for (const { at, bytes } of fragments) {
    const isFirst = offsets.size === count ? offsets.has(at - fragments[0].at) : startsStream(bytes);
    if (frames.length === 0 || (isFirst && count > 1)) frames.push([]);
    frames[frames.length - 1].push(bytes);
  }
  if (frames.length < count) {
    throw new InputError(
      `The compressed data holds ${frames.length} frames, but the header declares ${count}.`,
    );
  }
  return frames.map(joinBytes);
}
