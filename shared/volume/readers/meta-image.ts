import { InputError } from '../../base/input-error';
import { metresPer } from '../length-units';
import type { ScalarType } from '../volume';
import type { ByteStream } from './bytes/byte-stream';
import { fileStream, headerStream, streamAt, textLine } from './bytes/file-stream';
import { inflated } from './bytes/inflate';
import { fromNumbers } from './bytes/text-encodings';
import { checkFileCount, isNamePattern, joinedFiles, Neighbours, numberedNames } from './data-files';
import { badField, HeaderFields, mostHeaderLines } from './header-fields';
import { matrixOf, type Placement, spacingOf, stepsAlong, tripleOf, unitAxes } from './placement';
import { bytesPer, typeNamed } from './scalar-types';
import { axesOf, openArray } from './stored-array';
import type { VolumeFormat } from './volume-format';

/** MetaIO's `long` has four bytes on every platform. */
const typeNames = {
  int8: ['met_char'],
  uint8: ['met_uchar'],
  int16: ['met_short'],
  uint16: ['met_ushort'],
  int32: ['met_int', 'met_long'],
  uint32: ['met_uint', 'met_ulong'],
  int64: ['met_long_long'],
  uint64: ['met_ulong_long'],
  float32: ['met_float'],
  float64: ['met_double'],
};

const mostAxes = 10;

export const metaImage: VolumeFormat = {
  recognises: (_, text) => /^[ \t]*(NDims|DimSize)[ \t]*[=:]/im.test(text),

  async open(folder, path, choices) {
    const header = await headerStream(folder, path);
    const fields = await readFields(header);
    const [rank] = fields.sizes(1, 'NDims');
    if (rank > mostAxes) throw badField('NDims', String(rank), `at most ${mostAxes}`);
    const sizes = fields.sizes(rank, 'DimSize');
    const type = typeNamed(fields.required('ElementType').replace(/_ARRAY$/i, ''), typeNames);
    const isLocal = /^LOCAL$/i.test(fields.required('ElementDataFile'));
    const names = isLocal ? [] : await dataFileNames(fields, header, sizes);
    const dataPaths = await new Neighbours(folder, path).requireAll(names);
    if (!isLocal) checkFileCount(dataPaths.length, sizes);

    const data = async (total: number): Promise<ByteStream> =>
      isLocal
        ? decoded(await streamAt(folder, path, header.position), fields, type, total)
        : joinedFiles(dataPaths, total, async (file, share) =>
            decoded(await fileStream(folder, file), fields, type, share),
          );
    return openArray(
      {
        format: 'MetaImage',
        files: [path, ...dataPaths],
        axes: axesOf(sizes, fields.integer('ElementNumberOfChannels', 1)),
        type,
        littleEndian: isText(fields) || !isTrue(fields.text('BinaryDataByteOrderMSB', 'ElementByteOrderMSB')),
        placement: { ...placementOf(fields, rank), metresPerUnit: metresPer(fields.text('DistanceUnits')) },
        data,
      },
      choices,
    );
  },
};

/** `ElementDataFile` is always the last field. */
async function readFields(stream: ByteStream): Promise<HeaderFields> {
  const fields = new HeaderFields();
  for (let count = 0; count < mostHeaderLines && fields.text('ElementDataFile') === undefined; count++) {
    const line = await textLine(stream);
    if (line === null) break;
    const separator = line.search(/[=:]/);
    if (separator > 0) fields.set(line.slice(0, separator), line.slice(separator + 1));
  }
  const kind = fields.text('ObjectType') ?? 'Image';
  if (kind.toLowerCase() !== 'image')
    throw new InputError(`This is a MetaIO "${kind.slice(0, 40)}", not an image.`);
  return fields;
}

function isTrue(value = 'False'): boolean {
  return /^[t1]/i.test(value);
}

function isText(fields: HeaderFields): boolean {
  return !isTrue(fields.text('BinaryData') ?? 'True');
}

async function dataFileNames(
  fields: HeaderFields,
  header: ByteStream,
  sizes: readonly number[],
): Promise<string[]> {
  const value = fields.required('ElementDataFile');
  if (/^LIST(\s+\d+D?)?$/i.test(value)) {
    const names: string[] = [];
    for (let count = 0; count < mostHeaderLines; count++) {
      const name = (await textLine(header))?.trim();
      if (name === undefined) break;
      if (name !== '') names.push(name);
    }
    return names;
  }
  const [, pattern, numbers] = /^(.*?)((?:\s+-?\d+){0,3})$/.exec(value.slice(0, 1000)) ?? ['', value, ''];
  if (!isNamePattern(pattern)) return [value];
  const slices = sizes[sizes.length - 1];
  const given = numbers.match(/\S+/g)?.map(Number) ?? [];
  const first = given.at(0) ?? 1;
  const last = given.at(1) ?? first + slices - 1;
  const step = given.at(2) ?? Math.max(1, Math.floor((last - first) / slices));
  return numberedNames(pattern, first, last, step).slice(0, slices);
}

/** `HeaderSize` counts from the start of the file; -1 places the data at its end. */
async function decoded(
  stream: ByteStream,
  fields: HeaderFields,
  type: ScalarType,
  bytes: number,
): Promise<ByteStream> {
  const isCompressed = isTrue(fields.text('CompressedData'));
  const headerSize = fields.integer('HeaderSize', -1) ?? 0;
  const stored = isCompressed ? (fields.integer('CompressedDataSize', 0) ?? Infinity) : bytes;
  const skipped = headerSize < 0 ? stream.most - stored : headerSize - stream.position;
  if (isText(fields)) return fromNumbers(stream, type, bytes / bytesPer(type));
  await stream.skip(Math.max(0, skipped));
  return isCompressed ? inflated(stream) : stream;
}

/** The matrix lists each axis's direction in turn. The space is LPS, as in ITK, whatever `AnatomicalOrientation` says. */
function placementOf(fields: HeaderFields, rank: number): Placement {
  const spatial = Math.min(3, rank);
  const steps = fields.numbers(spatial, 'ElementSpacing', 'ElementSize')?.slice(0, spatial);
  const origin = fields.numbers(spatial, 'Offset', 'Position', 'Origin')?.slice(0, spatial);
  const matrix = fields.numbers(rank * rank, 'TransformMatrix', 'Rotation', 'Orientation');
  const spacing = spacingOf(steps);
  if (!origin && !matrix && !steps?.some((step) => step < 0))
    return { spacing, indexToWorld: null, space: null };
  const directions = unitAxes
    .slice(0, spatial)
    .map((usual, axis) => (matrix ? tripleOf(matrix.slice(axis * rank, axis * rank + spatial), 0) : usual));
  return {
    spacing,
    indexToWorld: matrixOf(stepsAlong(directions, steps), tripleOf(origin, 0)),
    space: 'LPS',
  };
}
