import { MathUtils } from 'three';
import { stepped } from '../constraints/follow';
import { field } from '../../document/fields';
import { tidy } from '../../base/json';
import { inRange } from '../common/ranges';
import { defineAction } from '../common/define-action';

export const mapping = defineAction({
  type: 'mapping',
  description: 'Maps a number from one range to another.',
  fields: {
    from: field.pair([0, 1], ['A', 'B']),
    to: field.pair([0, 100], ['A', 'B']),
    clamp: field.boolean(true),
    step: field.number(0, { min: 0, help: '0 for no steps.' }),
  },
  inputs: { value: 'number' },
  signals: {
    valueChanged: {
      type: 'number',
      read({
        inputs: { value },
        props: {
          from,
          to: [min, max],
          clamp,
          step,
        },
      }) {
        if (value === undefined) return undefined;
        const mapped = MathUtils.lerp(min, max, MathUtils.inverseLerp(...from, value));
        return clamp ? inRange(mapped, { min, max, step }) : tidy(min + stepped(mapped - min, step));
      },
    },
  },
});
