import { MathUtils } from 'three';
import * as z from 'zod/mini';
import { hsvOfRgb, rgbOfHsv } from '../color';
import { throughMidpoint } from '../curve';
import { type LayerKind, type Range, lengthOf } from '../layer-kind';
import { focusedBox, focusedBoxEditing, focusedBoxFields } from './focused-box';

const schema = z.looseObject({ type: z.literal('rainbow'), ...focusedBoxFields });

/** Hue turns once along value, from the layer's own; opacity rises with gradient. Both are halfway at the focus. */
export const rainbow: LayerKind<z.infer<typeof schema>> = {
  label: 'Rainbow box',
  schema,
  create: (box) => ({ type: 'rainbow', ...focusedBox(box) }),
  ...focusedBoxEditing,

  compile({ value, gradient, focus }, color) {
    const [hue, saturation, brightness] = hsvOfRgb(color);
    const turned = ramp(value, focus[0]);
    const risen = ramp(gradient, focus[1]);
    let lastValue = NaN;
    let rgb = color;
    return {
      support: { value, gradient },
      finest: [lengthOf(value) / 6, lengthOf(gradient) / 2],
      knots: [...value, focus[0]],
      opacityAt(v, g, out) {
        // A grey has no hue to turn, so it stands for the full spectrum.
        if (v !== lastValue) [lastValue, rgb] = [v, rgbOfHsv([hue + turned(v), saturation || 1, brightness])];
        [out[0], out[1], out[2]] = rgb;
        return risen(g);
      },
    };
  },
};

function ramp([low, high]: Range, halfway: number): (x: number) => number {
  const midpoint = MathUtils.inverseLerp(low, high, halfway);
  return (x) => throughMidpoint((x - low) / (high - low), midpoint);
}
