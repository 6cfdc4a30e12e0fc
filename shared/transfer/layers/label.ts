import * as z from 'zod/mini';
import { type LayerKind, layerFields, middleOf } from '../layer-kind';

const schema = z.looseObject({
  type: z.literal('label'),
  ...layerFields,
  /** The whole number that the label's voxels hold. */
  value: z.number(),
});

/** One structure of a label map. It has no handles, since its value is fixed by the file. */
export const label: LayerKind<z.infer<typeof schema>> = {
  label: 'Label',
  schema,
  create: ({ value }) => ({ type: 'label', value: Math.round(middleOf(value)) }),
  handles: () => [],
  stretch: (layer) => layer,

  compile({ value }) {
    const low = value - 0.45;
    const high = value + 0.45;
    return {
      support: { value: [low, high], gradient: [-Infinity, Infinity] },
      finest: [high - low, Infinity],
      knots: [low, value, high],
      opacityAt: () => 1,
    };
  },
};
