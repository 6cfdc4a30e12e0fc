import { InputError } from '../../../base/input-error';
import { asciiOf, type ByteStream } from '../bytes/byte-stream';
import { headerStream, streamAt, textLine } from '../bytes/file-stream';
import { badField, HeaderFields, mostHeaderLines } from '../header-fields';
import { product } from '../scalar-types';
import { axesOf, openArray } from '../stored-array';
import type { VolumeFormat } from '../volume-format';
import { type Association, blockOf, gridPlacement, notAnImage } from './image-grid';
import { colorValues, skipValues, valuesFrom, type ValueType, valueTypeNamed } from './legacy-values';

/** How many numbers follow each keyword of the geometry. */
const geometryCounts = new Map(
  Object.entries({ DIMENSIONS: 3, EXTENT: 6, SPACING: 3, ASPECT_RATIO: 3, ORIGIN: 3, DIRECTION: 9 }),
);
const attributeComponents = new Map(Object.entries({ VECTORS: 3, NORMALS: 3, TENSORS: 9, TENSORS6: 6 }));

interface DataArray extends ValueType {
  readonly keyword: string;
  readonly components: number;
  readonly tuples: number;
}

interface FoundArray extends DataArray {
  readonly association: Association;
  readonly position: number;
}

export const legacyVtk: VolumeFormat = {
  recognises: (_, text) => /^\s*#\s*vtk\s+DataFile/i.test(text),

  async open(folder, path, choices) {
    const scanner = new Scanner(await headerStream(folder, path));
    const array = await scanner.findArray();
    const { keyword, type, components, tuples, association, position } = array;
    const { geometry, isText } = scanner;
    const extent =
      geometry.numbers(6, 'EXTENT') ?? geometry.sizes(3, 'DIMENSIONS').flatMap((size) => [0, size - 1]);
    const { sizes } = blockOf(extent, association);
    if (product(sizes) !== tuples) {
      throw new InputError(
        `The grid has ${product(sizes)} ${association}s, but its data is declared for ${tuples}.`,
      );
    }
    const data = async (): Promise<ByteStream> =>
      valuesFrom(await streamAt(folder, path, position), array, tuples * components, isText);
    const componentKind = keyword === 'COLOR_SCALARS' ? 'colour scalars' : keyword.toLowerCase();
    const placement = gridPlacement(geometry, extent, association);
    const axes = axesOf(sizes, components);
    return openArray(
      { format: 'VTK', files: [path], axes, type, littleEndian: isText, componentKind, placement, data },
      choices,
    );
  },
};

/** Walks the file's keywords, noting the geometry on the way to the best array. */
class Scanner {
  readonly geometry = new HeaderFields();
  isText = true;
  private section: { association: Association; tuples: number } | null = null;
  private fieldArraysLeft = 0;
  private lastComponents = 0;

  constructor(private readonly stream: ByteStream) {}

  /** The first point scalars; failing that an array of one component, on points if there is one, or the first of all. */
  async findArray(): Promise<FoundArray> {
    await this.readPreamble();
    const found: FoundArray[] = [];
    for (let count = 0; count < mostHeaderLines; count++) {
      const keyword = (await this.word()).toUpperCase();
      if (keyword === '') break;
      const array = await this.readStatement(keyword);
      if (!array) continue;
      if (this.section && array.keyword !== 'LOOKUP_TABLE') {
        const candidate = { ...array, association: this.section.association, position: this.stream.position };
        if (array.keyword.endsWith('SCALARS') && candidate.association === 'point') return candidate;
        found.push(candidate);
      }
      await skipValues(this.stream, array, array.components * array.tuples, this.isText);
      this.lastComponents = array.components;
    }
    const single = found.filter((array) => array.components === 1);
    const best = single.find((array) => array.association === 'point') ?? single.at(0) ?? found.at(0);
    if (!best) throw new InputError('This VTK file describes a grid, but holds no values on it.');
    return best;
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
    if (dataset.toUpperCase() !== 'STRUCTURED_POINTS') throw notAnImage(dataset);
  }

  /** Reads what follows a keyword. If that declares an array, the stream is left at its first value. */
  private async readStatement(keyword: string): Promise<DataArray | null> {
    const geometryCount = geometryCounts.get(keyword);
    if (keyword === 'METADATA') await this.skipMetadata();
    else if (this.fieldArraysLeft > 0) {
      this.fieldArraysLeft--;
      return keyword === 'NULL_ARRAY' ? null : this.readFieldArray();
    } else if (geometryCount !== undefined) {
      const words: string[] = [];
      while (words.length < geometryCount) words.push(await this.word());
      this.geometry.set(keyword, words.join(' '));
    } else if (keyword === 'POINT_DATA' || keyword === 'CELL_DATA') {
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

  private async readFieldArray(): Promise<DataArray | null> {
    const [components, tuples, type = ''] = await this.restOfLine();
    const shape = { components: countOf(components, 'FIELD'), tuples: countOf(tuples, 'FIELD') };
    if (type.toLowerCase() !== 'string') return { keyword: 'FIELD', ...valueTypeNamed(type), ...shape };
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
    const [, first = '', second] = (await this.restOfLine()) as (string | undefined)[];
    const tuples = this.section?.tuples ?? 0;
    const typed = (type: string, components: number): DataArray => ({
      keyword,
      ...valueTypeNamed(type),
      components,
      tuples,
    });
    const colors = (components: number): DataArray => ({ keyword, ...colorValues, components, tuples });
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

function countOf(word: string | undefined, keyword: string, least = 0): number {
  const count = Number(word);
  if (Number.isSafeInteger(count) && count >= least) return count;
  throw badField(keyword, word ?? '', `a whole number, ${least} or more`);
}
