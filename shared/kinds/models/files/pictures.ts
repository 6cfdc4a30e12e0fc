import { imageMeta } from 'image-meta';

export const ktx2Type = 'image/ktx2';

const mediaTypes = new Map([
  ['jpg', 'image/jpeg'],
  ...['png', 'webp', 'avif', 'gif', 'bmp'].map((type) => [type, `image/${type}`] as const),
]);

/** What the header of a texture says. Undefined for anything that we cannot draw. */
export function describePicture(
  bytes: Uint8Array,
): { mimeType: string; width: number; height: number } | undefined {
  if (bytes.length >= 28 && String.fromCharCode(...bytes.subarray(1, 7)) === 'KTX 20') {
    const header = new DataView(bytes.buffer, bytes.byteOffset);
    return { mimeType: ktx2Type, width: header.getUint32(20, true), height: header.getUint32(24, true) };
  }
  try {
    const { type = '', width, height } = imageMeta(bytes);
    const mimeType = mediaTypes.get(type);
    return mimeType === undefined ? undefined : { mimeType, width, height };
  } catch {
    return undefined;
  }
}
