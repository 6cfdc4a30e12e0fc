import type { DataSet } from 'dicom-parser';
import type { GreyWindow } from '../../volume';
import { cross, dot, moved, type Triple, tripleOf, unitAxes } from '../placement';
import { type DicomFile, pixelsOf } from './dicom-file';
import { type Image, imageOf } from './dicom-image';
import { tags } from './dicom-tags';
import { binaryAt, itemsAt, numbersAt, textAt } from './dicom-values';
import { isMosaic, type Mosaic, mosaicOf } from './mosaic';

/** One plane of pixels. Places and directions are LPS, in millimetres. */
export interface Slice {
  readonly image: Image;
  /** Which frame of the file holds it. */
  readonly frame: number;
  /** Its place among the slices of its image, counted across the files of a concatenation. */
  readonly number: number;
  readonly columns: number;
  readonly rows: number;
  /** Where it starts within a mosaic. */
  readonly tile?: { readonly column: number; readonly row: number };
  readonly position?: Triple;
  /** The directions in which the column and the row number grow. */
  readonly directions?: readonly [Triple, Triple];
  /** Between columns, then between rows. */
  readonly pixelSpacing?: readonly [number, number];
  readonly spacingBetweenSlices?: number;
  /** The distance to the next slice as the header states it, for when positions do not tell. */
  readonly statedStep?: number;
  readonly greyWindow?: GreyWindow;
  readonly slope: number;
  readonly intercept: number;
  /** The number of the segment that it outlines, in a segmentation. */
  readonly segment?: number;
  /** What it measures, such as "echo 2". Slices that differ in this never share a volume. */
  readonly content: string;
  /** One text for each thing that tells passes apart, such as "acquisition 2". A volume may span several. */
  readonly passes: readonly string[];
  readonly notice?: string;
}

/** The vectors of a nuclear medicine image that count something other than slices (PS3.3 C.8.4.8). */
const countingVectors = Object.entries({
  'energy window': tags.energyWindowVector,
  detector: tags.detectorVector,
  phase: tags.phaseVector,
  'R-R interval': tags.rrIntervalVector,
  'time slot': tags.timeSlotVector,
});

/** None for a file with no pixels, such as a report or a plan. */
export function slicesOf(file: DicomFile): Slice[] {
  const { elements } = file;
  const pixels = pixelsOf(elements);
  if (!pixels) return [];
  const image = imageOf(file, pixels);
  const slices = framesOf(elements, image);
  if (slices.length > 1 || !isMosaic(elements)) return slices;
  const mosaic = mosaicOf(elements, image.columns, image.rows);
  if (mosaic) return tilesOf(slices[0], mosaic);
  const notice =
    'Each image is a mosaic of slices, but its header does not say how it is divided, so it is shown whole.';
  return [{ ...slices[0], notice }];
}

/** A frame's own functional groups come first, then the shared ones, then the plain attributes. */
function framesOf(elements: DataSet, image: Image): Slice[] {
  const perFrame = itemsAt(elements, tags.perFrameGroups);
  const shared = itemsAt(elements, tags.sharedGroups).at(0);
  const detectors = itemsAt(elements, tags.detectorInformation);
  const gridOffsets = numbersAt(elements, tags.gridFrameOffsets);
  const doseScale = numbersAt(elements, tags.doseGridScaling)?.[0];
  const firstNumber = binaryAt(elements, tags.concatenationFrameOffset, 'uint32') ?? 0;
  const countsSoFar = new Map<string, number>();

  return Array.from({ length: image.frameCount }, (_, frame): Slice => {
    const own = (group: string): DataSet | undefined => itemsAt(perFrame.at(frame), group).at(0);
    const inGroup = (group: string): DataSet | undefined => own(group) ?? itemsAt(shared, group).at(0);
    const counted = (vector: string): number | undefined => binaryAt(elements, vector, 'uint16', frame);
    const detector = detectors.at((counted(tags.detectorVector) ?? 1) - 1);
    const lookUp = (group: string, tag: string, count = 1): number[] | undefined =>
      [own(group), itemsAt(shared, group).at(0), elements, detector]
        .map((source) => numbersAt(source, tag, count))
        .find((numbers) => numbers !== undefined);

    const segment = binaryAt(inGroup(tags.segmentIdentification), tags.referencedSegment);
    const content = [
      named('echo', textAt(elements, tags.echoNumbers)),
      named('segment', segment),
      ...countingVectors.map(([name, vector]) => named(name, counted(vector))),
    ]
      .filter(Boolean)
      .join(', ');
    const earlier = countsSoFar.get(content) ?? firstNumber;
    countsSoFar.set(content, earlier + 1);
    const index = (counted(tags.sliceVector) ?? earlier + 1) - 1;

    const directions = directionsOf(lookUp(tags.planeOrientation, tags.orientation, 6));
    const spacing =
      lookUp(tags.pixelMeasures, tags.pixelSpacing, 2) ?? numbersAt(elements, tags.imagerPixelSpacing, 2);
    const spacingBetweenSlices = lookUp(tags.pixelMeasures, tags.spacingBetweenSlices)?.[0];
    const statedStep =
      spacingBetweenSlices || lookUp(tags.pixelMeasures, tags.sliceThickness)?.[0] || undefined;
    const base = lookUp(tags.planePosition, tags.position, 3);
    const offset =
      gridOffsets && frame < gridOffsets.length
        ? gridOffsets[frame] - gridOffsets[0]
        : index * (statedStep ?? 1);
    const normal = directions ? cross(...directions) : unitAxes[2];
    const [level, window] = [tags.windowCenter, tags.windowWidth].map(
      (tag) => lookUp(tags.frameWindow, tag)?.[0],
    );
    // A modality table takes the place of rescaling.
    const rescaling = (tag: string): number | undefined =>
      image.lookup ? undefined : lookUp(tags.valueTransformation, tag)?.[0];
    return {
      image,
      frame,
      number: counted(tags.sliceVector) === undefined ? firstNumber + frame : index,
      columns: image.columns,
      rows: image.rows,
      position: base && moved(tripleOf(base, 0), normal, own(tags.planePosition) ? 0 : offset),
      directions,
      pixelSpacing: spacing && [spacing[1], spacing[0]],
      spacingBetweenSlices,
      statedStep,
      greyWindow: level !== undefined && window !== undefined && window > 0 ? { window, level } : undefined,
      slope: rescaling(tags.rescaleSlope) || doseScale || 1,
      intercept: rescaling(tags.rescaleIntercept) ?? 0,
      segment,
      content,
      passes: passesOf(elements, inGroup),
    };
  });
}

function passesOf(elements: DataSet, inGroup: (group: string) => DataSet | undefined): string[] {
  const frameContent = inGroup(tags.frameContent);
  const type = textAt(inGroup(tags.mrFrameType), tags.frameType) || textAt(elements, tags.imageType);
  return [
    type.slice(0, 80).replaceAll('\\', ' ').toLowerCase(),
    named('stack', textAt(frameContent, tags.stackId)),
    named(
      'echo time',
      binaryAt(inGroup(tags.mrEcho), tags.effectiveEchoTime, 'double') ?? textAt(elements, tags.echoTime),
    ),
    named('b-value', binaryAt(inGroup(tags.mrDiffusion) ?? elements, tags.bValue, 'double')),
    named(
      'time point',
      binaryAt(frameContent, tags.temporalPositionIndex, 'uint32') ?? textAt(elements, tags.temporalPosition),
    ),
    named('acquisition', textAt(elements, tags.acquisitionNumber)),
  ];
}

function named(name: string, value: string | number = ''): string {
  return value === '' ? '' : `${name} ${String(value).slice(0, 20)}`;
}

function directionsOf(cosines: number[] | undefined): [Triple, Triple] | undefined {
  const directions: [Triple, Triple] = [tripleOf(cosines, 0), tripleOf(cosines?.slice(3), 0)];
  return Math.abs(Math.hypot(...cross(...directions)) - 1) < 0.1 ? directions : undefined;
}

/** The position in the header is the corner of a slice as large as the whole mosaic, centred on the first tile. */
function tilesOf(
  whole: Slice,
  { slices, tilesAcross, normal: statedNormal, isCountGuessed }: Mosaic,
): Slice[] {
  const columns = whole.columns / tilesAcross;
  const rows = whole.rows / tilesAcross;
  const [across, down] = whole.directions ?? unitAxes;
  const [width, height] = whole.pixelSpacing ?? [1, 1];
  const normal = cross(across, down);
  const step = Math.abs(whole.statedStep ?? 1) * (statedNormal && dot(statedNormal, normal) < 0 ? -1 : 1);
  const corner =
    whole.position &&
    moved(
      moved(whole.position, across, (width * (whole.columns - columns)) / 2),
      down,
      (height * (whole.rows - rows)) / 2,
    );
  const notice = isCountGuessed
    ? "The mosaic's header has lost the number and the order of its slices. Every tile is stacked, lowest first."
    : undefined;
  return Array.from({ length: slices }, (_, number) => ({
    ...whole,
    number,
    columns,
    rows,
    tile: { column: (number % tilesAcross) * columns, row: Math.floor(number / tilesAcross) * rows },
    position: corner && moved(corner, normal, number * step),
    notice,
  }));
}
