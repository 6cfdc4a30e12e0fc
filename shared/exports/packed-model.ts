import { gzipSync } from 'fflate';
import type { Locate } from '../base/sources';
import { isCompressed } from '../kinds/models/files/decompress';
import { writeGlb } from '../kinds/models/files/glb';
import { decodeModel, readModelFile } from '../kinds/models/files/model-file';

/**
 * A model of any format as one GLB. An exported page has no decoders, so for a page a compressed model is
 * decoded and then gzipped.
 */
export async function packedModel(source: string, locate: Locate, isForPage: boolean): Promise<Uint8Array> {
  const gltf = await readModelFile(source, locate);
  if (!isForPage || !isCompressed(gltf.json)) return writeGlb(gltf);
  return gzipSync(writeGlb(await decodeModel(gltf)), { level: 3, mtime: 0 });
}
