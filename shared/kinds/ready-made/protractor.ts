import { MathUtils } from 'three';
import { mapValues } from '../../base/json';
import { field } from '../../document/fields';
import type { Triple } from '../../document/scene';
import { formatValue } from '../../document/values';
import { basisAround, tripleOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';
import { degreesAt } from '../actions/angle';
import { labelAt } from '../common/captions';
import { defineWidget } from '../common/define-widget';
import { portsFor } from '../common/quantities';
import { spanOf, storedPoint } from '../common/stored-points';
import { bar, knob } from './pieces';

const points = ['start', 'vertex', 'end'] as const;

type Protractor = Widget<Readonly<Record<(typeof points)[number], Triple>>>;

function angleOf(widget: Protractor): number {
  const [start, vertex, end] = points.map((name) => widget.toWorld(widget.props[name]));
  return degreesAt(vertex, start, end);
}

/** Turns the second arm in the plane of the two. Arms that lie in one line open about the widget's Z axis. */
function setAngle(widget: Protractor, degrees: number): void {
  const { start, vertex, end } = widget.props;
  const first = spanOf(widget, vertex, start).normalize();
  const second = spanOf(widget, vertex, end);
  if (first.lengthSq() === 0) return;
  const ownZ = spanOf(widget, [0, 0, 0], [0, 0, 1]).normalize();
  const normals = [first.clone().cross(second.clone().normalize()), ownZ.projectOnPlane(first)];
  const normal = normals.find((each) => each.length() > 1e-9) ?? basisAround(first)[0];
  first.applyAxisAngle(normal.normalize(), MathUtils.degToRad(MathUtils.clamp(degrees, 0, 180)));
  widget.send('end', tripleOf(widget.toWorld(vertex).addScaledVector(first, second.length())));
}

const ports = portsFor<Protractor>(
  {
    angle: {
      type: 'number',
      help: 'The angle between the arms, from 0 to 180 degrees. Setting it turns the second arm.',
      read: angleOf,
      receive: setAngle,
    },
  },
  {
    start: storedPoint('start', 'The end of the first arm.'),
    vertex: storedPoint('vertex', 'Where the arms meet.'),
    end: storedPoint('end', 'The end of the second arm.'),
  },
);

export const protractor = defineWidget({
  type: 'protractor',
  description: 'Two arms that show the angle between them.',
  color: '#f5d95b',
  fields: {
    start: field.vector([1.5, 0, 0], { help: "The end of the first arm, in the widget's own space." }),
    vertex: field.vector([0, 0, 0], { help: "Where the arms meet, in the widget's own space." }),
    end: field.vector([0.75, 1.3, 0], { help: "The end of the second arm, in the widget's own space." }),
  },
  contents: ({ props }) => ({
    widgets: [
      bar('first', props.vertex, props.start),
      bar('second', props.vertex, props.end),
      ...points.map((name) => knob(name, props[name], props.color, undefined, { radius: 0.07 })),
    ],
  }),
  parts: (widget) => labelAt(widget.props.vertex, `${formatValue(angleOf(widget), 1)}°`),
  absorb: (_widget, piece, { position }) => (position ? { [piece]: position } : {}),
  signals: ports.signals,
  // The slots of the points are as old as their fields, so Set Property goes to them.
  slots: mapValues(ports.slots, (slot) => ({ ...slot, yieldsToField: false })),
});
