import { InputError } from '../../../base/input-error';

/** LZ4 cannot shrink data by more than this. */
export const lz4Growth = 255;

/** Expands one LZ4 block, which must fill `target` exactly. */
export function expandLz4(source: Uint8Array, target: Uint8Array): void {
  let from = 0;
  let to = 0;
  const lengthAfter = (start: number): number => {
    let length = start;
    for (let more = start === 15; more && from < source.length; from++) {
      length += source[from];
      more = source[from] === 255;
    }
    return length;
  };
  while (from < source.length) {
    const token = source[from++];
    const literals = lengthAfter(token >> 4);
    if (from + literals > source.length || to + literals > target.length) break;
    for (const end = to + literals; to < end;) target[to++] = source[from++];
    // The last sequence has literals only.
    if (to === target.length) return;
    const distance = source[from] | (source[from + 1] << 8);
    from += 2;
    const end = to + lengthAfter(token & 15) + 4;
    if (distance === 0 || distance > to || end > target.length) break;
    for (; to < end; to++) target[to] = target[to - distance];
  }
  throw new InputError('The LZ4 data is damaged.');
}
