import * as z from 'zod/mini';
import { colorSpaceNames } from '../color-spaces';
import {
  type ColorPoint,
  type OpacityPoint,
  colorCurve,
  colorPoint,
  inOrder,
  opacityCurve,
  opacityPoint,
} from '../curve';
import { type LayerKind, type Range, layerFields, leastGap } from '../layer-kind';
import { curveHandles } from './curve-handles';

const schema = z.looseObject({
  type: z.literal('curves'),
  ...layerFields,
  /** Opacity by value; 1 everywhere with no points. */
  opacityPoints: z.optional(z.array(opacityPoint)),
  /** Colour by value; the layer's with no points. */
  colorPoints: z.optional(z.array(colorPoint)),
  /** `rgb` if absent. */
  colorSpace: z.optional(z.enum(colorSpaceNames)),
  /** A factor on the opacity, by gradient; 1 everywhere with no points. */
  gradientPoints: z.optional(z.array(opacityPoint)),
});

export type CurvesLayer = z.infer<typeof schema>;

/** The ordinary one-dimensional transfer function, evaluated as VTK does. */
export const curves: LayerKind<CurvesLayer> = {
  label: 'Curves',
  schema,
  handles: curveHandles,

  create: ({ value }) => ({
    type: 'curves',
    opacityPoints: [
      [value[0], 0],
      [value[1], 1],
    ],
    colorPoints: [
      [value[0], 0.75, 0.3, 0.2],
      [value[1], 1, 0.95, 0.85],
    ],
  }),

  stretch({ opacityPoints, colorPoints, gradientPoints, ...layer }, { scale, offset }) {
    const along = <P extends OpacityPoint | ColorPoint>(axis: number, points: P[]): P[] =>
      points.map((point) => Object.assign([], point, [point[0] * scale[axis] + offset[axis]]));
    return {
      ...layer,
      ...(opacityPoints && { opacityPoints: along(0, opacityPoints) }),
      ...(colorPoints && { colorPoints: along(0, colorPoints) }),
      ...(gradientPoints && { gradientPoints: along(1, gradientPoints) }),
    };
  },

  compile({ opacityPoints = [], colorPoints = [], gradientPoints = [], colorSpace = 'rgb' }, color) {
    const byValue = opacityCurve(opacityPoints);
    const byGradient = opacityCurve(gradientPoints);
    const colorAt = colorPoints.length > 0 ? colorCurve(colorPoints, colorSpace) : () => color;
    const [opacityKnots, colorKnots] = [opacityPoints, colorPoints].map((points) => points.map(([x]) => x));
    const ignoresGradient = gradientPoints.every(([, factor]) => factor === gradientPoints[0][1]);
    let lastValue = NaN;
    let opacity = 0;
    let rgb = color;
    return {
      support: { value: supportOf(opacityPoints), gradient: supportOf(gradientPoints) },
      finest: [
        Math.min(narrowestFeature(opacityKnots), narrowestFeature(colorKnots)),
        ignoresGradient ? Infinity : narrowestFeature(gradientPoints.map(([x]) => x)),
      ],
      knots: [...opacityKnots, ...colorKnots],
      opacityAt(v, g, out) {
        if (v !== lastValue) [lastValue, opacity, rgb] = [v, byValue(v), colorAt(v)];
        out[0] = rgb[0];
        out[1] = rgb[1];
        out[2] = rgb[2];
        return opacity * byGradient(g);
      },
    };
  },
};

function supportOf(unordered: readonly OpacityPoint[]): Range {
  if (unordered.length === 0) return [-Infinity, Infinity];
  const points = inOrder(unordered);
  const shown = points.map(([, opacity]) => opacity > 0);
  const first = shown.indexOf(true);
  const last = shown.lastIndexOf(true);
  if (first < 0) return [Infinity, -Infinity];
  return [
    first > 0 ? points[first - 1][0] : -Infinity,
    last < points.length - 1 ? points[last + 1][0] : Infinity,
  ];
}

/** Two points close together are a step, which no table loses; a peak takes three. */
function narrowestFeature(knots: readonly number[]): number {
  const sorted = [...knots].sort((a, b) => a - b);
  if (sorted.length < 2) return Infinity;
  const halves = [0, 1].map((parity) => leastGap(sorted.filter((_, i) => i % 2 === parity)) / 2);
  return Math.min(...halves, sorted[sorted.length - 1] - sorted[0] || 1);
}
