import * as z from 'zod/mini';
import { type LayerKind, falloff, lengthOf } from '../layer-kind';
import { focusedBox, focusedBoxEditing, focusedBoxFields } from './focused-box';

const schema = z.looseObject({ type: z.literal('ellipse'), ...focusedBoxFields });

/** A soft spot around the focus, as large as the box and cut to it. */
export const ellipse: LayerKind<z.infer<typeof schema>> = {
  label: 'Ellipse',
  schema,
  create: (box) => ({ type: 'ellipse', ...focusedBox(box) }),
  ...focusedBoxEditing,

  compile({ value, gradient, focus: [focusV, focusG] }) {
    const halfWidth = lengthOf(value) / 2;
    const halfHeight = lengthOf(gradient) / 2;
    return {
      support: { value, gradient },
      finest: [halfWidth, halfHeight],
      knots: [...value, focusV],
      opacityAt: (v, g) => falloff(((v - focusV) / halfWidth) ** 2 + ((g - focusG) / halfHeight) ** 2),
    };
  },
};
