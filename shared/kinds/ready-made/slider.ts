import type { Triple } from '../../document/scene';
import { defineWidget } from '../common/define-widget';
import { lengthField } from '../common/lines';
import { inRange, rangeFields, shareOfRange, valueAtShare } from '../common/ranges';
import { bar, knob } from './pieces';

export const slider = defineWidget({
  type: 'slider',
  description: 'A knob on a track, for one number.',
  color: '#ffb454',
  fields: { ...rangeFields, length: lengthField(2) },
  contents({ props }) {
    const at = (share: number): Triple => [(share - 0.5) * props.length, 0, 0];
    const constraint = { type: 'segment', start: at(0), end: at(1), space: 'parent' } as const;
    return {
      widgets: [bar('track', at(0), at(1)), knob('knob', at(shareOfRange(props)), props.color, constraint)],
    };
  },
  absorb: ({ props }, _piece, { position }) =>
    position ? { value: valueAtShare((position as Triple)[0] / props.length + 0.5, props) } : {},
  signals: {
    valueChanged: { type: 'number', read: ({ props }) => inRange(props.value, { ...props, step: 0 }) },
  },
  slots: {
    value: {
      type: 'number',
      receive: (widget, value) => widget.set({ value: inRange(value, widget.props) }),
    },
  },
});
