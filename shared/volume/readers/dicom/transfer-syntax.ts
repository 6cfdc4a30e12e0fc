import type { Codec } from '../codecs/coded-frame';

export const implicitLittle = '1.2.840.10008.1.2';
export const explicitLittle = `${implicitLittle}.1`;
export const explicitBig = `${implicitLittle}.2`;
export const deflated = `${explicitLittle}.99`;

/** How the pixels are stored: in one run, or in fragments that are plain, deflated or for a codec. */
export type PixelEncoding = 'native' | 'plain fragments' | 'deflated fragments' | Codec;

/** By what follows 1.2.840.10008.1.2 in the transfer syntax. */
const encodings: readonly (readonly [RegExp, PixelEncoding])[] = [
  [/^(|\.1|\.2|\.1\.99)$/, 'native'],
  [/^\.1\.98$/, 'plain fragments'],
  [/^\.8\.1$/, 'deflated fragments'],
  [/^\.5$/, 'rle'],
  [/^\.4\.(5[0-7]|70)$/, 'jpeg'],
  [/^\.4\.8[01]$/, 'jpeg-ls'],
  [/^\.4\.(9[0-3]|20[1-3])$/, 'jpeg-2000'],
];

const unreadable: readonly (readonly [RegExp, string])[] = [
  [/^\.4\.[56]\d$/, 'a retired kind of JPEG'],
  [/^\.4\.10[01]\b/, 'MPEG-2'],
  [/^\.4\.10[2-6]\b/, 'MPEG-4 (H.264)'],
  [/^\.4\.10[78]$/, 'HEVC (H.265)'],
  [/^\.4\.11[0-2]$/, 'JPEG XL'],
];

export function pixelEncodingOf(syntax: string): PixelEncoding | undefined {
  return encodings.find(([pattern]) => pattern.test(syntax.replace(implicitLittle, '')))?.[1];
}

/** For a transfer syntax that has no `PixelEncoding`. */
export function whyUnreadable(syntax: string): string {
  const name = unreadable.find(([pattern]) => pattern.test(syntax.replace(implicitLittle, '')))?.[1];
  return (
    `This DICOM is compressed with ${name ?? 'an unknown method'} (transfer syntax ${syntax.slice(0, 64)}), ` +
    'which cannot be read. Convert it first, such as with "gdcmconv --raw".'
  );
}
