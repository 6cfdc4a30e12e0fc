import { InputError, messageOf } from '../../../base/input-error';
import { compressions } from './check-gltf';
import { decodeDraco } from './draco';
import { type Gltf, type GltfJson, meshoptOf, primitivesOf, replaceView } from './gltf';
import { decodeKtx2 } from './ktx2';
import { ktx2Type } from './pictures';

export const isCompressed = (json: GltfJson): boolean =>
  Boolean(json.bufferViews?.some(meshoptOf)) ||
  Boolean(json.images?.some(({ mimeType }) => mimeType === ktx2Type)) ||
  primitivesOf(json).some(({ extensions }) => extensions?.KHR_draco_mesh_compression);

/** Rewrites a glTF so that it needs no decoder. Each decoder is loaded only if the file cannot do without it. */
export async function decompress(gltf: Gltf): Promise<void> {
  const steps = { meshopt: decodeMeshopt, Draco: decodeDraco, KTX2: decodeKtx2 };
  for (const [name, decode] of Object.entries(steps)) {
    await decode(gltf).catch((error: unknown) => {
      throw new InputError(`The file's ${name} data cannot be decoded. ${messageOf(error)}`, {
        cause: error,
      });
    });
  }
  gltf.json.extensionsUsed = gltf.json.extensionsUsed?.filter((name) => !compressions.includes(name));
}

async function decodeMeshopt(gltf: Gltf): Promise<void> {
  const views = gltf.json.bufferViews ?? [];
  if (!views.some(meshoptOf)) return;
  const decoder = await (await import('virtual:meshopt-decoder')).default();
  for (const [at, view] of views.entries()) {
    const compressed = meshoptOf(view);
    if (!compressed) continue;
    const { count, byteStride, mode, filter = 'NONE' } = compressed;
    const decoded = new Uint8Array(count * byteStride);
    decoder.decodeGltfBuffer(decoded, count, byteStride, gltf.views[at], mode, filter);
    delete view.extensions;
    replaceView(gltf, at, decoded);
  }
}
