import type { XmlElement } from '@rgrove/parse-xml';
import { attributeOf, childrenOf } from '../../../base/parse-xml';
import { commonUnit } from '../../length-units';
import { attributesOf } from '../header-fields';
import { spacingOf, stretched, tripleOf } from '../placement';
import { type Calibration, flatCalibration, uncalibrated } from './picture';

type Dimension = 'Z' | 'C' | 'T';

/** One `Image` of the OME data model. */
export interface OmeImage {
  readonly name: string;
  readonly columns: number;
  readonly rows: number;
  /** `C` counts pages, each of which may hold several samples. */
  readonly sizes: Record<Dimension, number>;
  readonly channelNames: readonly string[];
  readonly calibration: Calibration;
  /** The names of the other files that hold its pages. */
  readonly fileNames: readonly string[];
  /** Where a plane is stored. Without a file name it is in the file that holds the XML. */
  pageAt(place: Record<Dimension, number>): { readonly fileName?: string; readonly page: number } | undefined;
}

export function isOmeXml(description: string): boolean {
  return /^\s*</.test(description) && /<(\w+:)?OME[\s>]/.test(description);
}

/** The file that holds the description, if this one only points to it. */
export function metadataFileOf(root: XmlElement): string | undefined {
  return attributeOf(elementsIn(root, 'BinaryOnly').at(0), 'MetadataFile');
}

/** `samples` is that of the pages. */
export function omeImagesIn(root: XmlElement, samples: number): OmeImage[] {
  let firstPage = 0;
  return elementsIn(root, 'Image').flatMap((element, index) =>
    elementsIn(element, 'Pixels')
      .slice(0, 1)
      .map((pixels) => {
        const image = imageOf(pixels, attributeOf(root, 'UUID'), samples, firstPage);
        firstPage += image.sizes.Z * image.sizes.C * image.sizes.T;
        return { ...image, name: attributeOf(element, 'Name')?.slice(0, 200) || `Image ${index}` };
      }),
  );
}

/** Some writers give every element a namespace prefix. */
function elementsIn(parent: XmlElement, name: string): XmlElement[] {
  return childrenOf(parent).filter((child) => child.name.replace(/^.*:/, '') === name);
}

function imageOf(
  pixels: XmlElement,
  ownUuid: string | undefined,
  usualSamples: number,
  firstPage: number,
): Omit<OmeImage, 'name'> {
  const fields = attributesOf(pixels);
  const [columns, rows, depth, channels, times] = ['X', 'Y', 'Z', 'C', 'T'].map(
    (axis) => fields.integer(`Size${axis}`, 1) ?? 1,
  );
  const channelElements = elementsIn(pixels, 'Channel');
  const samples = attributesOf(channelElements.at(0)).integer('SamplesPerPixel', 1) ?? usualSamples;
  const sizes = { Z: depth, C: Math.max(1, Math.floor(channels / samples)), T: times };
  const stated = fields.text('DimensionOrder') ?? '';
  const order = (['Z', 'C', 'T'] as const).toSorted((a, b) => stated.indexOf(a) - stated.indexOf(b));
  const planeAt = (place: Record<Dimension, number>): number =>
    order.reduceRight((sum, axis) => sum * sizes[axis] + place[axis], 0);

  const runs = elementsIn(pixels, 'TiffData').map((element) => {
    const data = attributesOf(element);
    const [Z, C, T] = ['Z', 'C', 'T'].map((axis) => data.integer(`First${axis}`, 0) ?? 0);
    const page = data.integer('IFD', 0);
    const uuid = elementsIn(element, 'UUID').at(0);
    return {
      plane: planeAt({ Z, C, T }),
      page: page ?? 0,
      count:
        data.integer('PlaneCount', 0) ?? data.integer('NumPlanes', 0) ?? (page === undefined ? Infinity : 1),
      // A file that has been renamed still knows itself by its UUID.
      fileName: uuid?.text.trim() === ownUuid ? undefined : attributeOf(uuid, 'FileName'),
    };
  });
  if (runs.length === 0) runs.push({ plane: 0, page: firstPage, count: Infinity, fileName: undefined });
  const names = channelElements.map((channel) => attributeOf(channel, 'Name')?.slice(0, 200) ?? '');
  return {
    columns,
    rows,
    sizes,
    channelNames: names.length === channels && names.every(Boolean) ? names : [],
    calibration: calibrationOf(pixels, depth),
    fileNames: [...new Set(runs.flatMap((run) => run.fileName ?? []))],
    pageAt(place) {
      const plane = planeAt(place);
      const run = runs.findLast((run) => plane >= run.plane && plane < run.plane + run.count);
      return run && { fileName: run.fileName, page: run.page + plane - run.plane };
    },
  };
}

/** Sizes are in micrometres unless another unit is named. */
function calibrationOf(pixels: XmlElement, slices: number): Calibration {
  const axes = ['X', 'Y', 'Z'];
  const { metresPerUnit, factors } = commonUnit(
    axes.map((axis) => attributeOf(pixels, `PhysicalSize${axis}Unit`) ?? 'um'),
  );
  const stated = tripleOf(
    axes.map((axis) => Number(attributeOf(pixels, `PhysicalSize${axis}`))),
    0,
  );
  const [x, y, z] = stretched(stated, factors);
  if (x === 0) return uncalibrated;
  if (z === 0) return flatCalibration(x, y || x, metresPerUnit, slices);
  return {
    placement: { spacing: spacingOf([x, y || x, z]), indexToWorld: null, space: null, metresPerUnit },
  };
}
