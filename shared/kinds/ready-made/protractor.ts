import { field } from '../../document/fields';
import type { Triple } from '../../document/scene';
import { formatValue } from '../../document/values';
import type { Widget } from '../../stage/widget';
import { degreesAt } from '../actions/angle';
import { defineWidget } from '../common/define-widget';
import { labelAt, pointSlot } from '../common/lines';
import { bar, knob } from './pieces';

const points = ['start', 'vertex', 'end'] as const;

function angleOf(widget: Widget<Readonly<Record<(typeof points)[number], Triple>>>): number {
  const [start, vertex, end] = points.map((name) => widget.toWorld(widget.props[name]));
  return degreesAt(vertex, start, end);
}

export const protractor = defineWidget({
  type: 'protractor',
  description: 'Two arms that show the angle between them.',
  color: '#f5d95b',
  fields: {
    start: field.vector([1.5, 0, 0]),
    vertex: field.vector([0, 0, 0]),
    end: field.vector([0.75, 1.3, 0]),
  },
  contents: ({ props }) => ({
    widgets: [
      bar('first', props.vertex, props.start),
      bar('second', props.vertex, props.end),
      ...points.map((name) => knob(name, props[name], props.color, undefined, { radius: 0.07 })),
    ],
  }),
  parts: (widget) => labelAt(widget.props.vertex, `${formatValue(angleOf(widget), 1)}°`),
  absorb: (_widget, piece, { position }) => (position ? { [piece]: position } : {}),
  signals: { angleChanged: { type: 'number', help: 'In degrees.', read: angleOf } },
  slots: Object.fromEntries(points.map((name) => [name, pointSlot(name)])),
});
