import { field } from '../../document/fields';
import { formatValue } from '../../document/values';
import { tripleOf, vectorOf } from '../../stage/pose';
import { defineWidget } from '../common/define-widget';
import { labelAt, lengthOfLine, lineFields, lineSignals, lineSlots } from '../common/lines';
import { bar, endBindings } from './pieces';

export const ruler = defineWidget({
  type: 'ruler',
  description: 'A line that shows its length.',
  color: '#f5d95b',
  fields: {
    ...lineFields,
    unit: field.text(''),
    unitsPerLength: field.number(1, {
      positive: true,
      label: 'Units per 1',
      help: 'Scales the length that is shown.',
    }),
  },
  contents: ({ props: { start, end, color } }) => ({
    widgets: [bar('line', start, end, { ends: 'balls', radius: 0.025, color, bindings: endBindings })],
  }),
  parts(widget) {
    const { start, end, unit, unitsPerLength } = widget.props;
    const middle = tripleOf(vectorOf(start).lerp(vectorOf(end), 0.5));
    return labelAt(middle, `${formatValue(lengthOfLine(widget) * unitsPerLength)} ${unit}`.trim());
  },
  absorb: (_widget, _piece, changes) => changes,
  signals: lineSignals,
  slots: lineSlots,
});
