import type { XmlElement } from '@rgrove/parse-xml';
import * as z from 'zod/mini';
import { InputError } from '../../base/input-error';
import { attributeOf } from '../../base/parse-xml';
import type { OpacityPoint } from '../curve';
import { positive } from '../layer-kind';
import { colorSpaceNamed } from './paraview';
import { fieldOf, fieldsOf } from './json-fields';
import {
  colorPointOf,
  curvesPreset,
  type Lighting,
  numbersOf,
  opacityPointOf,
  type Preset,
  type PresetEntry,
  rowsOf,
} from './preset';
import { plainColors, plainOpacities, type Profile } from './profile';

const usualLighting: Lighting = { shade: true, diffuse: 0.9, ambient: 0.1, specular: 0.2, specularPower: 10 };

/** The lines of a `.vp` file, by the names that they have as attributes in a scene. */
const vpLines = [
  ...['interpolation', 'shade', 'diffuse', 'ambient', 'specular', 'specularPower'],
  ...['scalarOpacity', 'gradientOpacity', 'colorTransfer'],
];

export function isVp(lines: readonly string[]): boolean {
  return lines.length >= 2 && lines.slice(0, 2).every((line) => /^[012]$/.test(line));
}

/** `lines` are trimmed, and the first is not blank. A blank line stands for a setting or a curve that is left out. */
export function readVp(lines: readonly string[]): PresetEntry[] {
  const written = lines.filter(Boolean);
  const placed = written.length >= vpLines.length ? written : lines;
  if (placed.length < vpLines.length) {
    throw new InputError(`A Slicer .vp file has ${vpLines.length} lines, but this has ${written.length}.`);
  }
  return [{ read: () => presetOf((name) => placed[vpLines.indexOf(name)]) }];
}

/** A `VolumeProperty` element of a scene or of `presets.xml`. */
export function readVolumeProperty(element: XmlElement): PresetEntry {
  return { name: attributeOf(element, 'name'), read: () => presetOf((name) => attributeOf(element, name)) };
}

function presetOf(field: (name: string) => string | undefined): Omit<Preset, 'name'> {
  const number = (name: keyof Lighting): number =>
    numbersOf(field(name) ?? '', name).at(0) ?? Number(usualLighting[name]);
  const opacities = (name: string): OpacityPoint[] =>
    curveOf(field(name), 2, name).map((row) => opacityPointOf(row, name));
  return {
    ...curvesPreset({
      opacityPoints: opacities('scalarOpacity'),
      gradientPoints: opacities('gradientOpacity'),
      colorPoints: curveOf(field('colorTransfer'), 4, 'colorTransfer').map((row) =>
        colorPointOf(row, 'colorTransfer'),
      ),
    }),
    lighting: {
      shade: number('shade') !== 0,
      diffuse: number('diffuse'),
      ambient: number('ambient'),
      specular: number('specular'),
      specularPower: number('specularPower'),
    },
  };
}

/** A curve starts with the count of its numbers, not of its points. */
function curveOf(text: string | undefined, width: number, name: string): number[][] {
  const [count = 0, ...numbers] = numbersOf(text ?? '', name);
  if (count !== numbers.length)
    throw new InputError(`${name} declares ${count} numbers, but has ${numbers.length}.`);
  return rowsOf(numbers, width, name);
}

export function writeVp(profile: Profile, { lighting = usualLighting }: Pick<Preset, 'lighting'>): string {
  const { shade, diffuse, ambient, specular, specularPower } = lighting;
  const gradients: OpacityPoint[] = profile.gradientPoints ?? [
    [0, 1],
    [255, 1],
  ];
  const curves = [plainOpacities(profile.opacityPoints), plainOpacities(gradients), plainColors(profile)];
  const curveLines = curves.map((points) => [points.flat().length, ...points.flat()].join(' '));
  const linearInterpolation = 1;
  return [
    linearInterpolation,
    Number(shade),
    diffuse,
    ambient,
    specular,
    specularPower,
    ...curveLines,
    '',
  ].join('\n');
}

const easing = { x: z.number(), midpoint: z.optional(z.number()), sharpness: z.optional(z.number()) };
const opacityFunction = z.optional(z.object({ points: z.array(z.object({ ...easing, y: z.number() })) }));
const component = z.object({
  shade: z.optional(z.boolean()),
  lighting: z.optional(
    z.partial(
      z.object({ diffuse: z.number(), ambient: z.number(), specular: z.number(), specularPower: z.number() }),
    ),
  ),
  disableGradientOpacity: z.optional(z.boolean()),
  scalarOpacityUnitDistance: z.optional(positive),
  scalarOpacity: opacityFunction,
  gradientOpacity: opacityFunction,
  grayTransferFunction: opacityFunction,
  rgbTransferFunction: z.optional(
    z.object({
      colorSpace: z.optional(z.string()),
      points: z.array(z.object({ ...easing, color: z.tuple([z.number(), z.number(), z.number()]) })),
    }),
  ),
});

/** Each component of each volume property is a preset of its own. */
export function readVpJson(json: unknown): PresetEntry[] {
  const property = z.object({ components: z.array(z.unknown()) });
  return fieldsOf(z.object({ volumeProperties: z.array(property) }), json)
    .volumeProperties.flatMap(({ components }) => components)
    .map((entry) => ({ read: () => componentPreset(fieldsOf(component, entry)) }));
}

export function isVpJson(json: unknown): boolean {
  return fieldOf(json, 'volumeProperties') !== undefined;
}

function componentPreset(fields: z.infer<typeof component>): Omit<Preset, 'name'> {
  const opacities = (name: 'scalarOpacity' | 'gradientOpacity' | 'grayTransferFunction'): OpacityPoint[] =>
    (fields[name]?.points ?? []).map(({ x, y, midpoint = 0.5, sharpness = 0 }) =>
      opacityPointOf([x, y, midpoint, sharpness], name),
    );
  const colorRows =
    fields.rgbTransferFunction?.points.map(({ x, color, midpoint = 0.5, sharpness = 0 }) => [
      x,
      ...color,
      midpoint,
      sharpness,
    ]) ??
    opacities('grayTransferFunction').map(([x, grey, midpoint = 0.5, sharpness = 0]) => [
      x,
      grey,
      grey,
      grey,
      midpoint,
      sharpness,
    ]);
  const curves = {
    opacityPoints: opacities('scalarOpacity'),
    gradientPoints: fields.disableGradientOpacity ? [] : opacities('gradientOpacity'),
    colorPoints: colorRows.map((row) => colorPointOf(row, 'rgbTransferFunction')),
    colorSpace: colorSpaceNamed(fields.rgbTransferFunction?.colorSpace),
  };
  const lighting = { ...usualLighting, shade: fields.shade ?? true, ...fields.lighting };
  return { ...curvesPreset(curves, fields.scalarOpacityUnitDistance), lighting };
}
