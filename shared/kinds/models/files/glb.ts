import { InputError } from '../../../base/input-error';
import { type Gltf, meshoptOf } from './gltf';

const magic = 0x46546c67;
const jsonChunk = 0x4e4f534a;
const binaryChunk = 0x004e4942;
/** The file's header and that of its first chunk. */
const jsonStart = 20;

const padded = (length: number): number => 4 * Math.ceil(length / 4);
const numbersOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export const isGlb = (bytes: Uint8Array): boolean =>
  bytes.length >= 4 && numbersOf(bytes).getUint32(0, true) === magic;

/** The JSON of a binary glTF, and the buffer that follows it. Version 1 keeps its JSON in the same place. */
export function splitGlb(bytes: Uint8Array): { text: string; binary: Uint8Array } {
  const end = bytes.length < jsonStart ? Infinity : jsonStart + numbersOf(bytes).getUint32(12, true);
  if (end > bytes.length) throw new InputError('The file is cut short.');
  const text = new TextDecoder().decode(bytes.subarray(jsonStart, end)).replace(/\0+$/, '');
  return { text, binary: bytes.subarray(end + 8) };
}

export function writeGlb({ json, views }: Gltf): Uint8Array<ArrayBuffer> {
  const offsets: number[] = [];
  let binaryLength = 0;
  // Compressed views are said to lie in a second buffer, which has a length and no data.
  let decodedLength = 0;
  const bufferViews = structuredClone(json.bufferViews);
  bufferViews?.forEach((view, at) => {
    const compressed = meshoptOf(view);
    Object.assign(compressed ?? view, { buffer: 0, byteOffset: binaryLength });
    offsets.push(binaryLength);
    binaryLength += padded(views[at].length);
    if (!compressed) return;
    Object.assign(view, { buffer: 1, byteOffset: decodedLength });
    decodedLength += padded(view.byteLength);
  });
  const buffers = [binaryLength, decodedLength].filter(Boolean).map((byteLength) => ({ byteLength }));
  const text = new TextEncoder().encode(JSON.stringify({ ...json, bufferViews, buffers }));

  const jsonEnd = jsonStart + padded(text.length);
  const glb = new Uint8Array(jsonEnd + 8 + binaryLength);
  const putNumbers = (start: number, numbers: number[]): void =>
    numbers.forEach((number, at) => numbersOf(glb).setUint32(start + 4 * at, number, true));
  putNumbers(0, [magic, 2, glb.length, jsonEnd - jsonStart, jsonChunk]);
  glb.fill(0x20, jsonStart, jsonEnd).set(text, jsonStart);
  putNumbers(jsonEnd, [binaryLength, binaryChunk]);
  views.forEach((bytes, at) => glb.set(bytes, jsonEnd + 8 + offsets[at]));
  return glb;
}
