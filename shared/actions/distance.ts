import { tidy } from '../scene/json';
import { tripleOf, vectorOf } from '../widgets/pose';
import { defineAction } from './action-kind';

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
