import { tidy } from '../../base/json';
import type { Triple } from '../../document/scene';
import type { Item } from '../../stage/item';
import type { AnyProps } from '../../stage/item-state';
import { tripleOf, vectorOf } from '../../stage/pose';
import { defineAction } from '../common/define-action';
import { measuredInFields, measureSignal, measureSources } from '../common/true-measures';

export const distance = defineAction({
  type: 'distance',
  description: 'Measures between two points.',
  fields: measuredInFields,
  sources: measureSources,
  inputs: { start: 'vector', end: 'vector' },
  inputHelp: {
    start: 'The point of the world to measure from.',
    end: 'The point of the world to measure to.',
  },
  signals: {
    distanceChanged: {
      help: 'The distance between the two points, in world units.',
      type: 'number',
      read: ({ inputs: { start, end } }) => start && end && tidy(vectorOf(start).distanceTo(vectorOf(end))),
    },
    measureChanged: measureSignal(
      'The true distance.',
      ({ inputs: { start, end } }: Item<AnyProps, Partial<Record<'start' | 'end', Triple>>>) =>
        start && end && [start, end].map(vectorOf),
    ),
    midpointChanged: {
      help: 'The point halfway between the two.',
      type: 'vector',
      read: ({ inputs: { start, end } }) =>
        start && end && tripleOf(vectorOf(start).lerp(vectorOf(end), 0.5)),
    },
  },
});
