/** Expands the run-length code of TIFF and DICOM until `target` is full. Returns how much of it was filled. */
export function expandPackBits(source: Uint8Array, target: Uint8Array): number {
  let to = 0;
  for (let from = 0; from < source.length && to < target.length;) {
    const code = source[from++];
    if (code < 128) {
      const run = source.subarray(from, from + Math.min(code + 1, target.length - to));
      target.set(run, to);
      from += code + 1;
      to += run.length;
    } else if (code > 128 && from < source.length) {
      target.fill(source[from++], to, to + 257 - code);
      to += 257 - code;
    }
  }
  return Math.min(to, target.length);
}
