import { MathUtils, Vector3 } from 'three';
import { field } from '../../document/fields';
import type { Triple } from '../../document/scene';
import { formatValue } from '../../document/values';
import { arc } from '../../stage/parts';
import { transformedNormal } from '../../stage/pose';
import type { Pixel, View } from '../../stage/view';
import type { Widget } from '../../stage/widget';
import { labelAt } from '../common/captions';
import { defineWidget } from '../common/define-widget';
import { lengthField } from '../common/length-field';
import { portsFor, type Quantity, storedLength, storedNumber } from '../common/quantities';
import { inRange } from '../common/ranges';
import { onPlane } from '../constraints/follow';
import { bar, knob, trackColor } from './pieces';
import { scaleFields, takeTrackPress, tickParts } from './scales';

type Dial = Widget<Readonly<Record<'angle' | 'min' | 'max' | 'step', number>>>;

const degrees = { unit: '°', step: 1 };

const pointAt = (radius: number, angle: number): Triple => arc(radius, [MathUtils.degToRad(angle), 0], 1)[0];

/** The angle towards a point of the dial's own space, counted in the turn that is nearest to `near`. */
function angleTowards([x, y]: Triple, near: number): number {
  const angle = MathUtils.radToDeg(Math.atan2(y, x));
  return angle + 360 * Math.round((near - angle) / 360);
}

/** Setting a limit brings the angle within it. */
function limit(name: 'min' | 'max', help: string): Quantity<Dial, 'number'> {
  return {
    ...storedNumber(name, help),
    receive: (widget, value) =>
      widget.set({
        [name]: value,
        angle: inRange(widget.props.angle, { ...widget.props, [name]: value, step: 0 }),
      }),
  };
}

export const dial = defineWidget({
  type: 'dial',
  description: 'A knob on a ring, for an angle.',
  color: '#ffb454',
  fields: {
    angle: field.number(0, {
      ...degrees,
      help: 'Where the knob is, in degrees anticlockwise from its X axis. It counts on past a full turn.',
    }),
    min: field.number(-360, { ...degrees, help: 'The smallest angle, in degrees.' }),
    max: field.number(360, { ...degrees, help: 'The largest angle, in degrees.' }),
    step: field.number(0, {
      ...degrees,
      min: 0,
      help: 'The angle moves in steps of this many degrees. 0 for no steps.',
    }),
    radius: lengthField(0.8, 'The radius of the ring, before its scale is applied.'),
    ...scaleFields,
  },
  placedWith: { trackSetsValue: true },
  contents({ props: { angle, radius, color } }) {
    const tip = pointAt(radius, angle);
    const points = arc(radius, [0, 2 * Math.PI], 48).slice(1);
    return {
      widgets: [
        {
          id: 'ring',
          type: 'polygon',
          points,
          corners: false,
          radius: 0.02,
          color: trackColor,
          bindings: [],
        },
        bar('hand', [0, 0, 0], tip),
        knob('knob', tip, color, { type: 'plane', space: 'parent' }),
      ],
    };
  },
  parts({ props: { angle, min, max, radius, ticks, showValue } }) {
    // The marks go round the whole ring, or from one limit to the other if that is less than a turn.
    const spacing = Math.abs(max - min) >= 360 ? 360 / ticks : (max - min) / Math.max(1, ticks - 1);
    return [
      ...tickParts(ticks, (tick) => [0.12, 0.2].map((gap) => pointAt(radius + gap, min + tick * spacing))),
      ...labelAt(pointAt(radius, angle), showValue ? `${formatValue(angle, 1)}°` : ''),
    ];
  },
  absorb: ({ props }, _piece, { position }) =>
    position ? { angle: inRange(angleTowards(position as Triple, props.angle), props) } : {},
  takeOver: takeTrackPress,
  behaviors: {
    setValue: {
      label: 'Set',
      operates: true,
      begin(widget, press) {
        const normal = transformedNormal(new Vector3(0, 0, 1), widget.matrix);
        const from = widget.toWorld(widget.toLocal(press.point).setZ(0).toArray());
        const angleAt = (pixel: Pixel, view: View, near: number): number =>
          angleTowards(widget.toLocal(onPlane(view, from, normal, pixel)).toArray(), near);
        const { angle, min, max } = widget.props;
        // The press may go the long way round, if the short way leads past a limit.
        const nearest = angleAt(press.pixel, press.view, angle);
        const isAllowed = (nearest - min) * (nearest - max) <= 0;
        const middle =
          Math.abs(max - min) < 360 ? (min + max) / 2 : nearest + 360 * Math.sign(angle - nearest);
        widget.set({
          angle: inRange(isAllowed ? nearest : angleAt(press.pixel, press.view, middle), widget.props),
        });
        return (pixel, view) =>
          widget.set({ angle: inRange(angleAt(pixel, view, widget.props.angle), widget.props) });
      },
    },
  },
  range: ({ props }) => ({ ...props, value: props.angle, step: props.step || 1, unit: '°', slot: 'angle' }),
  ...portsFor<Dial>(
    {
      angle: {
        type: 'number',
        help: 'Where the knob is, in degrees anticlockwise from its X axis.',
        read: ({ props }) => props.angle,
        receive: (widget, angle) => widget.set({ angle: inRange(angle, widget.props) }),
      },
    },
    {
      min: limit('min', 'The smallest angle, in degrees.'),
      max: limit('max', 'The largest angle, in degrees.'),
      step: storedNumber('step', 'The angle moves in steps of this many degrees. 0 for no steps.'),
      radius: storedLength('radius', 'The radius of the ring, in world units.'),
      ticks: storedNumber('ticks', 'How many marks it has.'),
    },
  ),
});
