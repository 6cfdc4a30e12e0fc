import { decodeText } from '../../../base/decode-text';
import type { Folder } from '../../../base/folder';
import { InputError } from '../../../base/input-error';
import { viewOf } from '../bytes/byte-stream';
import type { ReadRange } from '../bytes/random-access';

const tagNumbers = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  description: 270,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  xResolution: 282,
  yResolution: 283,
  planarConfiguration: 284,
  resolutionUnit: 296,
  predictor: 317,
  tileWidth: 322,
  tileLength: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  sampleFormat: 339,
  jpegTables: 347,
  imageDepth: 32997,
};
export type Tag = keyof typeof tagNumbers;
const tagNames = new Map(Object.entries(tagNumbers).map(([name, number]) => [number, name as Tag]));

type NumberReader = (view: DataView, at: number, littleEndian: boolean) => number;

/** By the number of a field's type. Any other type is taken as bytes. */
const numberTypes = new Map<number, readonly [width: number, NumberReader]>([
  [3, [2, (view, at, little) => view.getUint16(at, little)]],
  [4, [4, (view, at, little) => view.getUint32(at, little)]],
  [5, [8, (view, at, little) => view.getUint32(at, little) / view.getUint32(at + 4, little)]],
  [8, [2, (view, at, little) => view.getInt16(at, little)]],
  [9, [4, (view, at, little) => view.getInt32(at, little)]],
  [11, [4, (view, at, little) => view.getFloat32(at, little)]],
  [12, [8, (view, at, little) => view.getFloat64(at, little)]],
  [16, [8, (view, at, little) => Number(view.getBigUint64(at, little))]],
]);
const byteType = [1, (view: DataView, at: number) => view.getUint8(at)] as const;

const mostPages = 100_000;
const longestField = 2 ** 26;
/** Directories and their values are small and often lie together, so this much is read at a time. */
const windowSize = 2 ** 13;

export const damagedTiff = (): InputError => new InputError('The TIFF file is damaged or cut off.');

interface Field {
  readonly type: number;
  readonly count: number;
  /** Of its first value in the file. */
  readonly at: number;
}

/** One image file directory. Its values are read when they are asked for. */
export class TiffPage {
  constructor(
    readonly file: TiffFile,
    private readonly fields: ReadonlyMap<Tag, Field>,
  ) {}

  has(tag: Tag): boolean {
    return this.fields.has(tag);
  }

  /** None if the field is absent. */
  async bytes(tag: Tag, most = Infinity): Promise<Uint8Array> {
    const field = this.fields.get(tag);
    if (!field) return new Uint8Array(0);
    const length = Math.min(field.count, most) * (numberTypes.get(field.type) ?? byteType)[0];
    if (length > longestField) throw damagedTiff();
    return this.file.readExactly(field.at, length);
  }

  async numbers(tag: Tag, most = Infinity): Promise<number[]> {
    const [width, numberAt] = numberTypes.get(this.fields.get(tag)?.type ?? 0) ?? byteType;
    const view = viewOf(await this.bytes(tag, most));
    return Array.from({ length: view.byteLength / width }, (_, index) =>
      numberAt(view, index * width, this.file.littleEndian),
    );
  }

  async number(tag: Tag, missing: number): Promise<number> {
    return (await this.numbers(tag, 1)).at(0) ?? missing;
  }

  async text(tag: Tag): Promise<string> {
    const bytes = await this.bytes(tag);
    return decodeText(bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes);
  }
}

/** TIFF 6.0 and BigTIFF. */
export class TiffFile {
  readonly pages: TiffPage[] = [];
  littleEndian = true;
  private window: { readonly at: number; readonly bytes: Uint8Array } = { at: 0, bytes: new Uint8Array(0) };

  private constructor(
    private readonly read: ReadRange,
    readonly size: number,
  ) {}

  /** Reads no more than `wanted` pages. */
  static async open(folder: Folder, path: string, wanted = Infinity): Promise<TiffFile> {
    const file = new TiffFile((start, end) => folder.read(path, start, end), await folder.size(path));
    await file.readPages(wanted);
    return file;
  }

  /** The bytes may be shared with other callers. */
  async readExactly(at: number, length: number): Promise<Uint8Array> {
    if (!(Number.isInteger(at + length) && at >= 0 && length >= 0 && at + length <= this.size))
      throw damagedTiff();
    let { window } = this;
    if (at < window.at || at + length > window.at + window.bytes.length) {
      window = { at, bytes: await this.read(at, at + Math.max(length, windowSize)) };
      if (window.bytes.length < length) throw damagedTiff();
      if (length <= windowSize) this.window = window;
    }
    return window.bytes.subarray(at - window.at, at - window.at + length);
  }

  private async readPages(wanted: number): Promise<void> {
    const head = await this.readExactly(0, 16);
    const little = head[0] === 0x49;
    this.littleEndian = little;
    const isBig = viewOf(head).getUint16(2, little) === 43;
    const width = isBig ? 8 : 4;
    const countWidth = isBig ? 8 : 2;
    const entryWidth = 4 + 2 * width;
    const wordAt = (view: DataView, at: number): number =>
      isBig ? Number(view.getBigUint64(at, little)) : view.getUint32(at, little);

    const seen = new Set<number>();
    for (let at = wordAt(viewOf(head), width); at !== 0 && !seen.has(at) && seen.size < wanted;) {
      if (seen.add(at).size > mostPages)
        throw new InputError(`The file has more than the limit of ${mostPages} pages.`);
      const countView = viewOf(await this.readExactly(at, countWidth));
      const count = isBig ? wordAt(countView, 0) : countView.getUint16(0, little);
      if (count >= 2 ** 16) throw damagedTiff();
      const view = viewOf(await this.readExactly(at + countWidth, count * entryWidth + width));
      const fields = new Map<Tag, Field>();
      for (let entry = 0; entry < count * entryWidth; entry += entryWidth) {
        const tag = tagNames.get(view.getUint16(entry, little));
        const type = view.getUint16(entry + 2, little);
        const values = wordAt(view, entry + 4);
        const isInline = values * (numberTypes.get(type) ?? byteType)[0] <= width;
        const valueAt = isInline ? at + countWidth + entry + 4 + width : wordAt(view, entry + 4 + width);
        if (tag && !fields.has(tag)) fields.set(tag, { type, count: values, at: valueAt });
      }
      this.pages.push(new TiffPage(this, fields));
      at = wordAt(view, count * entryWidth);
    }
    if (this.pages.length === 0) throw damagedTiff();
  }
}
