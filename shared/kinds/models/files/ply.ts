import { InputError } from '../../../base/input-error';
import { linear, type PlainMesh } from './plain-mesh';
import { triangulate } from './triangulate';

type NumberType = `${'Int' | 'Uint'}${8 | 16 | 32}` | `Float${32 | 64}`;

interface Property {
  readonly name: string;
  readonly type: NumberType;
  /** For a list: the type of its length. */
  readonly lengthType?: NumberType;
}

interface Element {
  readonly name: string;
  readonly count: number;
  readonly properties: Property[];
}

const numberTypes = new Map<string, NumberType>(
  (
    [
      ['char', 'Int8'],
      ['uchar', 'Uint8'],
      ['short', 'Int16'],
      ['ushort', 'Uint16'],
      ['int', 'Int32'],
      ['uint', 'Uint32'],
      ['float', 'Float32'],
      ['double', 'Float64'],
    ] as const
  ).flatMap(([name, type]) => [
    [name, type],
    [type.toLowerCase(), type],
  ]),
);

const bitsOf = (type: NumberType): number => (type.endsWith('8') ? 8 : Number(type.slice(-2)));
const cutShort = (): InputError => new InputError('The file is cut short.');

export const isPly = (text: string): boolean => /^ply[ \t]*[\r\n]/i.test(text);

/** Reads text or binary PLY, with normals and vertex colours. A file without faces is a cloud of points. */
export function readPly(bytes: Uint8Array): PlainMesh {
  // One letter to a byte, so that the length of the header is where the data begins.
  const head = new TextDecoder('latin1').decode(bytes.subarray(0, 2 ** 16));
  const lineEnd = /\r\n?|\n/.exec(head)?.[0] ?? '\n';
  const header = new RegExp(`^[^]*?\\send_header[ \\t]*(${lineEnd}|\\r?\\n)`, 'i').exec(head)?.[0];
  if (header === undefined) throw new InputError('The PLY header has no end.');
  const next = readerFor(
    /\sformat\s+(\w+)\s+1/i.exec(header)?.[1].toLowerCase(),
    bytes.subarray(header.length),
  );

  const columns = new Map<string, { type: NumberType; values: number[] }>();
  const faces: number[][] = [];
  for (const { name: element, count, properties } of elementsIn(header)) {
    const rows = properties.map(({ type }) => ({ type, values: [] as number[] }));
    if (element === 'vertex') properties.forEach(({ name }, at) => columns.set(name, rows[at]));
    for (let row = 0; row < count && properties.length > 0; row++) {
      properties.forEach(({ name, type, lengthType }, at) => {
        const values = lengthType ? [] : rows[at].values;
        for (let left = lengthType ? next(lengthType) : 1; left > 0; left--) values.push(next(type));
        if (element === 'face' && /^vertex_ind/.test(name)) faces.push(values);
      });
    }
  }

  const interleaved = (
    names: string[],
    scale?: (value: number, type: NumberType) => number,
  ): Float32Array | undefined => {
    const found = names.flatMap((name) => columns.get(name) ?? columns.get(`diffuse_${name}`) ?? []);
    if (found.length < names.length) return undefined;
    return new Float32Array(3 * found[0].values.length).map((_, at) => {
      const { type, values } = found[at % 3];
      const value = values[Math.floor(at / 3)];
      return scale ? scale(value, type) : value;
    });
  };
  const positions = interleaved(['x', 'y', 'z']);
  if (!positions) throw new InputError('The PLY file has no points with x, y and z.');
  const normals = interleaved(['nx', 'ny', 'nz']);
  return {
    positions,
    normals: normals?.some(Boolean) ? normals : undefined,
    colors: interleaved(['red', 'green', 'blue'], (value, type) => linear(value / brightestIn(type))),
    ...(faces.length > 0 ? { indices: trianglesOf(faces, positions) } : { isPointCloud: true }),
  };
}

const brightestIn = (type: NumberType): number =>
  type.startsWith('Float') ? 1 : type === 'Uint16' ? 65_535 : 255;

function trianglesOf(faces: readonly number[][], positions: Float32Array): number[] {
  const count = positions.length / 3;
  return faces.flatMap((face) => {
    const unknown = face.find((point) => !Number.isInteger(point) || point < 0 || point >= count);
    if (unknown !== undefined)
      throw new InputError(`A face names the point ${unknown}, and there are ${count}.`);
    return triangulate(face, positions).map((corner) => face[corner]);
  });
}

function elementsIn(header: string): Element[] {
  const typeNamed = (name: string): NumberType => {
    const type = numberTypes.get(name);
    if (!type) throw new InputError(`The PLY header names the unknown type "${name}".`);
    return type;
  };
  const elements: Element[] = [];
  for (const line of header.toLowerCase().split(/[\r\n]+/)) {
    const [keyword, ...words] = line.trim().split(/\s+/);
    const isElement = keyword === 'element' && /^\d+$/.test(words[1]);
    if (/element|property/.test(keyword) && !isElement && keyword !== 'property')
      throw new InputError(`The line "${line.slice(0, 60)}" of the PLY header cannot be read.`);
    if (isElement) elements.push({ name: words[0], count: Number(words[1]), properties: [] });
    if (keyword !== 'property') continue;
    const lengthType = words[0] === 'list' ? typeNamed(words[1]) : undefined;
    const [type, name] = words.slice(lengthType ? 2 : 0);
    elements.at(-1)?.properties.push({ name, type: typeNamed(type), lengthType });
  }
  return elements;
}

/** Gives the function that reads the next number. */
function readerFor(format: string | undefined, data: Uint8Array): (type: NumberType) => number {
  if (format === 'ascii') {
    const words = new TextDecoder().decode(data).matchAll(/\S+/g);
    return () => {
      const word = words.next().value?.[0];
      if (word === undefined) throw cutShort();
      if (Number.isNaN(Number(word)) && !/nan/i.test(word))
        throw new InputError(`The PLY file has "${word.slice(0, 40)}" in place of a number.`);
      return Number(word);
    };
  }
  if (format !== 'binary_little_endian' && format !== 'binary_big_endian')
    throw new InputError(
      'The PLY header names no format that is known: ascii, or binary of either byte order.',
    );
  const numbers = new DataView(data.buffer, data.byteOffset, data.length);
  let end = 0;
  return (type) => {
    const start = end;
    end += bitsOf(type) / 8;
    if (end > data.length) throw cutShort();
    return numbers[`get${type}`](start, format === 'binary_little_endian');
  };
}
