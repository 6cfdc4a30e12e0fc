import { MathUtils, type Vector3 } from 'three';
import { tidy } from '../../base/json';
import { field } from '../../document/fields';
import type { Triple } from '../../document/scene';
import { tripleOf, vectorOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';
import { defineWidget } from '../common/define-widget';
import { lengthField } from '../common/length-field';
import { minLength, portsFor, storedNumber } from '../common/quantities';
import { spanOf } from '../common/stored-points';
import { bar, knob, trackColor } from './pieces';

const brightest = 2;
/** The part of the arm, from the centre outwards, along which the small knob sets the intensity. */
const dark = 0.2;
const bright = 0.8;

type Light = Widget<Readonly<{ direction: Triple; length: number }>>;

/** From the base to the lamp, in the world. */
const armOf = (widget: Light): Vector3 =>
  spanOf(widget, [0, 0, 0], vectorOf(widget.props.direction).setLength(widget.props.length).toArray());

const ports = portsFor<Light>(
  {
    direction: {
      type: 'vector',
      help: 'The direction towards the light, as a vector of length 1.',
      read: (widget) => tripleOf(armOf(widget).normalize()),
      receive(widget, direction) {
        const local = vectorOf(direction).transformDirection(widget.matrix.clone().invert());
        if (direction.some(Boolean)) widget.set({ direction: tripleOf(local) });
      },
    },
    intensity: storedNumber('intensity', `How bright the light is, from 0 to ${brightest}. 1 is normal.`),
  },
  {
    length: {
      type: 'number',
      help: 'The length of the arm, in world units.',
      read: (widget) => tidy(armOf(widget).length()),
      receive: (widget, length) =>
        widget.set({
          length: tidy((widget.props.length * Math.max(length, minLength)) / armOf(widget).length()),
        }),
    },
  },
);

export const light = defineWidget({
  type: 'light',
  description: 'A lamp on an arm. The lamp sets the direction, and the small knob the intensity.',
  color: '#ffd24a',
  fields: {
    direction: field.direction([0.5, 0.6, 0.6], { help: 'The direction from its centre towards the lamp.' }),
    intensity: field.number(1, {
      min: 0,
      max: brightest,
      step: 0.01,
      help: 'How bright the light is, from 0 to 2. 1 is normal.',
    }),
    length: lengthField(1, 'The length of the arm, before its scale is applied.'),
  },
  contents({ props: { direction, intensity, length, color } }) {
    const at = (share: number): Triple => tripleOf(vectorOf(direction).setLength(share * length));
    const track = { type: 'segment', start: at(dark), end: at(bright), space: 'parent' } as const;
    return {
      widgets: [
        bar('arm', [0, 0, 0], at(1), { radius: 0.015 }),
        { id: 'base', type: 'node', radius: 0.06, color: trackColor, bindings: [] },
        knob('dimmer', at(MathUtils.lerp(dark, bright, intensity / brightest)), '#ffb454', track, {
          radius: 0.06,
        }),
        knob(
          'lamp',
          at(1),
          color,
          { type: 'sphere', radius: length, space: 'parent' },
          { radius: 0.14, skin: 'flat' },
        ),
      ],
    };
  },
  absorb({ props }, piece, { position }) {
    if (!position) return {};
    const place = vectorOf(position as Triple);
    if (piece === 'lamp') return { direction: tripleOf(place.normalize()) };
    return {
      intensity: tidy(
        brightest * MathUtils.clamp(MathUtils.inverseLerp(dark, bright, place.length() / props.length), 0, 1),
        1,
      ),
    };
  },
  signals: ports.signals,
  slots: { ...ports.slots, direction: { ...ports.slots.direction, yieldsToField: true } },
});
