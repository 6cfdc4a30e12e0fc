import { InputError } from '../../../base/input-error';
import { bytesOfDataUrl } from '../../../base/sources';
import { joinBytes } from '../bytes/byte-stream';
import type { CodedFrame, DecodedFrame } from './coded-frame';
import type { StreamHeader } from './stream-header';

/** What the decoders of the three packages have in common. */
interface WasmDecoder {
  getEncodedBuffer(length: number): Uint8Array;
  decode(): void;
  getDecodedBuffer(): Uint8ClampedArray;
  getInterleaveMode?(): number;
  delete(): void;
}

interface WasmModule {
  readonly Decoder: new () => WasmDecoder;
  /** What the codec has printed about the picture in hand. */
  readonly log: string[];
}

/** Each WebAssembly file is part of a script, so that it loads in the same way in a page, a worker and Node. */
const packages = {
  lossy: {
    className: 'JPEGDecoder',
    script: () => import('@cornerstonejs/codec-libjpeg-turbo-8bit/decodewasmjs'),
    binary: () => import('@cornerstonejs/codec-libjpeg-turbo-8bit/decodewasm?url&inline'),
  },
  'jpeg-ls': {
    className: 'JpegLSDecoder',
    script: () => import('@cornerstonejs/codec-charls/decodewasmjs'),
    binary: () => import('@cornerstonejs/codec-charls/decodewasm?url&inline'),
  },
  'jpeg-2000': {
    className: 'J2KDecoder',
    script: () => import('@cornerstonejs/codec-openjpeg/decodewasmjs'),
    binary: () => import('@cornerstonejs/codec-openjpeg/decodewasm?url&inline'),
  },
};
type Process = keyof typeof packages;

const modules = new Map<Process, Promise<WasmModule>>();

/** Adobe's marker with a colour transform of 0, which tells the decoder to leave the samples as they are. */
const noColourTransform = Uint8Array.of(
  0xff,
  0xee,
  0,
  14,
  0x41,
  0x64,
  0x6f,
  0x62,
  0x65,
  0,
  100,
  0,
  0,
  0,
  0,
  0,
);

export async function wasmDecoderFor(
  process: Process,
): Promise<(frame: CodedFrame, header: StreamHeader) => DecodedFrame> {
  const loading = modules.get(process) ?? load(process);
  modules.set(process, loading);
  const { Decoder, log } = await loading;
  return (frame, { bits }) => {
    if (bits > (process === 'lossy' ? 8 : 16)) {
      const name = process === 'lossy' ? 'Lossy JPEG' : 'A compressed picture';
      throw new InputError(
        `${name} of ${bits} bits cannot be read. Convert it first, such as with "gdcmconv --raw".`,
      );
    }
    const stream =
      process === 'lossy' && frame.isRgb
        ? joinBytes([frame.bytes.subarray(0, 2), noColourTransform, frame.bytes.subarray(2)])
        : frame.bytes;
    const decoder = new Decoder();
    log.length = 0;
    try {
      decoder.getEncodedBuffer(stream.length).set(stream);
      decoder.decode();
      // OpenJPEG reports damage only by printing it.
      if (log.some((line) => line.includes('[ERROR]'))) throw new Error(log.join('\n'));
      const decoded = {
        bytes: new Uint8Array(decoder.getDecodedBuffer()),
        bytesPerSample: bits > 8 ? 2 : 1,
        isPlanar: process === 'jpeg-ls' && decoder.getInterleaveMode?.() === 0,
        isConverted: process === 'lossy',
      };
      decoder.delete();
      return decoded;
    } catch (error) {
      // A failure leaves the module's memory in an unknown state.
      modules.delete(process);
      throw error;
    }
  };
}

async function load(process: Process): Promise<WasmModule> {
  const { className, script, binary } = packages[process];
  const [{ default: createModule }, { default: dataUrl }] = await Promise.all([script(), binary()]);
  const log: string[] = [];
  const print = (line: string): void => void log.push(line);
  const options = { wasmBinary: bytesOfDataUrl(dataUrl), print, printErr: print };
  const exports = await createModule(options).catch((cause: unknown) => {
    throw new InputError(
      `The decoder for compressed pictures did not start. The page's content security policy must allow 'wasm-unsafe-eval'.`,
      { cause },
    );
  });
  return { Decoder: (exports as Record<string, WasmModule['Decoder']>)[className], log };
}
