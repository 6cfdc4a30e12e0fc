import { Vector3 } from 'three';
import { stepped } from './follow';
import { defineConstraint, step } from './define-constraint';

export const free = defineConstraint({
  label: 'Free',
  description: 'In the plane that faces the camera.',
  fields: { step },
  guide: (props, _widget, start) => ({
    follow(grabbed, pixel, view) {
      const travel = view.pointAt(pixel, grabbed).sub(grabbed).toArray();
      return new Vector3(...travel.map((part) => stepped(part, props.step))).add(start);
    },
    nearest: (point) => point,
    lines: () => [],
  }),
});
