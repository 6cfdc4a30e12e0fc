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
    from: field.pair([0, 1], ['A', 'B'], { help: 'The range of the number that comes in.' }),
    to: field.pair([0, 100], ['A', 'B'], { help: 'The range of the result.' }),
    clamp: field.boolean(true, { help: 'Keeps the result within its range.' }),
    step: field.number(0, { min: 0, help: 'Rounds the result to steps of this size; 0 for no steps.' }),
  },
  inputs: { value: 'number' },
  inputHelp: { value: 'The number to map.' },
  signals: {
    valueChanged: {
      type: 'number',
      help: 'The mapped number.',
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
