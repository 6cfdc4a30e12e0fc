import { field } from '../../document/fields';
import { inRange, rangeFields, valueAtShare } from '../common/ranges';
import { defineControl } from './define-control';

/** In pixels. The thumb's middle stops this far short of each end. */
export const thumbRadius = 7;

const stepsByKey = new Map([
  ['ArrowLeft', -1],
  ['ArrowDown', -1],
  ['ArrowRight', 1],
  ['ArrowUp', 1],
  ['PageDown', -10],
  ['PageUp', 10],
  ['Home', -Infinity],
  ['End', Infinity],
]);

export const sliderControl = defineControl({
  type: 'slider',
  label: 'Panel slider',
  description: 'Sets a number.',
  size: [160, 24],
  fields: {
    text: field.text('Slider', { label: 'Accessible name', help: 'The name that a screen reader gives it.' }),
    ...rangeFields,
  },
  drag(control, [x], rect) {
    const share = (x - rect.x - thumbRadius) / Math.max(1, rect.width - 2 * thumbRadius);
    control.use({ value: valueAtShare(share, control.props) });
  },
  key(control, key) {
    const steps = stepsByKey.get(key);
    const { value, min, max, step } = control.props;
    const stride = step > 0 ? step * Math.sign(max - min) : (max - min) / 100;
    if (steps && stride) control.use({ value: inRange(value + steps * stride, control.props) });
    return steps !== undefined;
  },
  signals: {
    valueChanged: { type: 'number', help: 'The number that it is set to.', read: ({ props }) => props.value },
  },
  slots: {
    value: {
      type: 'number',
      help: 'Sets its number. A value outside its range is kept as it is, so that a two-way link does not limit the other end.',
      receive: (control, value) => control.set({ value }),
    },
  },
});
