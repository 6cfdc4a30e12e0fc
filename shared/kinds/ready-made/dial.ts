import { MathUtils } from 'three';
import { field } from '../../document/fields';
import type { Triple } from '../../document/scene';
import { arc } from '../../stage/parts';
import { defineWidget } from '../common/define-widget';
import { lengthField } from '../common/lines';
import { inRange } from '../common/ranges';
import { bar, knob, trackColor } from './pieces';

const degrees = { unit: '°', step: 1 };

export const dial = defineWidget({
  type: 'dial',
  description: 'A knob on a ring, for an angle.',
  color: '#ffb454',
  fields: {
    angle: field.number(0, {
      ...degrees,
      help: 'Anticlockwise from its X axis. It counts on past a full turn.',
    }),
    min: field.number(-360, degrees),
    max: field.number(360, degrees),
    step: field.number(0, { ...degrees, min: 0, help: '0 for no steps.' }),
    radius: lengthField(0.8),
  },
  contents({ props: { angle, radius, color } }) {
    const [tip] = arc(radius, [MathUtils.degToRad(angle), 0], 1);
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
  absorb({ props }, _piece, { position }) {
    if (!position) return {};
    const [x, y] = position as Triple;
    const angle = MathUtils.radToDeg(Math.atan2(y, x));
    return { angle: inRange(angle + 360 * Math.round((props.angle - angle) / 360), props) };
  },
  signals: { angleChanged: { type: 'number', read: ({ props }) => props.angle } },
  slots: {
    angle: {
      type: 'number',
      receive: (widget, angle) => widget.set({ angle: inRange(angle, widget.props) }),
    },
  },
});
