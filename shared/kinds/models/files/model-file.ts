import { decodeText } from '../../../base/decode-text';
import type { Folder } from '../../../base/folder';
import { InputError } from '../../../base/input-error';
import { type Locate, openSource } from '../../../base/sources';
import { checkAccessors, checkDecodedSize, checkNodes } from './check-gltf';
import { decompress } from './decompress';
import { isGlb, splitGlb } from './glb';
import { entryAt, type Gltf, type GltfJson } from './gltf';
import { gunzipModel, isGzipped } from './gzip';
import { readObj } from './obj';
import { addNode, emptyGltf, type PlainMesh } from './plain-mesh';
import { isPly, readPly } from './ply';
import { readGltf } from './read-gltf';
import { convertSpecularGlossiness } from './specular-glossiness';
import { isBinaryStl, readBinaryStl, readTextStl } from './stl';

/** Hears of what a model is shown without, such as a texture that is missing. */
export type Warn = (message: string) => void;

/** Reads a model of any format, known by its content, as a glTF that stands alone. It may still be compressed. */
export async function readModelFile(
  source: string,
  locate: Locate,
  warn: Warn = () => undefined,
): Promise<Gltf> {
  const { folder, name } = await openSource(source, locate);
  const stored = await folder.read(name);
  const gltf = await parse(isGzipped(stored) ? gunzipModel(stored) : stored, folder, warn);
  checkNodes(gltf.json);
  checkDecodedSize(gltf);
  return gltf;
}

/** Makes a glTF ready to be shown: decompressed, with one scene, and with a name on every node. */
export async function decodeModel(gltf: Gltf): Promise<Gltf> {
  await decompress(gltf);
  checkAccessors(gltf);
  const { json } = gltf;
  convertSpecularGlossiness(json);
  // What the file needs has been checked, and the loader would warn of what is already converted.
  json.extensionsRequired = undefined;
  json.scenes = [{ nodes: json.scenes?.[json.scene ?? 0]?.nodes ?? rootsOf(json) }];
  json.scene = 0;
  for (const node of json.nodes ?? []) {
    node.name ||= (node.mesh !== undefined && entryAt(json.meshes, node.mesh, 'mesh').name) || 'Node';
    // The loader of three.js would let these overwrite the name.
    delete node.extras;
    // A model's lamps would shine on everything else too, and are made for its own size.
    delete node.extensions?.KHR_lights_punctual;
    delete node.camera;
  }
  return gltf;
}

async function parse(bytes: Uint8Array, folder: Folder, warn: Warn): Promise<Gltf> {
  if (bytes.length === 0) throw new InputError('The file is empty.');
  if (isGlb(bytes)) {
    const { text, binary } = splitGlb(bytes);
    return readGltf(text, folder, binary);
  }
  if (isBinaryStl(bytes, 0)) return gltfOf(readBinaryStl(bytes));
  if (isPly(String.fromCharCode(...bytes.subarray(0, 16)))) return gltfOf(readPly(bytes));
  const text = decodeText(bytes);
  const start = text.trimStart();
  if (start.startsWith('{')) return readGltf(start, folder);
  if (isPly(start)) return gltfOf(readPly(new TextEncoder().encode(start)));
  if (/^solid/i.test(start) && /endfacet/i.test(start)) return gltfOf(readTextStl(start));
  if (/^[ \t]*v[ \t]+[-+.\d]/im.test(start)) return readObj(text, folder, warn);
  if (isBinaryStl(bytes, 1024)) return gltfOf(readBinaryStl(bytes));
  throw new InputError('The file is not a glTF, OBJ, PLY or STL model, or it is cut short.');
}

function gltfOf(mesh: PlainMesh): Gltf {
  const gltf = emptyGltf();
  addNode(gltf, 'Mesh', [mesh]);
  return gltf;
}

function rootsOf({ nodes = [] }: GltfJson): number[] {
  const children = new Set(nodes.flatMap((node) => node.children ?? []));
  return [...nodes.keys()].filter((at) => !children.has(at));
}
