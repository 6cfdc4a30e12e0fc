import { viewOf } from '../bytes/byte-stream';

/** What a stream of the JPEG family says about itself before its pixels. */
export interface StreamHeader {
  readonly process: 'lossy' | 'lossless' | 'jpeg-ls' | 'jpeg-2000';
  readonly columns: number;
  readonly rows: number;
  readonly samples: number;
  readonly bits: number;
}

const startOfScan = 0xda;
/** By the marker that starts a frame. The others are hierarchical, which DICOM has retired. */
const processes = new Map<number, StreamHeader['process']>([
  ...[0xc0, 0xc1, 0xc2, 0xc9, 0xca].map((marker) => [marker, 'lossy'] as const),
  [0xc3, 'lossless'],
  [0xf7, 'jpeg-ls'],
]);

/** Undefined if the stream has no sound header. It goes by content, since some files name the wrong JPEG. */
export function streamHeaderOf(bytes: Uint8Array): StreamHeader | undefined {
  return bytes[0] === 0xff && bytes[1] === 0xd8 ? jpegHeaderOf(bytes) : jpeg2000HeaderOf(bytes);
}

/** Whether a fragment is the first of a picture. */
export function startsStream(bytes: Uint8Array): boolean {
  return bytes[0] === 0xff && (bytes[1] === 0xd8 || bytes[1] === 0x4f) && bytes[2] === 0xff;
}

function jpegHeaderOf(bytes: Uint8Array): StreamHeader | undefined {
  const view = viewOf(bytes);
  let header: StreamHeader | undefined;
  for (let at = 2; at + 10 <= bytes.length && bytes[at] === 0xff;) {
    const marker = bytes[at + 1];
    if (marker === startOfScan) return header;
    const process = processes.get(marker);
    if (process) {
      if (header) return undefined;
      const size = { rows: view.getUint16(at + 5), columns: view.getUint16(at + 7), samples: bytes[at + 9] };
      header = { process, ...size, bits: bytes[at + 4] };
    }
    // Any number of 0xff bytes may come before a marker.
    at += marker === 0xff ? 1 : 2 + view.getUint16(at + 2);
  }
  return undefined;
}

/** The boxes of a JP2 file may come before the code stream, though DICOM forbids them. */
function jpeg2000HeaderOf(bytes: Uint8Array): StreamHeader | undefined {
  const view = viewOf(bytes);
  let at = 0;
  while (at + 8 <= bytes.length && view.getUint32(at) !== 0xff4fff51) {
    const isCodeStream = view.getUint32(at + 4) === 0x6a703263;
    at += isCodeStream ? 8 : Math.max(8, view.getUint32(at));
  }
  if (at + 45 > bytes.length) return undefined;
  return {
    process: 'jpeg-2000',
    columns: view.getUint32(at + 8) - view.getUint32(at + 16),
    rows: view.getUint32(at + 12) - view.getUint32(at + 20),
    samples: view.getUint16(at + 40),
    bits: (bytes[at + 42] & 0x7f) + 1,
  };
}
