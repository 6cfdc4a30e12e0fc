import type { Ktx2File } from 'virtual:basis-transcoder';
import { InputError } from '../../../base/input-error';
import { emptyView, entryAt, type Gltf, replaceView } from './gltf';
import { ktx2Type } from './pictures';

/** The transcoder's number for plain RGBA with 8 bits a channel. */
const rgbaFormat = 13;

/**
 * Turns KTX2 textures into PNG, which every renderer can draw. A texture that also names an ordinary picture
 * takes that one instead.
 */
export async function decodeKtx2(gltf: Gltf): Promise<void> {
  const { images = [], textures = [] } = gltf.json;
  for (const texture of textures) {
    texture.source ??= texture.extensions?.KHR_texture_basisu?.source;
    delete texture.extensions?.KHR_texture_basisu;
  }
  const sources = new Set(textures.map(({ source }) => source));
  const decoded = new Set<number>();
  let transcode: ((ktx2: Uint8Array) => Uint8Array) | undefined;
  for (const [at, image] of images.entries()) {
    const { bufferView = 0, mimeType } = image;
    if (mimeType !== ktx2Type || !sources.has(at)) continue;
    image.mimeType = 'image/png';
    if (decoded.has(bufferView)) continue;
    decoded.add(bufferView);
    transcode ??= await startTranscoder();
    replaceView(gltf, bufferView, transcode(entryAt(gltf.views, bufferView, 'buffer view')));
  }
  for (const { bufferView = 0, mimeType } of images) {
    if (mimeType === ktx2Type && !decoded.has(bufferView)) emptyView(gltf, bufferView);
  }
}

async function startTranscoder(): Promise<(ktx2: Uint8Array) => Uint8Array> {
  const basis = await (await import('virtual:basis-transcoder')).default();
  const { encode } = await import('fast-png');
  basis.initializeBasis();
  return (ktx2) => {
    const file = new basis.KTX2File(ktx2);
    try {
      // The picture is read again at once, so compressing it would only take time.
      return encode(pixelsOf(file), { zlib: { level: 0 } });
    } finally {
      file.close();
      file.delete();
    }
  };
}

function pixelsOf(file: Ktx2File): { width: number; height: number; data: Uint8Array } {
  if (!file.isValid() || !file.startTranscoding())
    throw new InputError('A texture is damaged, or is compressed with neither ETC1S nor UASTC.');
  const width = file.getWidth();
  const height = file.getHeight();
  const data = new Uint8Array(4 * width * height);
  if (!file.transcodeImage(data, 0, 0, 0, rgbaFormat, 0, -1, -1))
    throw new InputError('A texture is damaged.');
  return { width, height, data };
}
