import { Matrix4, Quaternion } from 'three';
import { InputError } from '../../base/input-error';
import { metresPer } from '../length-units';
import type { ScalarType } from '../volume';
import { asciiOf, type ByteStream, shortData, viewOf } from './bytes/byte-stream';
import { fileStream, unwrappedStream } from './bytes/file-stream';
import { nameOf, Neighbours } from './data-files';
import {
  isUsable,
  matrixOf,
  type Placement,
  spacingOf,
  stepsAlong,
  type Triple,
  tripleOf,
} from './placement';
import { axesOf, openArray, type StoredArray } from './stored-array';
import type { Folder } from '../../base/folder';
import type { VolumeFormat } from './volume-format';

type Field = readonly [offset: number, type: 'uint8' | 'int16' | 'int32' | 'int64' | 'float32' | 'float64'];

/** Where nifti1.h and nifti2.h put each field. `scale` is slope and intercept; `shown` is cal_max and cal_min; `codes` is qform and sform. */
const layouts = [
  {
    version: 1,
    size: 348,
    magicAt: 344,
    fields: {
      dim: [40, 'int16'],
      intent: [68, 'int16'],
      datatype: [70, 'int16'],
      pixdim: [76, 'float32'],
      voxOffset: [108, 'float32'],
      scale: [112, 'float32'],
      shown: [124, 'float32'],
      units: [123, 'uint8'],
      codes: [252, 'int16'],
      quatern: [256, 'float32'],
      srow: [280, 'float32'],
    },
  },
  {
    version: 2,
    size: 540,
    magicAt: 4,
    fields: {
      dim: [16, 'int64'],
      intent: [504, 'int32'],
      datatype: [12, 'int16'],
      pixdim: [104, 'float64'],
      voxOffset: [168, 'int64'],
      scale: [176, 'float64'],
      shown: [192, 'float64'],
      units: [500, 'int32'],
      codes: [344, 'int32'],
      quatern: [352, 'float64'],
      srow: [400, 'float64'],
    },
  },
] as const;
type Layout = (typeof layouts)[number];

const datatypes = new Map<number, readonly [type: ScalarType, components?: number, kind?: string]>([
  [2, ['uint8']],
  [4, ['int16']],
  [8, ['int32']],
  [16, ['float32']],
  [32, ['float32', 2, 'real and imaginary']],
  [64, ['float64']],
  [128, ['uint8', 3, 'RGB colour']],
  [256, ['int8']],
  [512, ['uint16']],
  [768, ['uint32']],
  [1024, ['int64']],
  [1280, ['uint64']],
  [1792, ['float64', 2, 'real and imaginary']],
  [2304, ['uint8', 4, 'RGBA colour']],
]);

/** NIfTI 1 and 2, and Analyze 7.5, which is NIfTI 1 with no magic and no orientation. */
export const nifti: VolumeFormat = {
  recognises: (head) => layoutOf(head) !== undefined,

  async open(folder, path, choices) {
    const header = new Header(await (await unwrappedStream(folder, path)).take(layouts[1].size));
    const [intent] = header.numbers('intent');
    if (header.version === 2 && intent >= 3000 && intent < 3100) {
      throw new InputError('This is a CIFTI-2 file: a matrix over brain locations, not a volume.');
    }
    const dataPath = header.isSingleFile ? path : await imageBeside(folder, path);
    const [offset] = header.numbers('voxOffset');
    if (!(offset >= 0 && Number.isFinite(offset)))
      throw new InputError(`The header's data offset is ${offset}.`);

    const data = async (bytes: number): Promise<ByteStream> => {
      const start = Math.max(Math.floor(offset), header.isSingleFile ? header.size + 4 : 0);
      // A plain .img has no header, so its first voxels may happen to look like gzip.
      const isPlain =
        !header.isSingleFile && !/\.gz$/i.test(dataPath) && (await folder.size(dataPath)) >= start + bytes;
      const stream = await (isPlain ? fileStream : unwrappedStream)(folder, dataPath);
      await stream.skip(start);
      return stream;
    };
    const format = header.version === 0 ? 'Analyze' : `NIfTI-${header.version}`;
    const files = [...new Set([path, dataPath])];
    const { littleEndian, metresPerUnit } = header;
    const { placement, notices } = placementOf(header);
    return openArray(
      {
        format,
        files,
        littleEndian,
        ...valuesOf(header),
        placement: { ...placement, metresPerUnit },
        notices,
        data,
      },
      choices,
    );
  },
};

function layoutOf(head: Uint8Array): { layout: Layout; littleEndian: boolean } | undefined {
  if (head.length < 4) return undefined;
  return layouts
    .flatMap((layout) => [true, false].map((littleEndian) => ({ layout, littleEndian })))
    .find(({ layout, littleEndian }) => viewOf(head).getInt32(0, littleEndian) === layout.size);
}

class Header {
  /** 0 for Analyze. */
  readonly version: number;
  readonly size: number;
  readonly littleEndian: boolean;
  readonly isSingleFile: boolean;
  private readonly fields: Layout['fields'];

  constructor(private readonly bytes: Uint8Array) {
    const found = layoutOf(bytes);
    if (!found) throw new InputError('This is not a NIfTI file.');
    const { size, magicAt, fields, version } = found.layout;
    if (bytes.length < size) throw shortData(size, bytes.length, 'The NIfTI header');
    const magic = asciiOf(bytes.subarray(magicAt, magicAt + 3));
    this.version = /^n[i+][12]$/.test(magic) ? version : 0;
    this.size = size;
    this.littleEndian = found.littleEndian;
    this.isSingleFile = magic.startsWith('n+');
    this.fields = fields;
  }

  /** NIfTI codes the unit in three bits. Analyze spells it in four characters. */
  get metresPerUnit(): number | null {
    if (this.version === 0) return metresPer(asciiOf(this.bytes.subarray(56, 60)).split('\0')[0]);
    return metresPer(['', 'm', 'mm', 'um'].at(this.numbers('units')[0] & 7));
  }

  numbers(name: keyof Layout['fields'], count = 1): number[] {
    const [offset, type]: Field = this.fields[name];
    const view = viewOf(this.bytes);
    const little = this.littleEndian;
    const at = {
      uint8: (index: number) => view.getUint8(offset + index),
      int16: (index: number) => view.getInt16(offset + 2 * index, little),
      int32: (index: number) => view.getInt32(offset + 4 * index, little),
      int64: (index: number) => Number(view.getBigInt64(offset + 8 * index, little)),
      float32: (index: number) => view.getFloat32(offset + 4 * index, little),
      float64: (index: number) => view.getFloat64(offset + 8 * index, little),
    }[type];
    return Array.from({ length: count }, (_, index) => at(index));
  }
}

async function imageBeside(folder: Folder, path: string): Promise<string> {
  const neighbours = new Neighbours(folder, path);
  const image = `${nameOf(path).replace(/\.[^.]*?(\.gz)?$/i, '')}.img`;
  const names = /\.gz$/i.test(path) ? [`${image}.gz`, image] : [image, `${image}.gz`];
  return (
    (await neighbours.find(names[0])) ?? (await neighbours.find(names[1])) ?? neighbours.require(names[0])
  );
}

function valuesOf(
  header: Header,
): Pick<StoredArray, 'axes' | 'type' | 'componentKind' | 'slope' | 'intercept' | 'greyWindow'> {
  const [rank, ...dim] = header.numbers('dim', 8);
  // Analyze writers leave the sizes of unused axes at zero.
  const sizes = dim.slice(0, rank).map((size, axis) => (size === 0 && axis > 2 ? 1 : size));
  if (rank < 1 || rank > 7 || sizes.some((size) => size < 1)) {
    throw new InputError(`The header's dimensions are not valid: ${rank} axes of ${dim.join(', ')}.`);
  }
  const [code] = header.numbers('datatype');
  const datatype = datatypes.get(code);
  if (!datatype) throw new InputError(`Voxels of NIfTI data type ${code} cannot be read.`);
  const [type, components, componentKind] = datatype;
  // The fifth axis holds the values of one voxel, such as a vector's.
  const axes = axesOf(sizes, components).map((axis, index) =>
    index === 5 ? { ...axis, role: 'component' as const } : axis,
  );
  const [slope, intercept] = header.numbers('scale', 2);
  const isScaled = Number.isFinite(slope) && slope !== 0 && !componentKind?.startsWith('RGB');
  const scale = isScaled && { slope, intercept: Number.isFinite(intercept) ? intercept : 0 };
  const [white, black] = header.numbers('shown', 2);
  const hasWindow = white > black && Number.isFinite(white - black);
  const greyWindow = hasWindow ? { window: white - black, level: (white + black) / 2 } : undefined;
  return { axes, type, componentKind, ...scale, greyWindow };
}

/** The sform if there is a usable one, else the qform. */
function placementOf(header: Header): { placement: Placement; notices?: string[] } {
  const spacing = spacingOf(header.numbers('pixdim', 4).slice(1));
  const [qformCode, sformCode] = header.version === 0 ? [0, 0] : header.numbers('codes', 2);
  const sform = sformCode > 0 ? [...header.numbers('srow', 12), 0, 0, 0, 1] : null;
  if (sform && isUsable(sform)) {
    return { placement: { spacing: spacingIn(sform, spacing), indexToWorld: sform, space: 'RAS' } };
  }
  if (qformCode <= 0) return { placement: { spacing, indexToWorld: sform, space: null } };
  return {
    placement: { spacing, indexToWorld: qformOf(header, spacing), space: 'RAS' },
    notices: sform ? ['The sform in the header is degenerate, so the qform places the volume.'] : [],
  };
}

/** The lengths of the matrix's steps. Where `pixdim` agrees, it has the rounder number. */
function spacingIn(matrix: readonly number[], pixdim: Triple | null): Triple {
  const lengths = [0, 1, 2].map((axis) => {
    const length = Math.hypot(matrix[axis], matrix[4 + axis], matrix[8 + axis]);
    return pixdim && Math.abs(pixdim[axis] / length - 1) < 1e-4 ? pixdim[axis] : length;
  });
  return tripleOf(lengths, 1);
}

function qformOf(header: Header, spacing: Triple | null): number[] {
  const [handedness] = header.numbers('pixdim');
  const [b, c, d, ...origin] = header.numbers('quatern', 6);
  const rest = 1 - (b * b + c * c + d * d);
  // Below this, what is left is the rounding of a half turn stored in single precision.
  const turn = new Quaternion(b, c, d, rest < 1e-7 ? 0 : Math.sqrt(rest)).normalize();
  const { elements } = new Matrix4().makeRotationFromQuaternion(turn);
  const directions = [0, 4, 8].map((column) => tripleOf(elements.slice(column), 0));
  const [i, j, k] = spacing ?? [1, 1, 1];
  const steps = stepsAlong(directions, [i, j, handedness < 0 ? -k : k]);
  return matrixOf(steps, tripleOf(origin, 0));
}
