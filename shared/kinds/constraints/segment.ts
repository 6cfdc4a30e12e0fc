import { Line3, MathUtils, Vector3 } from 'three';
import { alongLine, stepped } from './follow';
import { pixelsApart } from '../../stage/view';
import { field } from '../../document/fields';
import { vectorOf } from '../../stage/pose';
import { carried, defineConstraint, type Guide, matrixOf, space, step } from './define-constraint';

export const segment = defineConstraint({
  label: 'Segment',
  description: 'Between two points.',
  fields: {
    start: field.vector([-1, 0, 0], { help: 'One end, in the chosen space.' }),
    end: field.vector([1, 0, 0], { help: 'The other end, in the chosen space.' }),
    space,
    step,
  },
  hasTrack: true,
  guide(props, widget, start) {
    const line = new Line3(vectorOf(props.start), vectorOf(props.end)).applyMatrix4(
      matrixOf(widget, props.space),
    );
    return trackGuide([line], start, props.step);
  },
});

export function nearestOnLine(line: Line3, point: Vector3): Vector3 {
  return line.distance() > 0 ? line.closestPointToPoint(point, true, new Vector3()) : line.start.clone();
}

/** Along any of several segments. Steps count from the start of each. */
export function trackGuide(track: readonly Line3[], start: Vector3, stepLength?: number): Guide {
  return {
    follow(grabbed, pixel, view) {
      const aim = carried(start, grabbed, pixel, view);
      const places = track.map((line) => {
        const from = nearestOnLine(line, start);
        const direction = line.delta(new Vector3()).normalize();
        const distance =
          from.distanceTo(line.start) + (line.distance() && alongLine(view, from, direction, aim));
        const along = MathUtils.clamp(stepped(distance, stepLength), 0, line.distance());
        return line.start.clone().addScaledVector(direction, along);
      });
      return minBy(places, (place) => pixelsApart(view.toScreen(place), aim));
    },
    nearest: (point) =>
      minBy(
        track.map((line) => nearestOnLine(line, point)),
        (place) => place.distanceTo(point),
      ),
    lines: () => track.map((line) => [line.start, line.end]),
  };
}

function minBy(places: readonly Vector3[], measure: (place: Vector3) => number): Vector3 {
  return places.reduce((best, place) => (measure(place) < measure(best) ? place : best));
}
