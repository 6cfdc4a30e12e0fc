import { InputError } from '../../../base/input-error';
import type { PlainMesh } from './plain-mesh';

const headerLength = 84;
const triangleLength = 50;

function triangleCount(bytes: Uint8Array): number {
  return bytes.length < headerLength ? 0 : new DataView(bytes.buffer, bytes.byteOffset).getUint32(80, true);
}

/** A binary STL has no signature, only a length that fits its count. Some programs add a few bytes at the end. */
export function isBinaryStl(bytes: Uint8Array, spareBytes: number): boolean {
  const spare = bytes.length - headerLength - triangleLength * triangleCount(bytes);
  return triangleCount(bytes) > 0 && spare >= 0 && spare <= spareBytes;
}

/** The file's normals are left out, since many programs write zeros. */
export function readBinaryStl(bytes: Uint8Array): PlainMesh {
  const numbers = new DataView(bytes.buffer, bytes.byteOffset);
  const positions = new Float32Array(9 * triangleCount(bytes));
  for (let at = 0; at < positions.length; at++) {
    const firstCorner = headerLength + triangleLength * Math.floor(at / 9) + 12;
    positions[at] = numbers.getFloat32(firstCorner + 4 * (at % 9), true);
  }
  return { positions };
}

export function readTextStl(text: string): PlainMesh {
  const positions: number[] = [];
  for (const [, x, y, z] of text.matchAll(/\svertex\s+([-+.\d]\S*)\s+(\S+)\s+(\S+)/gi))
    positions.push(Number(x), Number(y), Number(z));
  if (positions.length % 9 !== 0) throw new InputError('The file is cut short.');
  return { positions };
}
