import { type Matrix4, Vector3 } from 'three';
import { field } from '../../document/fields';
import { arc } from '../../stage/parts';
import { vectorOf } from '../../stage/pose';
import { carried, defineConstraint, type Guide, matrixOf, space } from './define-constraint';

export const sphere = defineConstraint({
  label: 'Sphere',
  description: 'On the surface of a sphere.',
  fields: {
    center: field.vector([0, 0, 0], {
      label: 'Centre',
      help: 'The centre of the sphere, in the chosen space.',
    }),
    radius: field.number(1, {
      positive: true,
      help: 'The radius of the sphere, in the units of the chosen space.',
    }),
    space,
  },
  guide(props, widget, start) {
    const matrix = matrixOf(widget, props.space).clone();
    const center = vectorOf(props.center).applyMatrix4(matrix);
    return sphereGuide(matrix.scale(new Vector3().setScalar(props.radius)).setPosition(center), start);
  },
});

/** On the unit sphere of a space. A drag stays on the half, near or far, where it began. */
export function sphereGuide(toWorld: Matrix4, start: Vector3): Guide {
  const toUnit = toWorld.clone().invert();
  const nearest = (point: Vector3): Vector3 => {
    const direction = point.clone().applyMatrix4(toUnit);
    return (direction.lengthSq() > 0 ? direction.normalize() : direction.setZ(1)).applyMatrix4(toWorld);
  };
  return {
    follow(grabbed, pixel, view) {
      const sight = view.rayAt(view.toScreen(start)).applyMatrix4(toUnit).direction;
      const side = start.clone().applyMatrix4(toUnit).dot(sight) > 0.2 ? 1 : -1;
      const { origin, direction } = view.rayAt(carried(start, grabbed, pixel, view)).applyMatrix4(toUnit);
      const closest = origin.projectOnPlane(direction);
      const halfChord = Math.sqrt(Math.max(0, 1 - closest.lengthSq()));
      return nearest(closest.addScaledVector(direction, side * halfChord).applyMatrix4(toWorld));
    },
    nearest,
    lines: () =>
      [0, 1, 2].map((i) =>
        arc(1, [0, 2 * Math.PI], 48, [i, (i + 1) % 3]).map((point) => vectorOf(point).applyMatrix4(toWorld)),
      ),
  };
}
