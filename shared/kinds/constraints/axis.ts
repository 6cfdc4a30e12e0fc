import { MathUtils, Vector3 } from 'three';
import { field } from '../../document/fields';
import { defineConstraint, directionIn, grid, originOf, space, step } from './define-constraint';
import { alongLine, steppedFrom } from './follow';

const help =
  'A limit of the drag. For a move, it is a distance along the axis from the origin of the world, or of the parent in the other spaces. For a turn it is in degrees, and for a resize it is a scale.';

export const axis = defineConstraint({
  label: 'Axis',
  description: 'Along a line through the widget; for a turn, about it.',
  fields: {
    direction: field.direction([1, 0, 0], { help: 'The direction of the line, in the chosen space.' }),
    space,
    step,
    grid,
    min: field.optionalNumber({ label: 'Min', help }),
    max: field.optionalNumber({ label: 'Max', help }),
  },
  axis: ({ direction, space, min, max }, widget) => ({
    direction: directionIn(widget, space, direction),
    isLine: true,
    min,
    max,
  }),
  guide(props, widget, start) {
    const direction = directionIn(widget, props.space, props.direction);
    const already = start.clone().sub(originOf(widget, props.space)).dot(direction);
    const minTravel = (props.min ?? -Infinity) - already;
    const maxTravel = (props.max ?? Infinity) - already;
    const at = (travel: number): Vector3 =>
      start.clone().addScaledVector(direction, MathUtils.clamp(travel, minTravel, maxTravel));
    return {
      follow: (grabbed, pixel, view) =>
        at(steppedFrom(already, alongLine(view, grabbed, direction, pixel), props)),
      nearest: (point) => at(point.clone().sub(start).dot(direction)),
      lines: (reach) => [[at(-2 * reach), at(2 * reach)]],
    };
  },
});
