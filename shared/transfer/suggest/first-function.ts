import { countsByValue, type JointHistogram } from '../../volume/histogram';
import { isHounsfield } from '../../volume/hounsfield';
import { indexToSubject, voxelSize } from '../../volume/placement';
import type { Volume } from '../../volume/volume';
import type { OpacityPoint } from '../curve';
import { along } from '../handle';
import { lengthOf, type Range } from '../layer-kind';
import type { Layer } from '../layer-kinds';
import { ctBone, ctSoftTissue } from '../presets';
import { roundedTo } from '../rounding';
import type { TransferFunction } from '../transfer-function';
import { namedLabelLayers } from './labels';
import { suggest } from './suggest';

type Analysed = Readonly<{ volume: Volume; histogram: JointHistogram }>;

/** The optical depth that soft tissue adds to a ray through the whole body. */
const softTissueDepth = 0.55;

/** The function that a scan opens with: its own labels, bone for a CT, or else its main boundaries. */
export function firstFunction({ volume, histogram }: Analysed): TransferFunction {
  const voxel = voxelSize(volume);
  if (volume.labels?.length)
    return { unitDistance: shortened(voxel), layers: namedLabelLayers(volume.labels) };
  if (!isHounsfield(histogram)) return withSolidInside(suggest(histogram, voxel), histogram.value[0]);
  const millimetre = 0.001 / (volume.metresPerUnit ?? 0.001);
  const opacity = shortened(Math.min(0.05, (softTissueDepth * millimetre) / bodyWidthOf(volume, histogram)));
  return { unitDistance: shortened(millimetre), layers: [{ ...ctSoftTissue, opacity }, ctBone] };
}

/**
 * A scan with a single boundary shows one material, so there is nothing to see behind its surface. Filling it
 * in gives a clean surface, where rays would slip through a thin shell here and there.
 */
function withSolidInside(fn: TransferFunction, lowest: number): TransferFunction {
  const shell = fn.layers.at(-1);
  if (shell?.type !== 'triangle') return fn;
  const { apex, center, width, name, color } = shell;
  // A very sharp boundary may have been found twice, once for each way in which it lies to the grid.
  const isSame = (other: Layer): boolean =>
    other.type === 'triangle' && Math.abs(other.center - center) + Math.abs(other.apex - apex) < width / 10;
  if (!fn.layers.every(isSame)) return fn;
  const at = (share: number): number => roundedTo((apex + center) / 2 + share * width, width / 200);
  const opacityPoints: OpacityPoint[] = [
    [Math.max(at(-0.25), roundedTo((at(0) + lowest) / 2, width / 200)), 0],
    [at(0.15), 0.95],
  ];
  return { ...fn, layers: [{ type: 'curves', name, color, opacityPoints }] };
}

/** True if a shell lies on an edge so sharp that it is under a voxel thick, and speckles unless rays take finer steps. */
export function hasThinShells(fn: TransferFunction, { volume, histogram }: Analysed): boolean {
  const sharp = (0.4 * lengthOf([...histogram.value])) / voxelSize(volume);
  const shells = fn.layers.filter((layer) => layer.type === 'triangle');
  return shells.some(({ height, opacity = 1 }) => height > sharp && opacity < 0.9);
}

/**
 * One colour that gets denser with the value, for a channel that is mixed with others. The red, green and blue
 * of a picture are `isLinear`: they rise over all of their values, so that their ratios keep the hue.
 */
export function channelFunction(
  { volume, histogram }: Analysed,
  name: string,
  color: string,
  isLinear = false,
): TransferFunction {
  const voxel = shortened(voxelSize(volume));
  if (volume.labels?.length) return { unitDistance: voxel, layers: namedLabelLayers(volume.labels) };
  const values: Range = [...histogram.value];
  const [dim, bright] = isLinear ? [0.04, 1] : brightValuesOf(histogram);
  // The lowest value never shows, or an empty channel would be a solid block.
  const start = Math.max(dim, 1 / histogram.columns);
  const [low, high] = [start, Math.max(bright, start + 1 / histogram.columns)].map((share) =>
    roundedTo(along(values, share), lengthOf(values) / 1000),
  );
  const layer: Layer = {
    type: 'curves',
    name,
    color,
    opacity: shortened(Math.min(1, Math.max(0.25, 12 / Math.min(...volume.dims)))),
    opacityPoints: [
      [low, 0],
      [high, 1],
    ],
  };
  return { unitDistance: voxel, layers: [layer] };
}

const shortened = (x: number): number => roundedTo(x, x / 100);

/** The side of a cube as large as all that is denser than air, in the scan's units. */
function bodyWidthOf(volume: Volume, histogram: JointHistogram): number {
  const values: Range = [...histogram.value];
  const voxels = countsByValue(histogram).reduce(
    (sum, count, column) => (along(values, column / histogram.columns) > -300 ? sum + count : sum),
    0,
  );
  return Math.cbrt(voxels * Math.abs(indexToSubject(volume).determinant()));
}

/** Where the background ends by Otsu's method, and where nearly all of the rest does, as shares of the axis. */
function brightValuesOf(histogram: JointHistogram): Range {
  const counts = countsByValue(histogram);
  const total = counts.reduce((sum, count) => sum + count, 0);
  const moment = counts.reduce((sum, count, column) => sum + count * column, 0);
  const best = { column: 0, score: 0, below: 0, mean: 0 };
  let below = 0;
  let momentBelow = 0;
  counts.forEach((count, column) => {
    below += count;
    momentBelow += count * column;
    const score = (momentBelow * total - moment * below) ** 2 / (below * (total - below));
    if (below < total && score > best.score)
      Object.assign(best, { column, score, below, mean: momentBelow / below });
  });
  let top = counts.length;
  for (let above = counts[top - 1]; top > best.column + 2 && above < 0.01 * (total - best.below); top--)
    above += counts[top - 2];
  return [
    ((best.mean + best.column) / 2 + 1) / counts.length,
    Math.max(top, best.column + 2) / counts.length,
  ];
}
