import { gradientAxisOf, type JointHistogram } from '../volume/histogram';
import type { Preset } from './formats/preset';
import { lengthOf, type Range } from './layer-kind';
import type { Layer } from './layer-kinds';
import type { CurvesLayer } from './layers/curves';
import { stretchFunction, type TransferFunction } from './transfer-function';

const curves = (
  name: string,
  opacityPoints: CurvesLayer['opacityPoints'],
  colorPoints: CurvesLayer['colorPoints'],
): Layer => ({
  type: 'curves',
  name,
  opacityPoints,
  colorPoints,
});

/** Ivory, from the density of spongy bone up. Opacity is per millimetre. */
export const ctBone: Layer = {
  ...curves(
    'Bone',
    [
      [150, 0],
      [380, 0.6],
      [1500, 0.95],
    ],
    [
      [150, 0.8, 0.66, 0.5],
      [380, 0.95, 0.89, 0.76],
      [1500, 1, 0.99, 0.94],
    ],
  ),
  color: '#f2e3c2',
};

/** Fat, muscle and organs as a haze. Its `opacity` must suit the size of the body. */
export const ctSoftTissue: Layer = {
  ...curves(
    'Soft tissue',
    [
      [-400, 0],
      [-120, 0.5],
      [40, 1],
      [150, 1],
      [250, 0],
    ],
    [
      [-120, 0.95, 0.72, 0.58],
      [60, 0.88, 0.5, 0.42],
    ],
  ),
  color: '#e0806b',
};

const hounsfield = (name: string, ...layers: Layer[]): Preset => ({
  name,
  range: [-1000, 1500],
  fn: { layers },
});
const relative = (name: string, layer: Layer): Preset => ({
  name,
  range: [0, 1],
  isRelative: true,
  gradientTop: 1,
  fn: { layers: [layer] },
});

/** Those for CT are in Hounsfield units; the others span whatever volume they are put on. */
export const ownPresets: readonly Preset[] = [
  hounsfield('CT bone', ctBone),
  hounsfield('CT bone in soft tissue', { ...ctSoftTissue, opacity: 0.003 }, ctBone),
  hounsfield(
    'CT skin over bone',
    {
      type: 'triangle',
      name: 'Skin',
      apex: -480,
      center: -480,
      width: 700,
      height: 900,
      threshold: 60,
      color: '#f0a888',
      opacity: 0.2,
      emphasis: 0.6,
    },
    ctBone,
  ),
  hounsfield(
    'CT soft tissue',
    curves(
      'Tissue',
      [
        [-40, 0],
        [40, 0.25],
        [300, 0.8],
      ],
      [
        [-40, 0.5, 0.1, 0.08],
        [60, 0.9, 0.4, 0.3],
        [300, 1, 0.95, 0.85],
      ],
    ),
  ),
  relative(
    'Ember',
    curves(
      'Ember',
      [
        [0.15, 0],
        [0.45, 0.12],
        [1, 0.9],
      ],
      [
        [0.15, 0.3, 0.05, 0.3],
        [0.45, 0.92, 0.3, 0.15],
        [0.75, 1, 0.78, 0.3],
        [1, 1, 1, 0.9],
      ],
    ),
  ),
  relative(
    'Ice',
    curves(
      'Ice',
      [
        [0.1, 0],
        [0.5, 0.06],
        [1, 0.7],
      ],
      [
        [0.1, 0.1, 0.25, 0.6],
        [0.55, 0.4, 0.8, 0.95],
        [1, 1, 1, 1],
      ],
    ),
  ),
  relative('Boundaries', {
    type: 'rainbow',
    name: 'Boundaries',
    value: [0.05, 1],
    gradient: [0.1, 1],
    focus: [0.5, 0.55],
    opacity: 0.5,
    emphasis: 0.7,
  }),
];

/** Stretches a preset over a volume's values. Gradients scale as values do, unless they are relative too. */
export function fittedTo({ fn, range, gradientTop }: Preset, histogram: JointHistogram): TransferFunction {
  const scale = lengthOf(range) > 0 ? lengthOf([...histogram.value]) / lengthOf(range) : 1;
  const [bottom, top] = gradientAxisOf(histogram);
  return stretchFunction(fn, {
    scale: [scale, gradientTop ? (top - bottom) / gradientTop : scale],
    offset: [histogram.value[0] - scale * range[0], gradientTop ? bottom : 0],
  });
}

/** True if the preset and the volume have less than a quarter of the wider range in common. */
export function misses([low, high]: Range, { value }: JointHistogram): boolean {
  const common = Math.min(high, value[1]) - Math.max(low, value[0]);
  return common < 0.25 * Math.max(high - low, value[1] - value[0]);
}
