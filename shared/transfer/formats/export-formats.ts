import { gradientAxisOf, type JointHistogram } from '../../volume/histogram';
import { compileLayers } from '../classify';
import { type Box, lengthOf } from '../layer-kind';
import { shownLayers, type TransferFunction } from '../transfer-function';
import { writeParaView } from './paraview';
import { tableWidth, writePngTable } from './png-table';
import type { Preset } from './preset';
import { type Profile, profileOf } from './profile';
import { writeVp } from './slicer';
import { writeImageVis3d } from './write-imagevis3d';

type Exported = Omit<Preset, 'range'>;

/** What an export needs to know of the scan that the function was made for. */
export interface ExportedScan {
  readonly histogram: JointHistogram;
  /** The shortest step between voxels, in the scan's units. */
  readonly voxelSize: number;
}

export interface ExportedFunction {
  readonly content: string | Uint8Array;
  /** A sentence for each thing in the function that the format cannot hold. */
  readonly losses: readonly string[];
  /** What is left of the function, to show before the file is written. */
  readonly result: TransferFunction;
}

interface ExportFormat {
  readonly label: string;
  readonly extension: string;
  write(preset: Exported, scan: ExportedScan | undefined): ExportedFunction;
}

/** A format that holds one colour curve and one opacity curve. */
interface CurvesFormat {
  readonly keepsGradientCurve: boolean;
  readonly keepsUnitDistance: boolean;
  readonly write: (profile: Profile, preset: Exported) => string | Uint8Array;
  readonly precision?: (profile: Profile) => string;
}

const inWords = (range: readonly number[]): string =>
  range.map((end) => Number(end.toPrecision(5))).join(' to ');

export const exportFormats = {
  paraview: {
    label: 'ParaView JSON',
    extension: 'json',
    write: asCurves({ keepsGradientCurve: false, keepsUnitDistance: true, write: writeParaView }),
  },
  slicer: {
    label: '3D Slicer',
    extension: 'vp',
    write: asCurves({ keepsGradientCurve: true, keepsUnitDistance: false, write: writeVp }),
  },
  imagevis3d: { label: 'ImageVis3D', extension: '2dt', write: asPolygons },
  png: {
    label: 'PNG lookup table',
    extension: 'png',
    write: asCurves({
      keepsGradientCurve: false,
      keepsUnitDistance: false,
      write: writePngTable,
      precision: ({ range }) => `The table rounds to 8 bits, at ${tableWidth} values from ${inWords(range)}.`,
    }),
  },
} satisfies Record<string, ExportFormat>;

export type ExportFormatName = keyof typeof exportFormats;

/** What became of the gradient axis, by the way in which a profile was reduced. */
export const projectionNotes = {
  mostOpaque:
    'The gradient axis is lost: at each value, the shapes give the colour and opacity of their most opaque point.',
  weighted:
    "The gradient axis is lost: each value gets the mean colour and opacity of the scan's voxels of that value.",
};

/** Without the scan, shapes are reduced to their most opaque points, which shows far more than they did. */
export function exportFunction(
  preset: Exported,
  format: ExportFormatName,
  scan?: ExportedScan,
): ExportedFunction {
  return exportFormats[format].write(preset, scan);
}

function commonLosses(fn: TransferFunction): (string | false)[] {
  const layers = shownLayers(fn);
  return [
    layers.some((layer) => layer.emphasis) && 'Boundary emphasis is lost.',
    layers.length < fn.layers.length && 'Layers that are not shown are left out.',
  ];
}

function asCurves(format: CurvesFormat): ExportFormat['write'] {
  return (preset, scan) => {
    const { fn } = preset;
    const { unitDistance = 1 } = fn;
    const profile = profileOf(fn, scan?.histogram);
    const { opacityPoints, colorPoints, colorSpace, gradientPoints, projection } = profile;
    const layerCount = shownLayers(fn).length;
    const losses = [
      projection && projectionNotes[projection],
      gradientPoints && !format.keepsGradientCurve && 'The gradient opacity curve is lost.',
      layerCount > 1 && `The ${layerCount} layers are merged into one pair of curves.`,
      ...commonLosses(fn),
      unitDistance !== 1 &&
        !format.keepsUnitDistance &&
        `Opacity is per ${Number(unitDistance.toPrecision(4))} units of distance, which the format cannot state.`,
      format.precision?.(profile),
    ];
    const curves = { opacityPoints, colorPoints, colorSpace };
    return {
      content: format.write(profile, preset),
      losses: losses.filter((loss) => typeof loss === 'string'),
      result: {
        unitDistance,
        layers: [{ type: 'curves', ...curves, ...(format.keepsGradientCurve && { gradientPoints }) }],
      },
    };
  };
}

function asPolygons(preset: Exported, scan: ExportedScan | undefined): ExportedFunction {
  const { fn } = preset;
  const axes = scan
    ? ({ value: [...scan.histogram.value], gradient: [...gradientAxisOf(scan.histogram)] } satisfies Box)
    : axesAround(preset);
  const losses = [
    ...commonLosses(fn),
    `The file states no units. Its axes stand for values from ${inWords(axes.value)} and gradients from ${inWords(axes.gradient)}.`,
  ];
  return {
    content: writeImageVis3d(fn, axes, scan?.voxelSize ?? fn.unitDistance ?? 1),
    losses: losses.filter((loss) => typeof loss === 'string'),
    result: { ...fn, layers: shownLayers(fn).map((layer) => ({ ...layer, emphasis: 0 })) },
  };
}

function axesAround({ fn, range, gradientTop }: Exported & Partial<Preset>): Box {
  const value = range && range[0] < range[1] ? range : profileOf(fn).range;
  const tops = compileLayers(fn)
    .map(({ support }) => support.gradient[1])
    .filter(Number.isFinite);
  return { value, gradient: [0, gradientTop ?? (Math.max(0, ...tops) || lengthOf(value))] };
}
