import { field } from '../../document/fields';
import type { Triple } from '../../document/scene';
import { ballsAt } from '../../stage/parts';
import { tripleOf, vectorOf } from '../../stage/pose';
import { defineWidget } from '../common/define-widget';
import { lineFields, linePorts } from '../common/lines';
import { portsFor, storedNumber } from '../common/quantities';
import { bar, endBindings } from './pieces';

const countHelp = 'How many points there are, the two ends included.';
const countPorts = portsFor({}, { count: storedNumber('count', countHelp) });

export const rake = defineWidget({
  type: 'rake',
  description: 'Evenly spaced points along a line, such as seeds for streamlines.',
  color: '#6cc79a',
  fields: {
    ...lineFields,
    count: field.number(7, { integer: true, min: 2, max: 1000, step: 1, help: countHelp }),
  },
  contents: ({ props: { start, end, color } }) => ({
    widgets: [bar('line', start, end, { ends: 'balls', radius: 0.03, color, bindings: endBindings })],
  }),
  parts: ({ props }) => ballsAt(seedsOf(props).slice(1, -1), { radius: 0.05, color: '#fff3dc' }),
  absorb: (_widget, _piece, changes) => changes,
  signals: {
    ...linePorts.signals,
    pointsChanged: {
      type: 'points',
      help: 'All the points, from the start to the end.',
      read: (widget) => seedsOf(widget.props).map((seed) => tripleOf(widget.toWorld(seed))),
    },
    ...countPorts.signals,
  },
  slots: {
    ...linePorts.slots,
    count: {
      type: 'number',
      help: countHelp,
      read: ({ props }) => props.count,
      receive: (widget, count) => widget.set({ count: Math.round(count) }),
    },
  },
});

function seedsOf({ start, end, count }: { start: Triple; end: Triple; count: number }): Triple[] {
  return Array.from({ length: count }, (_, i) =>
    tripleOf(vectorOf(start).lerp(vectorOf(end), i / (count - 1))),
  );
}
