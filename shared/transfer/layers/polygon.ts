import * as z from 'zod/mini';
import { type ColorPoint, type OpacityPoint, colorCurve, opacityCurve } from '../curve';
import { type Handle, plus, replaced, without } from '../handle';
import {
  type Field,
  type LayerKind,
  type Point,
  boxAround,
  fraction,
  layerFields,
  leastGap,
  lengthOf,
  middleOf,
  point,
  positive,
  stretchPoint,
} from '../layer-kind';

const fillSchema = z.looseObject({
  /** A linear fill runs from `from` to `to`; a radial one is centred on `from` and ends at `to`. */
  type: z.enum(['linear', 'radial']),
  from: point,
  to: point,
  /** How many units of gradient are as long as one unit of value, for angles and circles; 1 if absent. */
  aspect: z.optional(positive),
  /** `[position, r, g, b, opacity]`, with position 0 at `from` and 1 at `to`. */
  stops: z.array(z.tuple([z.number(), fraction, fraction, fraction, fraction])).check(z.minLength(1)),
});

const schema = z.looseObject({
  type: z.literal('polygon'),
  ...layerFields,
  points: z.array(point).check(z.minLength(3)),
  /** Without one, the polygon is flat, in the layer's colour. */
  fill: z.optional(fillSchema),
});

type Polygon = z.infer<typeof schema>;
type Fill = z.infer<typeof fillSchema>;

/** Any outline, filled by the even-odd rule. */
export const polygon: LayerKind<Polygon> = {
  label: 'Polygon',
  schema,
  handles: (layer) => [...outlineHandles(layer), ...fillHandles(layer)],

  create: ({ value, gradient }) => ({
    type: 'polygon',
    points: [
      [value[0], gradient[0]],
      [value[1], gradient[0]],
      [value[1], middleOf(gradient)],
      [middleOf(value), gradient[1]],
      [value[0], middleOf(gradient)],
    ],
  }),

  stretch: ({ fill, ...layer }, by) => ({
    ...layer,
    points: layer.points.map((corner) => stretchPoint(corner, by)),
    ...(fill && {
      fill: {
        ...fill,
        from: stretchPoint(fill.from, by),
        to: stretchPoint(fill.to, by),
        aspect: ((fill.aspect ?? 1) * by.scale[1]) / by.scale[0],
      },
    }),
  }),

  compile({ points, fill }) {
    const support = boxAround(points);
    const shade = fill ? shader(fill) : (): number => 1;
    const band = fill ? narrowestBand(fill) : Infinity;
    let lastValue = NaN;
    let crossings: number[] = [];
    return {
      support,
      finest: [
        Math.min(lengthOf(support.value) / points.length, band) || Infinity,
        Math.min(lengthOf(support.gradient) / points.length, band * (fill?.aspect ?? 1)) || Infinity,
      ],
      knots: points.map(([value]) => value),
      opacityAt(v, g, color) {
        if (v !== lastValue) [lastValue, crossings] = [v, crossingsAt(points, v)];
        let inside = false;
        for (const crossing of crossings) if (crossing <= g) inside = !inside;
        return inside ? shade(v, g, color) : 0;
      },
    };
  },
};

function outlineHandles(layer: Polygon): Handle<Polygon>[] {
  const { points } = layer;
  const sides = points.map((at, i): Handle<Polygon> => ({
    name: `side${i}`,
    at,
    to: points[(i + 1) % points.length],
    hint: 'Move the polygon',
    drag: (offset) => polygon.stretch(layer, { scale: [1, 1], offset }),
    split: (corner) => ({ ...layer, points: [...points.slice(0, i + 1), corner, ...points.slice(i + 1)] }),
  }));
  const corners = points.map((at, i): Handle<Polygon> => ({
    name: `corner${i}`,
    at,
    hint: 'Move this corner',
    drag: (by) => ({ ...layer, points: replaced(points, i, plus(at, by)) }),
    ...(points.length > 3 && { remove: () => ({ ...layer, points: without(points, i) }) }),
  }));
  return [...sides, ...corners];
}

function fillHandles(layer: Polygon): Handle<Polygon>[] {
  const { fill } = layer;
  if (!fill) return [];
  const moving = (name: string, ...ends: ('from' | 'to')[]): Handle<Polygon> => ({
    name,
    at: fill[ends[0]],
    color: '#ffffff',
    hint: 'Move the fill',
    drag: (by) => ({
      ...layer,
      fill: ends.reduce((moved, end) => ({ ...moved, [end]: plus(fill[end], by) }), fill),
    }),
  });
  return [
    { ...moving('fill', 'from', 'to'), to: fill.to },
    moving('fillFrom', 'from'),
    moving('fillTo', 'to'),
  ];
}

/** The gradients at which the outline crosses a value. */
function crossingsAt(points: readonly Point[], value: number): number[] {
  return points.flatMap(([v0, g0], i) => {
    const [v1, g1] = points[(i + 1) % points.length];
    return v0 <= value === v1 <= value ? [] : [g0 + ((value - v0) / (v1 - v0)) * (g1 - g0)];
  });
}

function shader({ type, from, to, aspect = 1, stops }: Fill): Field['opacityAt'] {
  const colorAt = colorCurve(
    stops.map(([at, r, g, b]): ColorPoint => [at, r, g, b]),
    'rgb',
  );
  const opacityAt = opacityCurve(stops.map(([at, , , , opacity]): OpacityPoint => [at, opacity]));
  const axisX = to[0] - from[0];
  const axisY = (to[1] - from[1]) / aspect;
  const lengthSquared = axisX ** 2 + axisY ** 2 || Number.MIN_VALUE;
  return (v, g, color) => {
    const x = v - from[0];
    const y = (g - from[1]) / aspect;
    const at =
      type === 'linear'
        ? (x * axisX + y * axisY) / lengthSquared
        : Math.sqrt((x * x + y * y) / lengthSquared);
    [color[0], color[1], color[2]] = colorAt(at);
    return opacityAt(at);
  };
}

/** The least distance between two stops, in units of value. */
function narrowestBand({ from, to, aspect = 1, stops }: Fill): number {
  const length = Math.hypot(to[0] - from[0], (to[1] - from[1]) / aspect);
  return length * leastGap(stops.map(([at]) => at)) || Infinity;
}
