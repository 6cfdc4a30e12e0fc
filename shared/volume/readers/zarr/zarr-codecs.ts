import { registry } from 'zarrita';
import { inflateInto } from '../bytes/inflate';
import { expandLz4 } from '../bytes/lz4';
import { expandZstd } from '../bytes/zstd';
import { allocateVoxels, bytesOf, bytesPer, typeNamed } from '../scalar-types';
import { type Expand, expandBlosc } from './blosc';

const expanders: Record<string, Expand> = {
  blosc: expandBlosc,
  gzip: inflateInto,
  zlib: inflateInto,
  zstd: expandZstd,
  // The block follows its own size.
  lz4: (source, target) => expandLz4(source.subarray(4), target),
};

/**
 * Replaces zarrita's decompressors. Its Blosc, LZ4 and Zstandard need `eval`, which the pages forbid, and
 * none of them stops at the size of a chunk.
 */
export function useBoundedCodecs(): void {
  for (const [name, expand] of Object.entries(expanders)) {
    const codec = {
      fromConfig: (_: unknown, { shape, dataType }: { shape: number[]; dataType: string }) => ({
        kind: 'bytes_to_bytes',
        async decode(source: Uint8Array): Promise<Uint8Array> {
          const target = bytesOf(allocateVoxels([...shape, bytesPer(typeNamed(dataType, {}))], 'uint8'));
          await expand(source, target);
          return target;
        },
      }),
    };
    for (const key of [name, `numcodecs.${name}`]) registry.set(key, () => codec as never);
  }
}
