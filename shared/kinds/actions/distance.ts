import { tidy } from '../../base/json';
import { tripleOf, vectorOf } from '../../stage/pose';
import { defineAction } from '../common/define-action';

export const distance = defineAction({
  type: 'distance',
  description: 'Measures between two points.',
  inputs: { start: 'vector', end: 'vector' },
  signals: {
    distanceChanged: {
      type: 'number',
      read: ({ inputs: { start, end } }) => start && end && tidy(vectorOf(start).distanceTo(vectorOf(end))),
    },
    midpointChanged: {
      type: 'vector',
      read: ({ inputs: { start, end } }) =>
        start && end && tripleOf(vectorOf(start).lerp(vectorOf(end), 0.5)),
    },
  },
});
