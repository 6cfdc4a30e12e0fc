import { InputError } from '../../../base/input-error';
import { viewOf } from './byte-stream';

/** Expands one Zstandard frame, which must fill `target`. Nothing is allocated on the frame's word. */
export async function expandZstd(source: Uint8Array, target: Uint8Array): Promise<void> {
  const { decompress } = await import('fzstd');
  try {
    if ((declaredSize(source) ?? target.length) === target.length) return void decompress(source, target);
  } catch {
    // The library's messages name no cause that a user could act on.
  }
  throw new InputError('The Zstandard data is damaged.');
}

/** RFC 8878 3.1.1.1: a frame may give its size, after the optional window size and dictionary number. */
function declaredSize(frame: Uint8Array): number | undefined {
  const view = viewOf(frame);
  const flags = view.getUint8(4);
  const isOneSegment = (flags & 32) !== 0;
  const at = (isOneSegment ? 5 : 6) + [0, 1, 2, 4][flags & 3];
  if (flags >> 6 === 0) return isOneSegment ? view.getUint8(at) : undefined;
  return flags >> 6 === 1 ? view.getUint16(at, true) + 256 : view.getUint32(at, true);
}
