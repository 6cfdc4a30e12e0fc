import { field } from '../../document/fields';
import type { Triple } from '../../document/scene';
import { stores } from '../../stage/kind';
import { ballsAt, type Part } from '../../stage/parts';
import { tripleOf, vectorOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';
import { defineWidget, moveBinding } from '../common/define-widget';
import { labelAt } from '../common/captions';
import { lengthField } from '../common/length-field';
import { jointSize, lineFields, linePorts } from '../common/lines';
import { radiusSlot } from '../common/quantities';
import { pointBehavior } from '../common/stored-points';

const ends = ['start', 'end'] as const;

export const edge = defineWidget({
  type: 'edge',
  description: 'A line between two points. Drag the line to move all of it, or an end to move that end.',
  color: '#5fb0e8',
  fields: {
    ...lineFields,
    radius: lengthField(0.03, "Half the thickness of the line, in the widget's own space."),
    ends: field.choice(['balls', 'arrow', 'none'], {
      help: 'A ball at each end, an arrowhead at the end, or nothing.',
    }),
    label: field.text('', { help: 'Text that is shown above the middle.' }),
  },
  bindings: [moveBinding, { input: 'left', part: 'end', behavior: 'moveEnd' }],
  points: ({ start, end }) => [start, end],
  hasFixedParts: true,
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
  signals: linePorts.signals,
  slots: { ...linePorts.slots, radius: radiusSlot, label: stores('label', 'text', 'The text above it.') },
});

function arrowParts(start: Triple, end: Triple, radius: number): Part[] {
  const headShare = Math.min(0.5, (9 * radius) / vectorOf(start).distanceTo(vectorOf(end)));
  const neck = tripleOf(vectorOf(end).lerp(vectorOf(start), headShare));
  return [
    { shape: 'rod', name: 'line', start, end: neck, radius },
    { shape: 'cone', name: 'end', index: 1, start: neck, end, radius: 3.2 * radius },
  ];
}
