import type { XmlElement } from '@rgrove/parse-xml';
import { decodeText } from '../../../base/decode-text';
import { InputError } from '../../../base/input-error';
import { parseXml } from '../../../base/parse-xml';
import { asciiOf, type ByteStream } from '../bytes/byte-stream';

export interface XmlOutline {
  /** The tags alone. Each run of text is replaced by the positions of its start and end in the file. */
  readonly root: XmlElement;
  /** The position that `offset` attributes count from, if there is appended data. */
  readonly appendedAt: number | null;
}

const longestMarkup = 2 ** 22;
const longestTag = 2 ** 16;
const [opening, underscore] = ['<', '_'].map((letter) => letter.charCodeAt(0));

/**
 * A VTK XML file cannot go to an XML parser whole: raw appended data is not XML, and inline data may be
 * longer than a string can be.
 */
export async function readXmlOutline(stream: ByteStream): Promise<XmlOutline> {
  let markup = '';
  while (markup.length < longestMarkup) {
    const start = stream.position;
    const hasText = await skipTo(stream, opening);
    if (hasText) markup += ` ${start} ${stream.position} `;
    const tag = await readTag(stream);
    markup += tag;
    if (tag === '' || /^<\/VTKFile/i.test(tag)) return { root: parseXml(markup), appendedAt: null };
    if (/^<AppendedData.*[^/]>$/is.test(tag)) {
      await skipTo(stream, underscore);
      const closing = [tag, markup].map((text) => `</${/<(AppendedData|VTKFile)/i.exec(text)?.[1] ?? ''}>`);
      return { root: parseXml(markup + closing.join('')), appendedAt: stream.position + 1 };
    }
  }
  throw new InputError('The tags of this file are longer than the limit of 4 MiB.');
}

/** Says whether anything but white space was passed. */
async function skipTo(stream: ByteStream, byte: number): Promise<boolean> {
  let hasText = false;
  for (;;) {
    const ahead = await stream.buffered();
    const found = ahead.indexOf(byte);
    const passed = await stream.some(found < 0 ? ahead.length : found);
    hasText ||= passed.some((value) => value > 32);
    if (found >= 0 || ahead.length === 0) return hasText;
  }
}

/** Empty at the end of the file. */
async function readTag(stream: ByteStream): Promise<string> {
  for (const reach of [512, longestTag]) {
    const ahead = asciiOf(await stream.peek(reach));
    const pattern = ahead.startsWith('<!--') ? /^.*?-->/s : /^(?:[^>"']|"[^"]*"|'[^']*')*>/;
    const length = pattern.exec(ahead)?.[0].length;
    if (length !== undefined || ahead === '') return decodeText(await stream.take(length ?? 0));
  }
  throw new InputError(`The XML tag at byte ${stream.position} is never closed.`);
}
