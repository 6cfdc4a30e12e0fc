import { InputError } from '../../../base/input-error';
import type { ScalarType } from '../../volume';
import type { ByteStream } from '../bytes/byte-stream';
import { bunzipped } from '../bytes/bzip2';
import { fileStream, headerStream, streamAt, textLine } from '../bytes/file-stream';
import { inflated } from '../bytes/inflate';
import { fromHex, fromNumbers } from '../bytes/text-encodings';
import { checkFileCount, isNamePattern, joinedFiles, Neighbours, numberedNames } from '../data-files';
import { badField, HeaderFields, mostHeaderLines } from '../header-fields';
import { bytesPer, typeNamed } from '../scalar-types';
import { openArray } from '../stored-array';
import type { VolumeFormat } from '../volume-format';
import { nrrdAxes } from './nrrd-axes';
import { openSegmentation, segmentsIn } from './segmentation';

const typeNames = {
  int8: ['signed char', 'int8_t', 'char'],
  uint8: ['uchar', 'unsigned char', 'uint8_t'],
  int16: ['short', 'short int', 'signed short', 'signed short int', 'int16_t'],
  uint16: ['ushort', 'unsigned short', 'unsigned short int', 'uint16_t'],
  int32: ['int', 'signed int', 'int32_t'],
  uint32: ['uint', 'unsigned int', 'uint32_t'],
  int64: ['longlong', 'long long', 'long long int', 'signed long long', 'signed long long int', 'int64_t'],
  uint64: ['ulonglong', 'unsigned long long', 'unsigned long long int', 'uint64_t'],
  float32: ['float'],
  float64: ['double'],
};

const encodingNames = {
  raw: ['raw'],
  text: ['txt', 'text', 'ascii'],
  hex: ['hex'],
  gzip: ['gz', 'gzip'],
  bzip2: ['bz2', 'bzip2'],
};
type Encoding = keyof typeof encodingNames;

/** How much may precede compressed data that is placed from the end, by `byte skip: -1`. */
const longestPreamble = 2 ** 26;

export const nrrd: VolumeFormat = {
  recognises: (_, text) => /^\s*NRRD00/i.test(text),

  async open(folder, path, choices) {
    const header = await headerStream(folder, path);
    const { fields, notes, listed } = await readHeader(header);
    const type = typeNamed(fields.required('type'), typeNames);
    const storage = storageOf(fields, type);
    const layout = nrrdAxes(fields);
    const dataPaths = await new Neighbours(folder, path).requireAll(dataFileNames(fields, listed));
    const sizes = layout.axes.map((axis) => axis.size);
    if (fields.text('data file') !== undefined) checkFileCount(dataPaths.length, sizes);

    const attached = (): Promise<ByteStream> => streamAt(folder, path, header.position);
    const data = (total: number): Promise<ByteStream> =>
      dataPaths.length === 0
        ? decoded(attached, storage, total)
        : joinedFiles(dataPaths, total, (file, share) =>
            decoded(() => fileStream(folder, file), storage, share),
          );
    const { littleEndian } = storage;
    const [window, level] = ['window', 'level'].map((key) => Number(notes.get(key)));
    const greyWindow = window > 0 && Number.isFinite(window + level) ? { window, level } : undefined;
    const array = {
      format: 'NRRD',
      files: [path, ...dataPaths],
      type,
      littleEndian,
      ...layout,
      greyWindow,
      data,
    };
    const segments = segmentsIn(notes);
    return segments.length > 0 ? openSegmentation(array, segments, choices) : openArray(array, choices);
  },
};

interface Header {
  readonly fields: HeaderFields;
  /** The writer's own `key:=value` lines. */
  readonly notes: ReadonlyMap<string, string>;
  /** The lines after `data file: LIST`. */
  readonly listed: string[];
}

async function readHeader(stream: ByteStream): Promise<Header> {
  const fields = new HeaderFields();
  const notes = new Map<string, string>();
  const listed: string[] = [];
  while ((await textLine(stream))?.trim() === '');
  for (let number = 2; number < mostHeaderLines; number++) {
    const line = (await textLine(stream))?.trim();
    if (!line) return { fields, notes, listed };
    if (isList(fields.text('data file'))) listed.push(line);
    else if (!line.startsWith('#')) {
      const colon = line.indexOf(':');
      if (colon < 0) {
        const shown = JSON.stringify(line.slice(0, 40));
        throw new InputError(`Line ${number} of the header, ${shown}, is not of the form "field: value".`);
      }
      // "key:=value" is the writer's own note, even where the key is a field's name.
      if (line[colon + 1] === '=') notes.set(line.slice(0, colon), line.slice(colon + 2).trim());
      else fields.set(line.slice(0, colon), line.slice(colon + 1));
    }
  }
  throw new InputError(`The header is longer than the limit of ${mostHeaderLines} lines.`);
}

function isList(dataFile = ''): boolean {
  return /^LIST(\s+\d+)?$/i.test(dataFile);
}

function dataFileNames(fields: HeaderFields, listed: string[]): string[] {
  const value = fields.text('data file');
  if (value === undefined) return [];
  if (isList(value)) return listed;
  const numbered = /^(.*?\S)\s+(-?\d+)\s+(-?\d+)\s+(-?\d+)(\s+\d+)?$/.exec(value.slice(0, 1000));
  if (!numbered || !isNamePattern(numbered[1])) return [value];
  return numberedNames(numbered[1], Number(numbered[2]), Number(numbered[3]), Number(numbered[4]));
}

interface Storage {
  readonly type: ScalarType;
  readonly encoding: Encoding;
  readonly littleEndian: boolean;
  readonly lineSkip: number;
  /** -1 places the data at the end of the file. */
  readonly byteSkip: number;
}

function storageOf(fields: HeaderFields, type: ScalarType): Storage {
  const written = fields.required('encoding');
  const encodings = Object.keys(encodingNames) as Encoding[];
  const encoding = encodings.find((name) => encodingNames[name].includes(written.toLowerCase()));
  if (!encoding) throw badField('encoding', written, `one of ${encodings.join(', ')}`);

  const hasByteOrder = encoding !== 'text' && bytesPer(type) > 1;
  const endian = hasByteOrder ? fields.required('endian').toLowerCase() : 'little';
  if (endian !== 'little' && endian !== 'big') throw badField('endian', endian, '"little" or "big"');

  const isWritten = encoding === 'text' || encoding === 'hex';
  const byteSkip = fields.integer('byte skip', isWritten ? 0 : -1) ?? 0;
  const lineSkip = fields.integer('line skip', 0) ?? 0;
  return { type, encoding, littleEndian: endian === 'little', lineSkip, byteSkip };
}

/** Lines are skipped in the file; bytes are skipped after decompressing, but before reading text. */
async function decoded(
  open: () => Promise<ByteStream>,
  storage: Storage,
  bytes: number,
): Promise<ByteStream> {
  const { type, encoding, lineSkip, byteSkip } = storage;
  const decompressed = async (): Promise<ByteStream> => {
    const stream = await open();
    for (let line = 0; line < lineSkip && (await stream.line()); line++);
    if (encoding === 'gzip') return inflated(stream);
    return encoding === 'bzip2' ? bunzipped(stream) : stream;
  };
  const stream = await decompressed();
  if (byteSkip >= 0) await stream.skip(byteSkip);
  else {
    const reach = encoding === 'raw' ? Infinity : bytes + longestPreamble;
    const length = await (await decompressed()).skip(reach);
    if (length === reach) throw new InputError('The data is over 64 MiB longer than the header declares.');
    await stream.skip(Math.max(0, length - bytes));
  }
  if (encoding === 'text') return fromNumbers(stream, type, bytes / bytesPer(type));
  return encoding === 'hex' ? fromHex(stream) : stream;
}
