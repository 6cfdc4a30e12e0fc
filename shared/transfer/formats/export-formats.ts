import { shownLayers } from '../transfer-function';
import { writeParaView } from './paraview';
import { tableWidth, writePngTable } from './png-table';
import type { Preset } from './preset';
import { type Profile, profileOf } from './profile';
import { writeVp } from './slicer';

type Exported = Omit<Preset, 'range'>;

interface ExportFormat {
  readonly label: string;
  readonly extension: string;
  readonly keepsGradientCurve: boolean;
  readonly keepsUnitDistance: boolean;
  readonly write: (profile: Profile, preset: Exported) => string | Uint8Array;
  readonly precision?: (profile: Profile) => string;
}

export const exportFormats = {
  paraview: {
    label: 'ParaView JSON',
    extension: 'json',
    keepsGradientCurve: false,
    keepsUnitDistance: true,
    write: writeParaView,
  },
  slicer: {
    label: '3D Slicer',
    extension: 'vp',
    keepsGradientCurve: true,
    keepsUnitDistance: false,
    write: writeVp,
  },
  png: {
    label: 'PNG lookup table',
    extension: 'png',
    keepsGradientCurve: false,
    keepsUnitDistance: false,
    write: writePngTable,
    precision: ({ range }) =>
      `The table rounds to 8 bits, at ${tableWidth} values from ${range.map((end) => Number(end.toPrecision(5))).join(' to ')}.`,
  },
} satisfies Record<string, ExportFormat>;

export type ExportFormatName = keyof typeof exportFormats;

export interface ExportedFunction {
  readonly content: string | Uint8Array;
  /** A sentence for each thing in the function that the format cannot hold. */
  readonly losses: readonly string[];
}

export const projectionNote =
  'The gradient axis is lost: at each value, the shapes give the colour and opacity of their most opaque point.';

export function exportFunction(preset: Exported, formatName: ExportFormatName): ExportedFunction {
  const format: ExportFormat = exportFormats[formatName];
  const profile = profileOf(preset.fn);
  const layers = shownLayers(preset.fn);
  const { unitDistance = 1 } = preset.fn;
  const losses = [
    profile.isProjected && projectionNote,
    profile.gradientPoints && !format.keepsGradientCurve && 'The gradient opacity curve is lost.',
    layers.some((layer) => layer.emphasis) && 'Boundary emphasis is lost.',
    layers.length > 1 && `The ${layers.length} layers are merged into one pair of curves.`,
    layers.length < preset.fn.layers.length && 'Layers that are not shown are left out.',
    unitDistance !== 1 &&
      !format.keepsUnitDistance &&
      `Opacity is per ${Number(unitDistance.toPrecision(4))} units of distance, which the format cannot state.`,
    format.precision?.(profile),
  ];
  return {
    content: format.write(profile, preset),
    losses: losses.filter((loss) => typeof loss === 'string'),
  };
}
