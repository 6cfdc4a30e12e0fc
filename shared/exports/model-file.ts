import { decodeText } from '../base/decode-text';
import { InputError } from '../base/input-error';
import { parseJson } from '../base/parse-json';
import { isRecord } from '../base/json';
import {
  dataUrlOf,
  isEmbedded,
  type Locate,
  openSource,
  readSource,
  type Source,
  sourceIn,
} from '../base/sources';

export interface ModelFile {
  readonly format: 'glb' | 'gltf' | 'obj' | 'stl';
  readonly bytes: Uint8Array;
}

/** Recognises a model by its content. A glTF's buffers and images are taken in, so that it stands alone. */
export async function readModelFile(source: string, locate: Locate): Promise<ModelFile> {
  const file = await openSource(source, locate);
  const bytes = await file.folder.read(file.name);
  const triangles =
    bytes.length >= 84 ? new DataView(bytes.buffer, bytes.byteOffset).getUint32(80, true) : NaN;
  if (String.fromCharCode(...bytes.subarray(0, 4)) === 'glTF')
    return { format: 'glb', bytes: await wholeGlb(bytes, file) };
  const isBinaryStl = (slack: number): boolean =>
    triangles > 0 && bytes.length - 84 - 50 * triangles >= 0 && bytes.length - 84 - 50 * triangles <= slack;
  if (isBinaryStl(0)) return { format: 'stl', bytes };
  const text = decodeText(bytes).replace(/\r\n?/g, '\n').trimStart();
  const encoded = (content: string): Uint8Array => new TextEncoder().encode(content);
  if (text.startsWith('{')) return { format: 'gltf', bytes: encoded(await withFilesTakenIn(text, file)) };
  if (/^solid/i.test(text) && /endfacet/i.test(text))
    return { format: 'stl', bytes: encoded(text.toLowerCase()) };
  if (/^[ \t]*v[ \t]+[-+.\d]/m.test(text)) return { format: 'obj', bytes: encoded(text) };
  if (isBinaryStl(1024)) return { format: 'stl', bytes: bytes.subarray(0, 84 + 50 * triangles) };
  throw new InputError('The file is not a glTF, OBJ or STL model, or it is cut short.');
}

/** A binary glTF may name files too. Its JSON follows a header of 20 bytes, and is padded to a multiple of 4. */
async function wholeGlb(bytes: Uint8Array, file: Source): Promise<Uint8Array> {
  const end = bytes.length < 20 ? 0 : 20 + new DataView(bytes.buffer, bytes.byteOffset).getUint32(12, true);
  const text = new TextDecoder().decode(bytes.subarray(20, end));
  if (end > bytes.length || !text.includes('"uri"')) return bytes;
  const json = new TextEncoder().encode(await withFilesTakenIn(text, file));
  const length = 4 * Math.ceil(json.length / 4);
  const whole = new Uint8Array(20 + length + bytes.length - end).fill(0x20);
  whole.set(bytes.subarray(0, 20));
  whole.set(json, 20);
  whole.set(bytes.subarray(end), 20 + length);
  const header = new DataView(whole.buffer);
  header.setUint32(8, whole.length, true);
  header.setUint32(12, length, true);
  return whole;
}

async function withFilesTakenIn(text: string, { folder }: Source): Promise<string> {
  const gltf = parseJson(text);
  if (!isRecord(gltf) || !isRecord(gltf.asset))
    throw new InputError('The file is JSON, but not a glTF model.');
  for (const entry of [gltf.buffers, gltf.images].flat()) {
    if (!isRecord(entry) || typeof entry.uri !== 'string' || isEmbedded(entry.uri)) continue;
    const bytes = await readSource(unescaped(entry.uri), (path) => Promise.resolve(sourceIn(folder, path)));
    Object.assign(entry, { uri: dataUrlOf(bytes) });
  }
  return JSON.stringify(gltf);
}

/** Some exporters write a name with a percent sign as it is. */
function unescaped(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}
