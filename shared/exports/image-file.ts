import { InputError } from '../base/input-error';
import { type Locate, readSource } from '../base/sources';

const signatures = { png: /^.PNG/s, jpeg: /^ÿØÿ/, gif: /^GIF8/, webp: /^RIFF.{4}WEBP/s };

/** Only pictures that hold nothing but pixels. An SVG could name other files. */
export async function readImageFile(
  source: string,
  locate: Locate,
): Promise<{ format: string; bytes: Uint8Array }> {
  const bytes = await readSource(source, locate);
  const head = String.fromCharCode(...bytes.subarray(0, 12));
  const [format] = Object.entries(signatures).find(([, signature]) => signature.test(head)) ?? [];
  if (!format) throw new InputError('The file is not a PNG, JPEG, GIF or WebP picture.');
  return { format, bytes };
}
