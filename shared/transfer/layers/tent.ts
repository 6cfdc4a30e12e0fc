import { MathUtils } from 'three';
import * as z from 'zod/mini';
import { type LayerKind, lengthOf } from '../layer-kind';
import { focusedBox, focusedBoxEditing, focusedBoxFields } from './focused-box';

const schema = z.looseObject({ type: z.literal('tent'), ...focusedBoxFields });

/** A trapezoid along value: a peak with the focus at the bottom of the box, all plateau at the top. */
export const tent: LayerKind<z.infer<typeof schema>> = {
  label: 'Tent',
  schema,
  create: (box) => ({ type: 'tent', ...focusedBox(box) }),
  ...focusedBoxEditing,

  compile({ value, gradient, focus }) {
    const [low, high] = value;
    const peak = MathUtils.clamp(focus[0], low, high);
    const plateau = MathUtils.clamp(MathUtils.inverseLerp(...gradient, focus[1]), 0, 1);
    const [left, right] = value.map((end) => MathUtils.lerp(peak, end, plateau));
    return {
      support: { value, gradient },
      finest: [lengthOf(value) / 2, lengthOf(gradient)],
      knots: [low, left, right, high],
      opacityAt: (v) => (v < left ? (v - low) / (left - low) : v > right ? (high - v) / (high - right) : 1),
    };
  },
};
