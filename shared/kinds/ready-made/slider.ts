import { Vector3 } from 'three';
import type { Triple } from '../../document/scene';
import type { Pixel, View } from '../../stage/view';
import { decimalsQuantity, labelAt, unitFields, withUnit } from '../common/captions';
import { defineWidget } from '../common/define-widget';
import { lengthField } from '../common/length-field';
import { portsFor, storedLength, storedNumber } from '../common/quantities';
import { inRange, type Ranged, rangeFields, shareOfRange, valueAtShare } from '../common/ranges';
import { alongLine } from '../constraints/follow';
import { bar, knob } from './pieces';
import { scaleFields, takeTrackPress, tickParts } from './scales';
import type { Widget } from '../../stage/widget';

type Slider = Widget<Ranged & { readonly length: number }>;

const pointAt = ({ props }: Slider, share: number, y = 0): Triple => [(share - 0.5) * props.length, y, 0];
const valueAt = ({ props }: Slider, x: number): number => valueAtShare(x / props.length + 0.5, props);
const valueOf = ({ props }: Slider): number => inRange(props.value, { ...props, step: 0 });

export const slider = defineWidget({
  type: 'slider',
  description: 'A knob on a track, for one number.',
  color: '#ffb454',
  fields: {
    ...rangeFields,
    length: lengthField(2, 'The length of the track, before its scale is applied.'),
    ...scaleFields,
    ...unitFields,
  },
  placedWith: { trackSetsValue: true },
  contents(widget) {
    const start = pointAt(widget, 0);
    const end = pointAt(widget, 1);
    const constraint = { type: 'segment', start, end, space: 'parent' } as const;
    const place = pointAt(widget, shareOfRange(widget.props));
    return { widgets: [bar('track', start, end), knob('knob', place, widget.props.color, constraint)] };
  },
  parts(widget) {
    const { props } = widget;
    const shareOf = (tick: number): number => (props.ticks > 1 ? tick / (props.ticks - 1) : 0.5);
    return [
      ...tickParts(props.ticks, (tick) => [-0.12, -0.2].map((y) => pointAt(widget, shareOf(tick), y))),
      ...labelAt(
        pointAt(widget, shareOfRange(props)),
        props.showValue ? withUnit(valueOf(widget), props) : '',
      ),
    ];
  },
  absorb: (widget, _piece, { position }) =>
    position ? { value: valueAt(widget, (position as Triple)[0]) } : {},
  takeOver: takeTrackPress,
  behaviors: {
    setValue: {
      label: 'Set',
      operates: true,
      begin(widget, press) {
        const from = widget.toWorld([widget.toLocal(press.point).x, 0, 0]);
        const direction = new Vector3(1, 0, 0).transformDirection(widget.matrix);
        const drag = (pixel: Pixel, view: View): void => {
          const point = from.clone().addScaledVector(direction, alongLine(view, from, direction, pixel));
          widget.set({ value: valueAt(widget, widget.toLocal(point).x) });
        };
        drag(press.pixel, press.view);
        return drag;
      },
    },
  },
  range: ({ props }) => ({ ...props, slot: 'value' }),
  ...portsFor<Slider>(
    {
      value: {
        type: 'number',
        help: 'The number that it is set to.',
        read: valueOf,
        receive: (widget, value) => widget.set({ value: inRange(value, widget.props) }),
      },
    },
    {
      min: storedNumber('min', 'The value at the start of the track.'),
      max: storedNumber('max', 'The value at the end of the track.'),
      step: storedNumber('step', 'The distance between values. 0 for no steps.'),
      length: storedLength('length', 'The length of the track, in world units.'),
      ticks: storedNumber('ticks', 'How many marks it has.'),
      decimals: decimalsQuantity,
    },
  ),
});
