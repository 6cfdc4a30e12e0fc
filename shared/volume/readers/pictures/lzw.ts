const clearCode = 256;
const endCode = 257;
const tableSize = 4096;

/**
 * Expands TIFF's LZW until `target` is full, and returns how much of it was filled. Every string in the
 * table has been written before, so the table holds only where and how long.
 */
export function expandLzw(source: Uint8Array, target: Uint8Array): number {
  const starts = new Uint32Array(tableSize);
  const lengths = new Uint32Array(tableSize);
  let nextCode = endCode + 1;
  let width = 9;
  let lastLength = 0;
  let to = 0;
  for (let bit = 0; bit + width <= 8 * source.length && to < target.length;) {
    const from = Math.floor(bit / 8);
    const window = (source[from] << 16) | (source[from + 1] << 8) | source[from + 2];
    const code = (window >> (24 - width - (bit % 8))) & ((1 << width) - 1);
    bit += width;
    if (code === endCode) break;
    if (code === clearCode) {
      nextCode = endCode + 1;
      width = 9;
      lastLength = 0;
      continue;
    }
    // The new string is the last one and the first byte of this one, which is about to follow it.
    if (lastLength > 0 && nextCode < tableSize) {
      starts[nextCode] = to - lastLength;
      lengths[nextCode++] = lastLength + 1;
      if (nextCode === (1 << width) - 1 && width < 12) width++;
    }
    if (code >= nextCode) break;
    if (code < clearCode) {
      target[to++] = code;
      lastLength = 1;
    } else {
      lastLength = lengths[code];
      for (let at = starts[code], end = Math.min(to + lastLength, target.length); to < end;)
        target[to++] = target[at++];
    }
  }
  return to;
}
