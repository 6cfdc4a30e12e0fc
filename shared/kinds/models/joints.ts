import { MathUtils, Quaternion, Vector3 } from 'three';
import { tidy } from '../../base/json';
import type { SignalSpec, SlotSpec } from '../../stage/kind';
import { quaternionOf, rotationOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';
import { axisFor } from '../constraints/constraints';

/** The line that a part turns about or slides along, in world space, and how far it may go. */
interface Joint {
  readonly direction: Vector3;
  readonly min: number;
  readonly max: number;
}

/** It comes from the part's first binding that has this behaviour and an axis. Without one, it is an own axis. */
function jointOf(part: Widget, behavior: string, otherwise: Vector3): Joint {
  const axes = part.props.bindings.map(
    (binding) => binding.behavior === behavior && binding.constraint && axisFor(part, binding.constraint),
  );
  const { direction, min = -Infinity, max = Infinity } = axes.find(Boolean) || {};
  return { direction: direction ?? otherwise.transformDirection(part.parentMatrix), min, max };
}

/** With its direction in the space of the part's stored rotation. */
function hingeOf(part: Widget): Joint {
  const hinge = jointOf(part, 'rotate', new Vector3(0, 1, 0));
  const { parentMatrix } = part;
  const direction = hinge.direction.clone().transformDirection(parentMatrix.clone().invert());
  return { ...hinge, direction: direction.multiplyScalar(Math.sign(parentMatrix.determinant())) };
}

const slideOf = (part: Widget): Joint => jointOf(part, 'move', new Vector3(0, 0, 1));
const restingPointOf = (part: Widget): Vector3 => new Vector3().setFromMatrixPosition(part.parentMatrix);

export const jointSignals: Readonly<Record<string, SignalSpec<Widget>>> = {
  angleChanged: {
    type: 'number',
    help: 'How far it is turned about its hinge, in degrees.',
    read(part) {
      const { direction, min, max } = hingeOf(part);
      const { x, y, z, w } = quaternionOf(part.props.rotation);
      const angle = MathUtils.radToDeg(2 * Math.atan2(direction.dot({ x, y, z }), w));
      // Of the angles that mean this turn, the one nearest to the middle of the limits.
      const middle = Number.isFinite(min + max) ? (min + max) / 2 : 0;
      return Number(tidy(angle + 360 * Math.round((middle - angle) / 360 + 1e-12), 360).toPrecision(11));
    },
  },
  travelChanged: {
    type: 'number',
    help: 'How far it has slid along its axis, in world units.',
    read: (part) => tidy(part.position.sub(restingPointOf(part)).dot(slideOf(part).direction), 1),
  },
};

export const jointSlots: Readonly<Record<string, SlotSpec<Widget>>> = {
  angle: {
    type: 'number',
    help: 'Turns it to this angle, in degrees, about its hinge and within its limits. With no hinge, it turns about its own Y axis.',
    receive(part, degrees) {
      const { direction, min, max } = hingeOf(part);
      const angle = MathUtils.degToRad(MathUtils.clamp(degrees, min, max));
      part.set({ rotation: rotationOf(new Quaternion().setFromAxisAngle(direction, angle)) });
    },
  },
  travel: {
    type: 'number',
    help: 'Slides it this far, in world units, along its axis and within its limits. With no axis, it slides along its own Z axis.',
    receive(part, distance) {
      const { direction, min, max } = slideOf(part);
      part.position = restingPointOf(part).addScaledVector(direction, MathUtils.clamp(distance, min, max));
    },
  },
};
