import { Vector3 } from 'three';
import type { Triple } from '../../document/scene';
import type { Behavior, Press } from '../../stage/bindings';
import { tripleOf, vectorOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';
import { guideFor } from '../constraints/constraints';
import type { Quantity } from './quantities';

/** Moves one of the points that a widget stores in its own space, and leaves the widget where it is. */
export function pointBehavior<Made extends Widget>(
  label: string,
  read: (widget: Made, press: Press) => Triple,
  write: (widget: Made, point: Triple, press: Press) => void,
): Behavior<Made> {
  return {
    label,
    begin(widget, press, constraint) {
      const guide = guideFor(widget, constraint, widget.toWorld(read(widget, press)));
      return (pixel, view) => {
        const point = widget.confined(guide.follow(press.point, pixel, view));
        write(widget, tripleOf(widget.toLocal(point)), press);
      };
    },
  };
}

/** A field that holds a point of the widget's own space. Its ports carry the point in world space. */
export function storedPoint(name: string, help: string): Quantity<Widget, 'vector'> {
  return {
    type: 'vector',
    help,
    localField: name,
    read: (widget) => tripleOf(widget.toWorld(widget.props[name] as Triple)),
    receive: (widget, point) => widget.set({ [name]: tripleOf(widget.toLocal(vectorOf(point))) }),
  };
}

/** The world vector from one point of a widget's own space to another. */
export function spanOf(widget: Widget, start: Triple, end: Triple): Vector3 {
  return new Vector3().subVectors(widget.toWorld(end), widget.toWorld(start));
}
