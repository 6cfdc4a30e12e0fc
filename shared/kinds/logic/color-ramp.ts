import { MathUtils } from 'three';
import { field } from '../../document/fields';
import { mixedColor } from '../../stage/time/blend';
import { defineAction } from '../common/define-action';

export const colorRamp = defineAction({
  type: 'colorRamp',
  label: 'Colour ramp',
  description: 'Turns a number into a colour.',
  fields: {
    range: field.pair([0, 1], ['A', 'B'], { help: 'The numbers that give the first and the last colour.' }),
    colors: field.colors(['#4f9cf5', '#ffd24a', '#f0564a'], {
      label: 'Colours',
      help: 'The colours of the ramp, evenly spaced over the range.',
    }),
    stepped: field.boolean(false, {
      help: 'Gives each colour an equal band of the range, with no blending.',
    }),
  },
  inputs: { value: 'number' },
  inputHelp: { value: 'The number to look up. Past the range, the nearest end counts.' },
  signals: {
    colorChanged: {
      type: 'text',
      appliesAtStart: true,
      help: 'The colour for the number.',
      read({ inputs: { value }, props: { range, colors, stepped } }) {
        if (value === undefined) return undefined;
        const share = MathUtils.clamp(MathUtils.inverseLerp(...range, value), 0, 1);
        const last = colors.length - 1;
        if (stepped) return colors[Math.min(last, Math.floor(share * colors.length))];
        const below = Math.min(last - 1, Math.floor(share * last));
        return mixedColor(colors[below], colors[below + 1], share * last - below);
      },
    },
  },
});
