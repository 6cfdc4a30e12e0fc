import { MathUtils } from 'three';
import { InputError } from '../../base/input-error';
import type { ScalarType } from '../volume';
import { type ByteStream, viewOf } from './bytes/byte-stream';
import { unwrappedStream } from './bytes/file-stream';
import { halfFloat } from './bytes/half-floats';
import { matrixOf, moved, type Placement, scaled, spacingOf, type Triple, tripleOf } from './placement';
import { bytesOf } from './scalar-types';
import { axesOf, openArray } from './stored-array';
import type { VolumeFormat } from './volume-format';

const headerLength = 1024;
const halfFloatMode = 12;
const imodStamp = 1146047817;

const modes = new Map<number, readonly [type: ScalarType, components?: number, kind?: string]>([
  [0, ['int8']],
  [1, ['int16']],
  [2, ['float32']],
  [3, ['int16', 2, 'real and imaginary']],
  [4, ['float32', 2, 'real and imaginary']],
  [6, ['uint16']],
  [halfFloatMode, ['float32']],
  [16, ['uint8', 3, 'RGB colour']],
]);

/** MRC2014 numbers the header's words of four bytes from 1. */
class Header {
  constructor(
    private readonly view: DataView,
    readonly littleEndian: boolean,
  ) {}

  integer(word: number): number {
    return this.view.getInt32(4 * (word - 1), this.littleEndian);
  }

  float(word: number): number {
    return this.view.getFloat32(4 * (word - 1), this.littleEndian);
  }

  integers(word: number): Triple {
    return [this.integer(word), this.integer(word + 1), this.integer(word + 2)];
  }

  floats(word: number): Triple {
    return tripleOf([this.float(word), this.float(word + 1), this.float(word + 2)], 0);
  }

  /** Which of x, y and z the columns, the rows and the sections run along; undefined if it is not stated. */
  get axisOrder(): readonly number[] | undefined {
    const order = this.integers(17).map((axis) => axis - 1);
    return [0, 1, 2].every((axis) => order.includes(axis)) ? order : undefined;
  }
}

/** MRC and CCP4 maps. Files from before the year 2000 lack the word "MAP", and are told by their names. */
export const mrc: VolumeFormat = {
  recognises(head, text, path) {
    const header = headerOf(head);
    if (!header) return false;
    if (text.startsWith('MAP', 208)) return true;
    const hasAxes = header.axisOrder !== undefined && modes.has(header.integer(4));
    return /\.(mrcs?|ccp4)(\.gz)?$/i.test(path) || (hasAxes && /\.(map|rec|st|ali)(\.gz)?$/i.test(path));
  },

  async open(folder, path, choices) {
    const header = headerOf(await (await unwrappedStream(folder, path)).take(headerLength));
    if (!header) throw new InputError('The MRC header is damaged.');
    const mode = header.integer(4);
    const known = modes.get(mode);
    if (!known)
      throw new InputError(
        `Voxels of MRC mode ${mode} cannot be read. Convert them with IMOD's "newstack -mode 1".`,
      );
    const [type, components, componentKind] = known;
    const extendedLength = header.integer(24);
    if (extendedLength < 0) throw new InputError(`The extended header's length is ${extendedLength}.`);

    const data = async (): Promise<ByteStream> => {
      const stream = await unwrappedStream(folder, path);
      await stream.skip(headerLength + extendedLength);
      return mode === halfFloatMode ? stream.decodedBy(widened(stream, header.littleEndian), 2) : stream;
    };
    return openArray(
      {
        format: 'MRC',
        files: [path],
        axes: axesOf(sizesOf(header), components),
        type: mode === 0 && hasUnsignedBytes(header) ? 'uint8' : type,
        littleEndian: header.littleEndian || mode === halfFloatMode,
        componentKind,
        placement: placementOf(header),
        data,
      },
      choices,
    );
  },
};

/** The stamp that states the byte order is often missing or wrong, so the order that makes sense is taken. */
function headerOf(head: Uint8Array): Header | undefined {
  if (head.length < headerLength) return undefined;
  const plausible = [true, false]
    .map((littleEndian) => new Header(viewOf(head), littleEndian))
    .filter(
      (header) =>
        header.integers(1).every((size) => size > 0 && size < 2 ** 24) && header.integer(4) >>> 0 < 256,
    );
  return plausible.find((header) => header.axisOrder) ?? plausible.at(0);
}

/** Space groups from 401 mark a stack of volumes, each as deep as the cell's grid. */
function sizesOf(header: Header): number[] {
  const [columns, rows, sections] = header.integers(1);
  const depth = header.integer(10);
  const isStack = header.integer(23) > 400 && depth > 0 && sections % depth === 0;
  return isStack ? [columns, rows, depth, sections / depth] : [columns, rows, sections];
}

/** The standard has signed bytes. IMOD says in a flag which it wrote, and others show it by their range. */
function hasUnsignedBytes(header: Header): boolean {
  if (header.integer(39) === imodStamp) return (header.integer(40) & 1) === 0;
  return header.float(20) >= 0 && header.float(21) > 127;
}

/** Electron microscopy states an origin in ångströms; crystallography states the first voxel's place on the grid. */
function placementOf(header: Header): Placement {
  const order = header.axisOrder ?? [0, 1, 2];
  const grid = header.integers(8);
  const lengths = header.floats(11).map((edge, axis) => (edge > 0 && grid[axis] > 0 ? edge / grid[axis] : 0));
  const spacing = spacingOf(order.map((axis) => lengths[axis]));
  const edges = cellDirections(header.floats(14));
  const steps = order.map((axis) => scaled(edges[axis], lengths[axis] || 1));
  const stated = header.floats(50);
  const starts = header.integers(5);
  const origin = stated.some(Boolean)
    ? stated
    : steps.reduce((place: Triple, step, axis) => moved(place, step, starts[axis]), stated);
  return { spacing, indexToWorld: matrixOf(steps, origin), space: null, metresPerUnit: spacing && 1e-10 };
}

/** The first edge of a crystal's cell lies along x, and the second in the plane of x and y. */
function cellDirections(angles: Triple): Triple[] {
  const [alpha, beta, gamma] = angles.map((angle) =>
    angle > 0 && angle < 180 && angle !== 90 ? Math.cos(MathUtils.degToRad(angle)) : 0,
  );
  const sinGamma = Math.sqrt(1 - gamma ** 2);
  const y = (alpha - beta * gamma) / sinGamma;
  return [
    [1, 0, 0],
    [gamma, sinGamma, 0],
    [beta, y, Math.sqrt(1 - beta ** 2 - y ** 2)],
  ];
}

async function* widened(stream: ByteStream, littleEndian: boolean): AsyncGenerator<Uint8Array, void> {
  for (;;) {
    const view = viewOf(await stream.take(2 ** 16));
    if (view.byteLength < 2) return;
    yield bytesOf(
      new Float32Array(view.byteLength >> 1).map((_, at) => halfFloat(view.getUint16(2 * at, littleEndian))),
    );
  }
}
