import type { DataSet } from 'dicom-parser';
import { InputError } from '../../../base/input-error';
import type { ScalarType } from '../../volume';
import { shortData } from '../bytes/byte-stream';
import { nameOf } from '../data-files';
import { cross, type Triple, tripleOf } from '../placement';
import { bytesPer, scalarTypes } from '../scalar-types';
import {
  compressedError,
  type DicomFile,
  itemsAt,
  numbersAt,
  pixelsOf,
  shortAt,
  tags,
  textAt,
} from './dicom-file';

/** What the slices of one file share. */
export interface Image {
  readonly path: string;
  readonly seriesUid: string;
  readonly instanceUid: string;
  readonly instanceNumber: number;
  readonly description: string;
  readonly columns: number;
  readonly rows: number;
  readonly samples: number;
  /** Colour stored as one plane after another, not pixel by pixel. */
  readonly isPlanar: boolean;
  readonly isMosaic: boolean;
  readonly type: ScalarType;
  readonly littleEndian: boolean;
  readonly bitsStored: number;
  readonly highBit: number;
  /** Why its pixels cannot be read, if they cannot. */
  readonly problem?: string;
}

/** One plane of pixels. Places and directions are LPS, in millimetres. */
export interface Slice {
  readonly image: Image;
  /** Of its first byte in the file. */
  readonly offset: number;
  readonly position?: Triple;
  /** The directions in which the column and the row number grow. */
  readonly directions?: readonly [Triple, Triple];
  /** Between columns, then between rows. */
  readonly pixelSpacing?: readonly [number, number];
  /** The distance to the next slice as the header states it, for when positions do not tell. */
  readonly statedStep?: number;
  readonly slope: number;
  readonly intercept: number;
}

const mostFrames = 100_000;

export function sliceBytes({ columns, rows, samples, type }: Image): number {
  return columns * rows * samples * bytesPer(type);
}

/** None for a file with no pixels, such as a report or a plan. */
export function slicesOf(file: DicomFile): Slice[] {
  const { elements } = file;
  const pixels = pixelsOf(elements);
  if (!pixels) return [];
  const count = Math.floor(numbersAt(elements, tags.numberOfFrames)?.[0] ?? 1) || 1;
  if (count < 1 || count > mostFrames) {
    throw new InputError(`The file declares ${count} frames; between 1 and ${mostFrames} can be read.`);
  }
  const described = imageOf(file, pixels.tag);
  const [expected, found] = [
    count * sliceBytes(described),
    Math.min(pixels.length, file.size - pixels.dataOffset),
  ];
  const short =
    found < expected ? shortData(expected, found, `The pixel data of "${nameOf(file.path)}"`) : undefined;
  const image = { ...described, problem: described.problem ?? short?.message };
  const planeOf = planesOf(elements);
  return Array.from({ length: count }, (_, index) => ({
    image,
    offset: pixels.dataOffset + index * sliceBytes(image),
    ...planeOf(index),
  }));
}

function imageOf({ path, elements, littleEndian, compression }: DicomFile, pixelTag: string): Image {
  const [columns = 0, rows = 0, bits = 0, samples = 1] = [
    tags.columns,
    tags.rows,
    tags.bitsAllocated,
    tags.samplesPerPixel,
  ].map((tag) => shortAt(elements, tag));
  if (columns * rows * samples === 0)
    throw new InputError('The DICOM image has no rows, columns or samples.');
  const integer = shortAt(elements, tags.pixelRepresentation) === 1 ? 'int' : 'uint';
  const type = scalarTypes.find(
    (type) => type === `${pixelTag === tags.pixelData ? integer : 'float'}${bits}`,
  );
  const bitsStored = (pixelTag === tags.pixelData && shortAt(elements, tags.bitsStored)) || bits;
  const number = textAt(elements, tags.seriesNumber);
  const words = [
    number && `#${number}`,
    textAt(elements, tags.modality),
    textAt(elements, tags.seriesDescription),
  ];
  const unreadable = type ? undefined : `DICOM pixels of ${bits} bits cannot be read.`;
  return {
    path,
    seriesUid: textAt(elements, tags.seriesUid) || 'unnamed',
    instanceUid: textAt(elements, tags.instanceUid),
    instanceNumber: numbersAt(elements, tags.instanceNumber)?.[0] ?? 0,
    description: words.filter(Boolean).join(' ').slice(0, 200) || 'Unnamed series',
    columns,
    rows,
    samples,
    isPlanar: shortAt(elements, tags.planarConfiguration) === 1,
    isMosaic: textAt(elements, tags.imageType).includes('MOSAIC'),
    type: type ?? 'uint8',
    littleEndian,
    bitsStored,
    highBit: shortAt(elements, tags.highBit) ?? bitsStored - 1,
    problem: compression === null ? unreadable : compressedError(compression),
  };
}

/** A frame's own functional groups come first, then the shared ones, then the plain attributes. */
function planesOf(elements: DataSet): (index: number) => Omit<Slice, 'image' | 'offset'> {
  const perFrame = itemsAt(elements, tags.perFrameGroups);
  const shared = itemsAt(elements, tags.sharedGroups).at(0);
  const detector = itemsAt(elements, tags.detectorInformation).at(0);
  const gridOffsets = numbersAt(elements, tags.gridFrameOffsets);
  const doseScale = numbersAt(elements, tags.doseGridScaling)?.[0];
  return (index) => {
    const own = (group: string): DataSet | undefined => itemsAt(perFrame.at(index), group).at(0);
    const lookUp = (group: string, tag: string, count = 1): number[] | undefined =>
      [own(group), itemsAt(shared, group).at(0), elements, detector]
        .map((source) => numbersAt(source, tag, count))
        .find((numbers) => numbers !== undefined);

    const directions = directionsOf(lookUp(tags.planeOrientation, tags.orientation, 6));
    const spacing =
      lookUp(tags.pixelMeasures, tags.pixelSpacing, 2) ?? numbersAt(elements, tags.imagerPixelSpacing, 2);
    const statedStep = [tags.spacingBetweenSlices, tags.sliceThickness]
      .map((tag) => lookUp(tags.pixelMeasures, tag)?.[0])
      .find(Boolean);
    const base = lookUp(tags.planePosition, tags.position, 3);
    const counted =
      gridOffsets && index < gridOffsets.length
        ? gridOffsets[index] - gridOffsets[0]
        : index * (statedStep ?? 1);
    const along = own(tags.planePosition) ? 0 : counted;
    const normal = directions ? cross(...directions) : [0, 0, 1];
    return {
      position:
        base &&
        tripleOf(
          base.map((start, axis) => start + along * normal[axis]),
          0,
        ),
      directions,
      pixelSpacing: spacing && [spacing[1], spacing[0]],
      statedStep,
      slope: lookUp(tags.valueTransformation, tags.rescaleSlope)?.[0] || doseScale || 1,
      intercept: lookUp(tags.valueTransformation, tags.rescaleIntercept)?.[0] ?? 0,
    };
  };
}

function directionsOf(cosines: number[] | undefined): [Triple, Triple] | undefined {
  const directions: [Triple, Triple] = [tripleOf(cosines, 0), tripleOf(cosines?.slice(3), 0)];
  return Math.abs(Math.hypot(...cross(...directions)) - 1) < 0.1 ? directions : undefined;
}
