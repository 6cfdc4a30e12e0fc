import { field } from '../../document/fields';
import type { Triple } from '../../document/scene';
import { stores } from '../../stage/kind';
import { ballsAt, type Part } from '../../stage/parts';
import { tripleOf, vectorOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';
import { defineWidget, moveBinding } from '../common/define-widget';
import {
  jointSize,
  labelAt,
  lengthField,
  lineFields,
  lineSignals,
  lineSlots,
  pointBehavior,
} from '../common/lines';

const ends = ['start', 'end'] as const;

export const edge = defineWidget({
  type: 'edge',
  description: 'A line between two points. The line moves it; an end moves alone.',
  color: '#5fb0e8',
  fields: {
    ...lineFields,
    radius: lengthField(0.03),
    ends: field.choice(['balls', 'arrow', 'none']),
    label: field.text(''),
  },
  bindings: [moveBinding, { input: 'left', part: 'end', behavior: 'moveEnd' }],
  points: ({ start, end }) => [start, end],
  parts({ props: { start, end, radius, ends, label } }) {
    const middle = tripleOf(vectorOf(start).lerp(vectorOf(end), 0.5));
    const line: Part[] =
      ends === 'arrow'
        ? arrowParts(start, end, radius)
        : [{ shape: 'rod', name: 'line', start, end, radius }];
    const balls = ends === 'balls' ? ballsAt([start, end], { name: 'end', radius: jointSize * radius }) : [];
    return [...line, ...balls, ...labelAt(middle, label)];
  },
  behaviors: {
    moveEnd: pointBehavior<Widget>(
      'Move the end of',
      ({ props }, { index }) => props[ends[index]] as Triple,
      (widget, point, { index }) => widget.set({ [ends[index]]: point }),
    ),
  },
  signals: lineSignals,
  slots: { ...lineSlots, label: stores('label', 'text') },
});

function arrowParts(start: Triple, end: Triple, radius: number): Part[] {
  const headShare = Math.min(0.5, (9 * radius) / vectorOf(start).distanceTo(vectorOf(end)));
  const neck = tripleOf(vectorOf(end).lerp(vectorOf(start), headShare));
  return [
    { shape: 'rod', name: 'line', start, end: neck, radius },
    { shape: 'cone', name: 'end', index: 1, start: neck, end, radius: 3.2 * radius },
  ];
}
