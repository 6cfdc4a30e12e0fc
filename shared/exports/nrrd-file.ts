import { gzipSync } from 'fflate';
import { Color, Matrix4, SRGBColorSpace, Vector3 } from 'three';
import { symbolOfUnit } from '../volume/length-units';
import { indexToSpace, indexToSubject } from '../volume/placement';
import type { Label, Volume, Voxels } from '../volume/volume';

const typeNames = new Map<unknown, string>([
  [Int8Array, 'int8'],
  [Uint8Array, 'uint8'],
  [Int16Array, 'int16'],
  [Uint16Array, 'uint16'],
  [Int32Array, 'int32'],
  [Uint32Array, 'uint32'],
  [Float32Array, 'float'],
  [Float64Array, 'double'],
]);

const spaceNames = new Map([
  ['RAS', 'right-anterior-superior'],
  ['LAS', 'left-anterior-superior'],
  ['LPS', 'left-posterior-superior'],
]);

const subjectToLps = new Matrix4().set(1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1);

/** One gzipped file with the voxels, their place, window and labels. It holds nothing else of the original, such as who was scanned. */
export function nrrdOf(volume: Volume, laterFrames: readonly Volume[] = []): Uint8Array {
  const voxels = joined([volume, ...laterFrames].map(inDataUnits));
  // Probes give places in the file's own space, so that stays wherever NRRD has a name for it.
  const space = volume.space && (spaceNames.get(volume.space) ?? 'left-posterior-superior');
  const isTurned = volume.space && !spaceNames.has(volume.space);
  const matrix = isTurned ? indexToSubject(volume).premultiply(subjectToLps) : indexToSpace(volume);
  // A scan that states no spacing is measured in voxels, which the export must go on saying.
  const isPlaced = [volume.spacing, volume.indexToWorld, volume.space, volume.metresPerUnit].some(Boolean);
  const isSeries = laterFrames.length > 0;
  const [i, j, k, origin] = [0, 1, 2, 3].map(
    (column) => `(${new Vector3().setFromMatrixColumn(matrix, column).toArray().join(',')})`,
  );
  const unit = symbolOfUnit(volume.metresPerUnit);
  const header = [
    'NRRD0004',
    `type: ${typeNames.get(voxels.constructor) ?? ''}`,
    `dimension: ${isSeries ? 4 : 3}`,
    ...(space ? [`space: ${space}`] : isPlaced ? ['space dimension: 3'] : []),
    `sizes: ${[...volume.dims, ...(isSeries ? [laterFrames.length + 1] : [])].join(' ')}`,
    ...(isSeries ? ['kinds: space space space time'] : []),
    ...(isPlaced
      ? [`space directions: ${i} ${j} ${k}${isSeries ? ' none' : ''}`, `space origin: ${origin}`]
      : []),
    ...(unit ? [`space units: "${unit}" "${unit}" "${unit}"`] : []),
    'endian: little',
    'encoding: gzip',
    ...Object.entries(volume.greyWindow ?? {}).map(([key, value]) => `${key}:=${String(value)}`),
    ...(volume.labels ?? []).flatMap(segmentLines),
  ];
  const head = new TextEncoder().encode(`${header.join('\n')}\n\n`);
  const data = gzipSync(new Uint8Array(voxels.buffer, voxels.byteOffset, voxels.byteLength), {
    mtime: 0,
    level: 4,
  });
  const file = new Uint8Array(head.length + data.length);
  file.set(head);
  file.set(data, head.length);
  return file;
}

/** As 3D Slicer describes a segment. */
function segmentLines({ value, name, color }: Label, index: number): string[] {
  const rgb = color && new Color(color).getRGB(new Color(), SRGBColorSpace);
  const fields = {
    LabelValue: value,
    Layer: 0,
    Name: name.replace(/\s+/g, ' '),
    ...(rgb && { Color: [rgb.r, rgb.g, rgb.b].map((share) => share.toFixed(4)).join(' ') }),
  };
  return Object.entries(fields).map(([key, text]) => `Segment${index}_${key}:=${text}`);
}

/** NRRD has no slope and intercept. Most CT scans still fit in 16 bits with them applied. */
function inDataUnits({ voxels, slope, intercept }: Volume): Voxels {
  if (slope === 1 && intercept === 0) return voxels;
  let isShort = true;
  for (let at = 0; at < voxels.length && isShort; at++) {
    const value = voxels[at] * slope + intercept;
    isShort = Number.isInteger(value) && value >= -32768 && value <= 32767;
  }
  const values = new (isShort ? Int16Array : voxels.BYTES_PER_ELEMENT > 4 ? Float64Array : Float32Array)(
    voxels.length,
  );
  for (let at = 0; at < voxels.length; at++) values[at] = voxels[at] * slope + intercept;
  return values;
}

/** The time points of a series in one array, of a type that holds them all. */
function joined(frames: readonly Voxels[]): Voxels {
  const [first] = frames;
  if (frames.length === 1) return first;
  const isUniform = frames.every((frame) => frame.constructor === first.constructor);
  const Type = (isUniform ? first.constructor : Float32Array) as new (length: number) => Voxels;
  const all = new Type(first.length * frames.length);
  frames.forEach((frame, n) => all.set(frame, n * first.length));
  return all;
}
