import { MathUtils } from 'three';
import { tidy } from '../../base/json';
import { field } from '../../document/fields';
import type { Triple } from '../../document/scene';
import { tripleOf, vectorOf } from '../../stage/pose';
import { defineWidget } from '../common/define-widget';
import { lengthField, spanOf } from '../common/lines';
import { bar, knob, trackColor } from './pieces';

const brightest = 2;
/** The part of the arm, from the centre outwards, along which the small knob sets the intensity. */
const [dark, bright] = [0.2, 0.8];

export const light = defineWidget({
  type: 'light',
  description: 'A lamp on an arm. The lamp sets the direction, and the small knob the intensity.',
  color: '#ffd24a',
  fields: {
    direction: field.direction([0.5, 0.6, 0.6], { help: 'Towards the light.' }),
    intensity: field.number(1, { min: 0, max: brightest, step: 0.01 }),
    length: lengthField(1),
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
  signals: {
    directionChanged: {
      type: 'vector',
      read: (widget) => tripleOf(spanOf(widget, [0, 0, 0], widget.props.direction).normalize()),
    },
    intensityChanged: { type: 'number', read: ({ props }) => props.intensity },
  },
  slots: {
    intensity: {
      type: 'number',
      receive: (widget, value) => widget.set({ intensity: MathUtils.clamp(value, 0, brightest) }),
    },
  },
});
