import { tidy } from '../../base/json';
import { tripleOf, vectorOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';
import { labelAt, measureFields, measureQuantities, withUnit } from '../common/captions';
import { defineWidget } from '../common/define-widget';
import { lengthOfLine, lineFields, linePorts } from '../common/lines';
import { portsFor } from '../common/quantities';
import { bar, endBindings } from './pieces';

const measurePorts = portsFor<Widget<Readonly<{ unitsPerLength: number }>>>(
  {},
  {
    measure: {
      type: 'number',
      help: 'The number that it shows: its length times its unit scale.',
      read: (widget) => tidy(lengthOfLine(widget) * widget.props.unitsPerLength),
      receive: (widget, measure) => widget.send('length', measure / widget.props.unitsPerLength),
    },
    ...measureQuantities,
  },
);

export const ruler = defineWidget({
  type: 'ruler',
  description: 'A line that shows its length.',
  color: '#f5d95b',
  fields: { ...lineFields, ...measureFields },
  contents: ({ props: { start, end, color } }) => ({
    widgets: [bar('line', start, end, { ends: 'balls', radius: 0.025, color, bindings: endBindings })],
  }),
  parts(widget) {
    const middle = tripleOf(vectorOf(widget.props.start).lerp(vectorOf(widget.props.end), 0.5));
    return labelAt(middle, withUnit(lengthOfLine(widget), widget.props));
  },
  absorb: (_widget, _piece, changes) => changes,
  signals: { ...linePorts.signals, ...measurePorts.signals },
  slots: { ...linePorts.slots, ...measurePorts.slots },
});
