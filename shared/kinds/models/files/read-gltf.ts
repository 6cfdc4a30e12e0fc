import type { Folder } from '../../../base/folder';
import { InputError } from '../../../base/input-error';
import { isRecord } from '../../../base/json';
import { parseJson } from '../../../base/parse-json';
import { isEmbedded, nameOfSource } from '../../../base/sources';
import { requireFit } from '../../../document/problems';
import { checkExtensions, checkVersion } from './check-gltf';
import { addView, entryAt, type Gltf, type GltfJson, gltfShape, meshoptOf } from './gltf';
import { readNeighbour } from './neighbours';
import { describePicture } from './pictures';

/** Reads a glTF's JSON, and takes in the buffers and pictures that it names. `binary` is a GLB's own buffer. */
export async function readGltf(text: string, folder: Folder, binary?: Uint8Array): Promise<Gltf> {
  const json = checkedJson(text);
  const gltf: Gltf = { json, views: [] };
  const files = new Map<string, Uint8Array>();
  const readUri = async (uri: string): Promise<Uint8Array> => {
    const bytes = files.get(uri) ?? (await readNeighbour(folder, isEmbedded(uri) ? uri : unescaped(uri)));
    files.set(uri, bytes);
    return bytes;
  };

  for (const view of json.bufferViews ?? []) {
    const { buffer, byteOffset = 0, byteLength } = meshoptOf(view) ?? view;
    const { uri } = entryAt(json.buffers, buffer, 'buffer');
    const bytes = uri === undefined ? binary : await readUri(uri);
    if (!bytes || byteOffset + byteLength > bytes.length) {
      const name = uri === undefined || isEmbedded(uri) ? 'The file' : `"${nameOfSource(uri)}"`;
      throw new InputError(`${name} is cut short.`);
    }
    gltf.views.push(bytes.subarray(byteOffset, byteOffset + byteLength));
  }

  for (const [at, image] of (json.images ?? []).entries()) {
    const { uri } = image;
    if (uri !== undefined) image.bufferView = addView(gltf, await readUri(uri));
    delete image.uri;
    const picture = describePicture(entryAt(gltf.views, image.bufferView, 'buffer view'));
    if (picture) image.mimeType = picture.mimeType;
    else if (json.textures?.some(({ source }) => source === at)) {
      const name = uri === undefined || isEmbedded(uri) ? at : `"${nameOfSource(uri)}"`;
      throw new InputError(`The texture ${name} is not a PNG, JPEG, WebP, AVIF or KTX2 picture.`);
    }
  }
  return gltf;
}

function checkedJson(text: string): GltfJson {
  const json = parseJson(text);
  if (!isRecord(json) || !isRecord(json.asset))
    throw new InputError('The file is JSON, but not a glTF model.');
  checkVersion(json.asset);
  requireFit(gltfShape, json, '');
  checkExtensions(json);
  return json;
}

/** Some exporters write a name with a percent sign as it is. */
function unescaped(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}
