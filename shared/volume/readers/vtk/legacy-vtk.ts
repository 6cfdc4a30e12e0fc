import { InputError } from '../../../base/input-error';
import { asciiOf, type ByteStream } from '../bytes/byte-stream';
import { headerStream, streamAt, textLine } from '../bytes/file-stream';
import { badField, HeaderFields, mostHeaderLines } from '../header-fields';
import { product } from '../scalar-types';
import { axesOf, openArray } from '../stored-array';
import type { VolumeFormat } from '../volume-format';
import { chooseArray, type NamedArray } from './array-choice';
import {
  type Association,
  blockOf,
  evenGeometry,
  gridPlacement,
  notAnImage,
  readCoordinates,
} from './image-grid';
import { colorValues, skipValues, valuesFrom, type ValueType, valueTypeNamed } from './legacy-values';

/** How many numbers follow each keyword of the geometry. */
const geometryCounts = new Map(
  Object.entries({ DIMENSIONS: 3, EXTENT: 6, SPACING: 3, ASPECT_RATIO: 3, ORIGIN: 3, DIRECTION: 9 }),
);
const attributeComponents = new Map(Object.entries({ VECTORS: 3, NORMALS: 3, TENSORS: 9, TENSORS6: 6 }));

interface DataArray extends ValueType {
  readonly keyword: string;
  readonly name: string;
  readonly components: number;
  readonly tuples: number;
}

interface FoundArray extends DataArray, NamedArray {
  readonly position: number;
}

export const legacyVtk: VolumeFormat = {
  recognises: (_, text) => /^\s*#\s*vtk\s+DataFile/i.test(text),

  async open(folder, path, choices) {
    const scanner = new Scanner(await headerStream(folder, path), (position) =>
      streamAt(folder, path, position),
    );
    const arrays = await scanner.findArrays();
    const { geometry, coordinates, isText } = scanner;
    const extent =
      geometry.numbers(6, 'EXTENT') ?? geometry.sizes(3, 'DIMENSIONS').flatMap((size) => [0, size - 1]);
    const { array, series, notices } = chooseArray(arrays, extent, choices.series);
    const { keyword, type, components, tuples, association, position } = array;
    const { sizes } = blockOf(extent, association);
    if (product(sizes) !== tuples) {
      throw new InputError(
        `The grid has ${product(sizes)} ${association}s, but its data is declared for ${tuples}.`,
      );
    }
    const data = async (): Promise<ByteStream> =>
      valuesFrom(await streamAt(folder, path, position), array, tuples * components, isText);
    const componentKind = keyword === 'COLOR_SCALARS' ? 'colour scalars' : keyword.toLowerCase();
    const placement = gridPlacement(
      coordinates ? evenGeometry(coordinates, extent) : geometry,
      extent,
      association,
    );
    const axes = axesOf(sizes, components);
    return openArray(
      {
        format: 'VTK',
        files: [path],
        axes,
        type,
        littleEndian: isText,
        componentKind,
        placement,
        series,
        notices,
        data,
      },
      choices,
    );
  },
};

/** Walks the file's keywords, noting the geometry and the arrays on the way. */
class Scanner {
  readonly geometry = new HeaderFields();
  /** Those of a rectilinear grid, by axis. */
  coordinates?: ArrayLike<number>[];
  isText = true;
  private section: { association: Association; tuples: number } | null = null;
  private fieldArraysLeft = 0;
  private lastComponents = 0;

  constructor(
    private readonly stream: ByteStream,
    private readonly streamAt: (position: number) => Promise<ByteStream>,
  ) {}

  /** Whatever is wrong after the first point scalars only ends the search, since those can be read without it. */
  async findArrays(): Promise<FoundArray[]> {
    await this.readPreamble();
    const found: FoundArray[] = [];
    try {
      for (let count = 0; count < mostHeaderLines; count++) {
        const word = await this.word();
        if (word === '') break;
        const array = await this.readStatement(word);
        if (!array) continue;
        if (this.section && array.keyword !== 'LOOKUP_TABLE') {
          const { association } = this.section;
          const isScalars = array.keyword.endsWith('SCALARS') && association === 'point';
          found.push({ ...array, association, isScalars, position: this.stream.position });
        }
        await skipValues(this.stream, array, array.components * array.tuples, this.isText);
        this.lastComponents = array.components;
      }
    } catch (error) {
      if (!(error instanceof InputError && found.some(({ isScalars }) => isScalars))) throw error;
    }
    return found;
  }

  private async readPreamble(): Promise<void> {
    await this.word();
    await this.stream.line();
    const title = (await textLine(this.stream)) ?? '';
    const hasTitle = /^\s*(ASCII|BINARY)/i.test(await this.ahead()) || !/^(ASCII|BINARY)\s*$/i.test(title);
    const encoding = (hasTitle ? await this.word() : title.trim()).toUpperCase();
    if (encoding !== 'ASCII' && encoding !== 'BINARY')
      throw badField('encoding', encoding, 'ASCII or BINARY');
    this.isText = encoding === 'ASCII';
    const keyword = await this.word();
    const dataset = keyword.toUpperCase() === 'DATASET' ? await this.word() : keyword;
    if (dataset.toUpperCase() === 'RECTILINEAR_GRID') this.coordinates = [[], [], []];
    else if (dataset.toUpperCase() !== 'STRUCTURED_POINTS') throw notAnImage(dataset);
  }

  /** Reads what follows a keyword. If that declares an array, the stream is left at its first value. */
  private async readStatement(word: string): Promise<DataArray | null> {
    const keyword = word.toUpperCase();
    const geometryCount = geometryCounts.get(keyword);
    if (keyword === 'METADATA') await this.skipMetadata();
    else if (this.fieldArraysLeft > 0) {
      this.fieldArraysLeft--;
      return keyword === 'NULL_ARRAY' ? null : this.readFieldArray(nameIn(word));
    } else if (geometryCount !== undefined) {
      const words: string[] = [];
      while (words.length < geometryCount) words.push(await this.word());
      this.geometry.set(keyword, words.join(' '));
    } else if (/^[XYZ]_COORDINATES$/.test(keyword)) await this.readCoordinates(keyword);
    else if (keyword === 'POINT_DATA' || keyword === 'CELL_DATA') {
      const association = keyword === 'POINT_DATA' ? 'point' : 'cell';
      this.section = { association, tuples: countOf(await this.word(), keyword) };
    } else if (keyword === 'FIELD') this.fieldArraysLeft = countOf((await this.restOfLine())[1], keyword);
    else if (keyword.startsWith('#')) await this.stream.line();
    else return this.readAttribute(keyword);
    return null;
  }

  /** It ends at a blank line, but a component with no name takes a blank line too. */
  private async skipMetadata(): Promise<void> {
    await this.stream.line();
    for (let line; (line = (await textLine(this.stream))?.trim());) {
      if (line.toUpperCase() !== 'COMPONENT_NAMES') continue;
      for (let left = this.lastComponents; left > 0 && (await this.stream.line()); left--);
    }
  }

  private async readCoordinates(keyword: string): Promise<void> {
    const [count, type = ''] = await this.restOfLine();
    const values = valueTypeNamed(type);
    const length = countOf(count, keyword, 1);
    const start = this.stream.position;
    await skipValues(this.stream, values, length, this.isText);
    const stream = valuesFrom(await this.streamAt(start), values, length, this.isText);
    this.coordinates?.splice(
      'XYZ'.indexOf(keyword[0]),
      1,
      await readCoordinates(stream, length, values.type, this.isText),
    );
    this.lastComponents = 1;
  }

  private async readFieldArray(name: string): Promise<DataArray | null> {
    const [components, tuples, type = ''] = await this.restOfLine();
    const shape = { components: countOf(components, 'FIELD'), tuples: countOf(tuples, 'FIELD') };
    if (type.toLowerCase() !== 'string') return { keyword: 'FIELD', name, ...valueTypeNamed(type), ...shape };
    for (let left = shape.components * shape.tuples; left > 0 && (await this.skipString()); left--);
    return null;
  }

  /** A binary string follows its length, whose top two bits say whether that takes 8, 4, 2 or 1 bytes. */
  private async skipString(): Promise<boolean> {
    if (this.isText) return (await this.stream.line()) !== null;
    const first = (await this.stream.take(1)).at(0);
    if (first === undefined) return false;
    const rest = await this.stream.take((8 >> (first >> 6)) - 1);
    await this.stream.skip(rest.reduce((length, byte) => length * 256 + byte, first & 63));
    return true;
  }

  private async readAttribute(keyword: string): Promise<DataArray> {
    const [word = '', first = '', second] = (await this.restOfLine()) as (string | undefined)[];
    const name = nameIn(word);
    const tuples = this.section?.tuples ?? 0;
    const typed = (type: string, components: number): DataArray => ({
      keyword,
      name,
      ...valueTypeNamed(type),
      components,
      tuples,
    });
    const colors = (components: number): DataArray => ({ keyword, name, ...colorValues, components, tuples });
    if (keyword === 'SCALARS') {
      if (/^\s*LOOKUP_TABLE/i.test(await this.ahead())) await this.word().then(() => this.stream.line());
      return typed(first, countOf(second ?? '1', keyword, 1));
    }
    if (keyword === 'COLOR_SCALARS') return colors(countOf(first, keyword, 1));
    if (keyword === 'LOOKUP_TABLE') return { ...colors(4), tuples: countOf(first, keyword) };
    if (keyword === 'TEXTURE_COORDINATES') return typed(second ?? '', countOf(first, keyword, 1));
    const components = attributeComponents.get(keyword) ?? (keyword.endsWith('_IDS') ? 1 : 0);
    if (components === 0)
      throw new InputError(`${JSON.stringify(keyword.slice(0, 40))} is not a VTK keyword.`);
    return typed(first, components);
  }

  private async ahead(): Promise<string> {
    return asciiOf(await this.stream.peek(1024));
  }

  /** Empty at the end of the file. */
  private async word(): Promise<string> {
    for (;;) {
      const [all, word] = /^[ \t\r\n]*([^ \t\r\n]*)/.exec(await this.ahead()) ?? ['', ''];
      await this.stream.skip(all.length);
      if (word !== '' || all === '') return word;
    }
  }

  private async restOfLine(): Promise<string[]> {
    return ((await textLine(this.stream)) ?? '').trim().split(/\s+/);
  }
}

/** Spaces and other awkward bytes are written as in a URL. */
function nameIn(word: string): string {
  try {
    return decodeURIComponent(word);
  } catch {
    return word;
  }
}

function countOf(word: string | undefined, keyword: string, least = 0): number {
  const count = Number(word);
  if (Number.isSafeInteger(count) && count >= least) return count;
  throw badField(keyword, word ?? '', `a whole number, ${least} or more`);
}
