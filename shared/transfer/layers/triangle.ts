import * as z from 'zod/mini';
import { MathUtils } from 'three';
import { type Handle, leastSize } from '../handle';
import {
  type Box,
  type Point,
  type LayerKind,
  layerFields,
  lengthOf,
  middleOf,
  positive,
} from '../layer-kind';

const schema = z.looseObject({
  type: z.literal('triangle'),
  ...layerFields,
  /** The value at which it stands on gradient 0. */
  apex: z.number(),
  /** The top edge: the value at its middle, its width, and its gradient. */
  center: z.number(),
  width: positive,
  height: positive,
  /** The gradient below which it is cut off; 0 if absent. */
  threshold: z.optional(z.number().check(z.gte(0))),
});

type Triangle = z.infer<typeof schema>;

/** Widens with gradient, so that a boundary is equally thick however sharp it is. */
export const triangle: LayerKind<Triangle> = {
  label: 'Triangle',
  schema,
  handles,

  create: ({ value, gradient }) => ({
    type: 'triangle',
    apex: middleOf(value),
    center: middleOf(value),
    width: lengthOf(value),
    height: gradient[1],
    threshold: Math.max(0, gradient[0]),
  }),

  // It stands on gradient 0, so no offset along gradient applies.
  stretch: (layer, { scale, offset }) => ({
    ...layer,
    apex: layer.apex * scale[0] + offset[0],
    center: layer.center * scale[0] + offset[0],
    width: layer.width * scale[0],
    height: layer.height * scale[1],
    threshold: (layer.threshold ?? 0) * scale[1],
  }),

  compile({ apex, center, width, height, threshold = 0 }) {
    const left = center - width / 2;
    const right = center + width / 2;
    return {
      support: { value: [Math.min(apex, left), Math.max(apex, right)], gradient: [threshold, height] },
      // It narrows to nothing at the apex; the lowest eighth holds a sixty-fourth of its area.
      finest: [(width / 2) * Math.max(threshold / height, 1 / 8), Math.abs(height - threshold) / 2 || height],
      knots: [apex, left, center, right],
      opacityAt(v, g) {
        const t = g / height;
        return t > 0 ? Math.max(0, 1 - Math.abs(v - apex - t * (center - apex)) / ((t * width) / 2)) : 0;
      },
    };
  },
};

function handles(layer: Triangle, view: Box): Handle<Triangle>[] {
  const { apex, center, width, height, threshold = 0 } = layer;
  const [leastWidth, leastHeight] = leastSize(view);
  /** A point on the left (−1) or right (1) side. */
  const side = (sign: number, g: number): Point => [
    MathUtils.lerp(apex, center + (sign * width) / 2, g / height),
    g,
  ];
  const slide = {
    hint: 'Slide the triangle',
    drag: ([by]: Point): Triangle => ({ ...layer, apex: apex + by, center: center + by }),
  };
  const widen = (name: string, sign: number): Handle<Triangle> => ({
    name,
    at: side(sign, height),
    hint: 'Widen the triangle',
    drag: ([by]) => ({ ...layer, width: Math.max(width + 2 * sign * by, Math.min(width, leastWidth)) }),
  });
  // The node stays clear of the apex, which would hide it, when there is no threshold.
  const cut = MathUtils.clamp(threshold, height / 8, height);
  const setThreshold = (from: number): Pick<Handle<Triangle>, 'hint' | 'drag'> => ({
    hint: 'Set the threshold',
    drag: ([, by]: Point): Triangle => ({
      ...layer,
      threshold: by === 0 ? threshold : MathUtils.clamp(from + by, 0, height * 0.95),
    }),
  });
  return [
    { name: 'left', at: [apex, 0], to: side(-1, height), ...slide },
    { name: 'right', at: [apex, 0], to: side(1, height), ...slide },
    { name: 'bottom', at: side(-1, threshold), to: side(1, threshold), ...setThreshold(threshold) },
    {
      name: 'top',
      at: side(-1, height),
      to: side(1, height),
      hint: 'Shear and raise the triangle',
      drag([across, up]) {
        const raised = Math.max(height + up, Math.min(height, threshold + leastHeight));
        return { ...layer, center: center + across, height: raised, width: (width * raised) / height };
      },
    },
    { name: 'apex', at: [apex, 0], ...slide },
    widen('topLeft', -1),
    widen('topRight', 1),
    { name: 'threshold', at: side(1, cut), ...setThreshold(cut) },
  ];
}
