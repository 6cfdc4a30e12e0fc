import { Vector3 } from 'three';
import { defineConstraint, grid, step } from './define-constraint';
import { steppedFrom } from './follow';

export const free = defineConstraint({
  label: 'Free',
  description: 'In the plane that faces the camera.',
  fields: { step, grid },
  guide: (props, _widget, start) => ({
    follow(grabbed, pixel, view) {
      const travel = view.pointAt(pixel, grabbed).sub(grabbed).toArray();
      return new Vector3(
        ...travel.map((part, axis) => steppedFrom(start.getComponent(axis), part, props)),
      ).add(start);
    },
    nearest: (point) => point,
    lines: () => [],
  }),
});
