import type { Vector3 } from 'three';
import { field } from '../../document/fields';
import { basisAround } from '../../stage/pose';
import { defineConstraint, directionIn, grid, originOf, space, step } from './define-constraint';
import { onPlane, steppedFrom } from './follow';

export const plane = defineConstraint({
  label: 'Plane',
  description: 'In a plane through the widget; for a turn, about its normal.',
  fields: {
    normal: field.direction([0, 0, 1], {
      help: 'The direction at right angles to the plane, in the chosen space.',
    }),
    space,
    step,
    grid,
  },
  axis: ({ normal, space }, widget) => ({
    direction: directionIn(widget, space, normal, 'normal'),
    isLine: false,
  }),
  guide(props, widget, start) {
    const normal = directionIn(widget, props.space, props.normal, 'normal');
    const [across, up] = basisAround(normal);
    const place = start.clone().sub(originOf(widget, props.space));
    const at = (x: number, y: number): Vector3 =>
      start.clone().addScaledVector(across, x).addScaledVector(up, y);
    return {
      follow(grabbed, pixel, view) {
        const travel = onPlane(view, grabbed, normal, pixel).sub(grabbed);
        const [x, y] = [across, up].map((side) => steppedFrom(place.dot(side), travel.dot(side), props));
        return at(x, y);
      },
      nearest: (point) => point.clone().sub(start).projectOnPlane(normal).add(start),
      lines: (reach) =>
        [-1, -0.5, 0, 0.5, 1].flatMap((share) => [
          [at(-reach, share * reach), at(reach, share * reach)],
          [at(share * reach, -reach), at(share * reach, reach)],
        ]),
    };
  },
});
