import { gunzipSync } from 'fflate';
import { InputError } from '../../../base/input-error';
import { checkModelSize } from './check-gltf';

export const isGzipped = (bytes: Uint8Array): boolean =>
  bytes.length > 18 && bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8;

/** An exported page keeps its models gzipped. No more is unpacked than the length that the last bytes declare. */
export function gunzipModel(bytes: Uint8Array): Uint8Array {
  const length = new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true);
  checkModelSize(length);
  try {
    return gunzipSync(bytes, { out: new Uint8Array(length) });
  } catch {
    throw new InputError('The file is gzipped, and is damaged or cut short.');
  }
}
