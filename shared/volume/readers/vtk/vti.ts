import type { XmlElement } from '@rgrove/parse-xml';
import { InputError } from '../../../base/input-error';
import { attributeOf, childrenOf } from '../../../base/parse-xml';
import { ByteStream, shortData } from '../bytes/byte-stream';
import { headerStream, streamAt } from '../bytes/file-stream';
import { attributesOf, numbersIn } from '../header-fields';
import { allocateVoxels, bytesOf, bytesPer, product } from '../scalar-types';
import { axesOf, openArray } from '../stored-array';
import type { VolumeFormat } from '../volume-format';
import { chooseArray, type NamedArray } from './array-choice';
import {
  type Association,
  type Block,
  blockOf,
  evenGeometry,
  gridPlacement,
  notAnImage,
  readCoordinates,
} from './image-grid';
import { typeOf, VtiArrays } from './vti-arrays';
import { readXmlOutline } from './xml-outline';

const sectionNames = { point: 'PointData', cell: 'CellData' };

interface Piece extends Block {
  readonly array: XmlElement;
}

export const vti: VolumeFormat = {
  recognises: (_, text) => /^\s*</.test(text) && /<VTKFile/i.test(text),

  async open(folder, path, choices) {
    const outline = await readXmlOutline(await headerStream(folder, path));
    const isRectilinear = childrenOf(outline.root, 'RectilinearGrid').length > 0;
    const image = childrenOf(outline.root, isRectilinear ? 'RectilinearGrid' : 'ImageData').at(0);
    if (!image) throw notAnImage(attributeOf(outline.root, 'type') ?? 'unknown');
    const elements = childrenOf(image, 'Piece');
    const extent = elements.length === 1 ? extentOf(elements[0], 'Extent') : extentOf(image, 'WholeExtent');
    const {
      array: chosen,
      series,
      notices,
    } = chooseArray(namedArraysIn(elements.at(0)), extent, choices.series);
    const { association, components, element: array } = chosen;
    const whole = blockOf(extent, association);
    const type = typeOf(array);
    const arrays = new VtiArrays(outline, (position) => streamAt(folder, path, position));
    const geometry = isRectilinear
      ? evenGeometry(await coordinatesOf(arrays, elements, extent), extent)
      : attributesOf(image);

    const data = (bytes: number): Promise<ByteStream> => {
      if (elements.length === 1) return arrays.open(array, bytes);
      const pieces = elements.map((element) => pieceOf(element, association, array));
      return joinPieces(arrays, pieces, whole, components * bytesPer(type));
    };
    return openArray(
      {
        format: 'VTK XML',
        files: [path],
        axes: axesOf(whole.sizes, components),
        type,
        littleEndian: arrays.isLittleEndian(array),
        placement: gridPlacement(geometry, extent, association),
        series,
        notices,
        data,
      },
      choices,
    );
  },
};

function extentOf(element: XmlElement, name: string): number[] {
  return numbersIn(attributesOf(element).required(name), 6, name);
}

function componentsOf(array: XmlElement): number {
  return attributesOf(array).integer('NumberOfComponents', 1) ?? 1;
}

function arraysIn(piece: XmlElement | undefined, association: Association): XmlElement[] {
  return childrenOf(childrenOf(piece, sectionNames[association]).at(0), 'DataArray');
}

/** Without the arrays of text, and those in which VTK marks points that do not count. */
function namedArraysIn(piece: XmlElement | undefined): (NamedArray & { element: XmlElement })[] {
  return (['point', 'cell'] as const).flatMap((association) => {
    const marked = attributeOf(childrenOf(piece, sectionNames[association]).at(0), 'Scalars');
    return arraysIn(piece, association)
      .filter((element) => attributeOf(element, 'type') !== 'String')
      .map((element) => ({ element, name: attributeOf(element, 'Name') ?? '' }))
      .filter(({ name }) => !/^vtk(GhostType|ValidPointMask)$/.test(name))
      .map((array) => ({
        ...array,
        association,
        components: componentsOf(array.element),
        isScalars: array.name === marked,
      }));
  });
}

/** The coordinates along each axis of a rectilinear grid, of which each piece holds its own stretch. */
async function coordinatesOf(
  arrays: VtiArrays,
  pieces: readonly XmlElement[],
  extent: readonly number[],
): Promise<number[][]> {
  const whole = blockOf(extent, 'point');
  const found = [0, 1, 2].map(() => new Map<number, number>());
  for (const piece of pieces) {
    const block = blockOf(extentOf(piece, 'Extent'), 'point');
    const offset = offsetIn(whole, block);
    const lists = childrenOf(childrenOf(piece, 'Coordinates').at(0), 'DataArray').slice(0, 3);
    for (const [axis, list] of lists.entries()) {
      const stream = await arrays.open(list, block.sizes[axis] * bytesPer(typeOf(list)));
      const values = await readCoordinates(
        stream,
        block.sizes[axis],
        typeOf(list),
        arrays.isLittleEndian(list),
      );
      values.forEach((value: number, index: number) => found[axis].set(offset[axis] + index, value));
    }
  }
  return found.map((values) => [...values].sort(([a], [b]) => a - b).map(([, value]) => value));
}

function pieceOf(element: XmlElement, association: Association, like: XmlElement): Piece {
  const array = arraysIn(element, association).find((other) =>
    ['Name', 'type', 'format', 'NumberOfComponents'].every(
      (key) => attributeOf(other, key) === attributeOf(like, key),
    ),
  );
  if (!array) throw new InputError('The pieces of this file do not hold the same arrays.');
  return { ...blockOf(extentOf(element, 'Extent'), association), array };
}

/** Copies each piece's rows to their place in the whole. */
async function joinPieces(
  arrays: VtiArrays,
  pieces: readonly Piece[],
  whole: Block,
  voxelBytes: number,
): Promise<ByteStream> {
  const bytesIn = (block: Block): number => product(block.sizes) * voxelBytes;
  const covered = pieces.reduce((sum, piece) => sum + bytesIn(piece), 0);
  if (covered < bytesIn(whole)) throw shortData(bytesIn(whole), covered, 'The sum of the pieces');
  for (const piece of pieces) {
    const stream = await arrays.open(piece.array, bytesIn(piece));
    if (stream.most < bytesIn(piece)) throw shortData(bytesIn(piece), await stream.skip(Infinity), 'A piece');
  }
  const joined = bytesOf(allocateVoxels([...whole.sizes, voxelBytes], 'uint8'));
  for (const piece of pieces) {
    const [i, j, k] = offsetIn(whole, piece);
    const rowBytes = piece.sizes[0] * voxelBytes;
    const rows = piece.sizes[1];
    const slices = piece.sizes[2];
    const stream = await arrays.open(piece.array, bytesIn(piece));
    for (let row = 0; row < rows * slices; row++) {
      const at =
        (((k + Math.floor(row / rows)) * whole.sizes[1] + j + (row % rows)) * whole.sizes[0] + i) *
        voxelBytes;
      const filled = await stream.fill(joined.subarray(at, at + rowBytes));
      if (filled < rowBytes) throw shortData(bytesIn(piece), stream.position, 'A piece');
    }
  }
  return ByteStream.of(joined);
}

function offsetIn(whole: Block, piece: Block): number[] {
  const offset = piece.first.map((first, axis) => first - whole.first[axis]);
  if (offset.every((start, axis) => start >= 0 && start + piece.sizes[axis] <= whole.sizes[axis]))
    return offset;
  throw new InputError('A piece of this file lies outside its whole extent.');
}
