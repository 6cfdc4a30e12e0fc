import * as z from 'zod/mini';
import { type LayerKind, layerFields, lengthOf, middleOf, positive } from '../layer-kind';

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

/** Widens with gradient, so that a boundary is equally thick however sharp it is. */
export const triangle: LayerKind<z.infer<typeof schema>> = {
  label: 'Triangle',
  schema,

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
    const [left, right] = [center - width / 2, center + width / 2];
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
