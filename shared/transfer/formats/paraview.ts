import * as z from 'zod/mini';
import { InputError } from '../../base/input-error';
import { type ColorSpace, colorSpaceNames } from '../color-spaces';
import type { ColorPoint } from '../curve';
import { positive } from '../layer-kind';
import { fieldOf, fieldsOf } from './json-fields';
import { colorPointOf, curvesPreset, opacityPointOf, type Preset, type PresetEntry, rowsOf } from './preset';
import { hasEasedColors, plainColors, type Profile, withDistinctValues } from './profile';

/** The first name is the one written. CIEDE2000 paths are close enough to straight lines in Lab. */
const spaceNames: Record<ColorSpace, readonly string[]> = {
  rgb: ['RGB'],
  hsv: ['HSV'],
  hsvWrap: ['HSV', 'Wrapped'],
  lab: ['Lab', 'CIELAB', 'Lab/CIEDE2000', 'CIEDE2000'],
  diverging: ['Diverging'],
  step: ['Step'],
};

const numbers = z.optional(z.array(z.number()));
const flag = z.optional(z.union([z.boolean(), z.number()]));
const entry = z.object({
  ColorSpace: z.optional(z.string()),
  HSVWrap: flag,
  RGBPoints: numbers,
  IndexedColors: numbers,
  Annotations: z.optional(z.array(z.unknown())),
  Points: numbers,
  OpacityPoints: numbers,
  AbsoluteRange: flag,
  ScalarOpacityUnitDistance: z.optional(positive),
});

export function colorSpaceNamed(name = 'RGB'): ColorSpace {
  const space = colorSpaceNames.find((space) =>
    spaceNames[space].some((known) => known.toLowerCase() === name.trim().toLowerCase()),
  );
  if (space) return space;
  throw new InputError(
    `The colour space "${name.slice(0, 40)}" is not one of RGB, HSV, Lab, CIELAB, Diverging and Step.`,
  );
}

/** Also the dialects of vtk.js and VolView. */
export function readParaView(json: unknown): PresetEntry[] {
  const entries: unknown[] = Array.isArray(json) ? json : [json];
  return entries.map((json) => {
    const name = fieldOf(json, 'Name');
    return { name: typeof name === 'string' ? name : undefined, read: () => presetOf(fieldsOf(entry, json)) };
  });
}

function presetOf(fields: z.infer<typeof entry>): Omit<Preset, 'name'> {
  const { RGBPoints, Points, OpacityPoints = [], IndexedColors = [], Annotations = [] } = fields;
  const opacityRows = Points ? rowsOf(Points, 4, 'Points') : rowsOf(OpacityPoints, 2, 'OpacityPoints');
  const space = colorSpaceNamed(fields.ColorSpace);
  const preset = curvesPreset(
    {
      opacityPoints: opacityRows.map((row) => opacityPointOf(row, Points ? 'Points' : 'OpacityPoints')),
      colorPoints: RGBPoints
        ? rowsOf(RGBPoints, 4, 'RGBPoints').map((row) => colorPointOf(row, 'RGBPoints'))
        : labelColors(IndexedColors, Annotations),
      colorSpace: space === 'hsv' && fields.HSVWrap ? 'hsvWrap' : space,
    },
    fields.ScalarOpacityUnitDistance,
  );
  const isUnitRange = preset.range[1] === 1 && [0, -1].includes(preset.range[0]);
  return {
    ...preset,
    isRelative: !fields.AbsoluteRange && RGBPoints !== undefined && (opacityRows.length === 0 || isUnitRange),
  };
}

/** A colour for each label, held up to halfway to the next. Annotations alternate a value with its text. */
function labelColors(channels: readonly number[], annotations: readonly unknown[]): ColorPoint[] {
  const colors = rowsOf(channels, 3, 'IndexedColors');
  const labels = colors
    .map((_, index) => annotations[2 * index])
    .map((label) => (typeof label === 'string' ? Number(label) : label));
  const isLabelled = labels.every((label) => Number.isFinite(label));
  return colors.map((color, index) =>
    colorPointOf([isLabelled ? Number(labels[index]) : index, ...color, 0.5, 1], 'IndexedColors'),
  );
}

/** `AbsoluteRange` and the unit distance are there for reading back; ParaView ignores them. */
export function writeParaView(profile: Profile, { name, fn, isRelative }: Omit<Preset, 'range'>): string {
  const isEased = hasEasedColors(profile);
  const space = isEased ? 'rgb' : profile.colorSpace;
  const colors = isEased ? plainColors(profile) : withDistinctValues(profile.colorPoints);
  const fields = {
    Name: name,
    ColorSpace: spaceNames[space][0],
    ...(space === 'hsvWrap' && { HSVWrap: true }),
    ...(!isRelative && { AbsoluteRange: true }),
    ...(fn.unitDistance !== undefined && { ScalarOpacityUnitDistance: fn.unitDistance }),
    RGBPoints: colors.flatMap((point) => point.slice(0, 4)),
    Points: withDistinctValues(profile.opacityPoints).flatMap(
      ([x, opacity, midpoint = 0.5, sharpness = 0]) => [x, opacity, midpoint, sharpness],
    ),
  };
  return `${JSON.stringify([fields], null, 2)}\n`;
}
