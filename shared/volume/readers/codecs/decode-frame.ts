import { InputError } from '../../../base/input-error';
import type { Codec, DecodeFrame } from './coded-frame';
import { decodeJpegLossless } from './jpeg-lossless';
import { decodeRle } from './rle';
import { streamHeaderOf } from './stream-header';

const codecNames: Record<Codec, string> = {
  rle: 'RLE',
  jpeg: 'JPEG',
  'jpeg-ls': 'JPEG-LS',
  'jpeg-2000': 'JPEG 2000',
};

/** Decodes on this thread. Each WebAssembly codec is loaded when its first picture comes. */
export const decodeFrame: DecodeFrame = async (frame) => {
  if (frame.codec === 'rle') return decodeRle(frame);
  const damaged = `The ${codecNames[frame.codec]} data is damaged or cut off.`;
  // The codecs allocate whatever the stream asks for, so its size is checked first.
  const header = streamHeaderOf(frame.bytes);
  if (!header) throw new InputError(damaged);
  const found = [header.columns, header.rows, header.samples].join(' × ');
  const wanted = [frame.columns, frame.rows, frame.samples].join(' × ');
  if (found !== wanted) {
    throw new InputError(`The compressed picture has ${found} samples, but the header declares ${wanted}.`);
  }
  const decode =
    header.process === 'lossless'
      ? decodeJpegLossless
      : await (await import('./wasm-codecs')).wasmDecoderFor(header.process);
  try {
    const decoded = decode(frame, header);
    if (decoded.bytes.length === frame.columns * frame.rows * frame.samples * decoded.bytesPerSample)
      return decoded;
  } catch (error) {
    if (error instanceof InputError) throw error;
  }
  throw new InputError(damaged);
};
