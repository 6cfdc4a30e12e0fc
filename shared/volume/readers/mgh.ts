import { InputError } from '../../base/input-error';
import type { ScalarType } from '../volume';
import { type ByteStream, shortData, viewOf } from './bytes/byte-stream';
import { unwrappedStream } from './bytes/file-stream';
import { matrixOf, moved, type Placement, spacingOf, stepsAlong, type Triple, tripleOf } from './placement';
import { axesOf, openArray } from './stored-array';
import type { VolumeFormat } from './volume-format';

const headerLength = 284;
const types = new Map<number, ScalarType>([
  [0, 'uint8'],
  [1, 'int32'],
  [3, 'float32'],
  [4, 'int16'],
  [10, 'uint16'],
]);

/** What FreeSurfer takes a file with no orientation to hold: steps of 1 mm, left, inferior and anterior. */
const coronalGeometry = [1, 1, 1, -1, 0, 0, 0, 0, -1, 0, 1, 0, 0, 0, 0];

/** FreeSurfer's MGH, and MGZ, which is the same gzipped. It is big-endian, and starts with its version, 1. */
export const mgh: VolumeFormat = {
  recognises(head, _, path) {
    if (head.length < 32 || viewOf(head).getInt32(0) !== 1) return false;
    // Raw voxels may start with a 1 too.
    const isPlausible = sizesIn(viewOf(head)).every((size) => size > 0) && viewOf(head).getInt16(28) === 1;
    return /\.mg[hz](\.gz)?$/i.test(path) || (isPlausible && types.has(viewOf(head).getInt32(20)));
  },

  async open(folder, path, choices) {
    const bytes = await (await unwrappedStream(folder, path)).take(headerLength);
    if (bytes.length < headerLength) throw shortData(headerLength, bytes.length, 'The MGH header');
    const header = viewOf(bytes);
    const sizes = sizesIn(header);
    if (sizes.some((size) => size < 1))
      throw new InputError(`The header's dimensions are not valid: ${sizes.join(', ')}.`);
    const type = types.get(header.getInt32(20));
    if (!type) throw new InputError(`Voxels of MGH type ${header.getInt32(20)} cannot be read.`);
    const data = async (): Promise<ByteStream> => {
      const stream = await unwrappedStream(folder, path);
      await stream.skip(headerLength);
      return stream;
    };
    const placement = placementOf(header, sizes);
    return openArray(
      { format: 'MGH', files: [path], axes: axesOf(sizes), type, littleEndian: false, placement, data },
      choices,
    );
  },
};

function sizesIn(header: DataView): number[] {
  return [4, 8, 12, 16].map((at) => header.getInt32(at));
}

/** The header gives the spacing, each axis's direction, and the place of the voxel at half of each size. */
function placementOf(header: DataView, sizes: readonly number[]): Placement {
  const geometry =
    header.getInt16(28) > 0
      ? coronalGeometry.map((_, index) => header.getFloat32(30 + 4 * index))
      : coronalGeometry;
  const [spacing, i, j, k, centre] = [0, 3, 6, 9, 12].map((at) => tripleOf(geometry.slice(at), 0));
  const steps = stepsAlong([i, j, k], spacing);
  const origin = steps.reduce((place: Triple, step, axis) => moved(place, step, -sizes[axis] / 2), centre);
  return {
    spacing: spacingOf(spacing),
    indexToWorld: matrixOf(steps, origin),
    space: 'RAS',
    metresPerUnit: 0.001,
  };
}
