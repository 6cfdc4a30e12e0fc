import { type Behavior, doNothing } from '../../stage/bindings';
import { guideFor } from '../constraints/constraints';
import { alongLine, stepped } from '../constraints/follow';
import { beginResize } from './resizing';
import { beginTurn } from './turning';

const move: Behavior = {
  label: 'Move',
  begin(widget, press, constraint) {
    const guide = guideFor(widget, constraint, widget.position);
    return (pixel, view) =>
      widget.stage.batch(() => {
        widget.position = guide.follow(press.point, pixel, view);
        const rotation = guide.rotation?.();
        if (rotation) widget.rotation = rotation;
      });
  },
};

const moveInDepth: Behavior = {
  label: 'Move in depth',
  begin(widget, press, constraint) {
    const start = widget.position;
    const sight = press.view.rayAt(press.pixel).direction;
    const guide = guideFor(widget, constraint, start);
    return (pixel, view) => {
      const travel = stepped(alongLine(view, press.point, sight, pixel), constraint.step);
      widget.position = guide.nearest(start.clone().addScaledVector(sight, travel));
    };
  },
};

/** The behaviours that the bindings of every widget can name. */
export const commonBehaviors: Readonly<Record<string, Behavior>> = {
  move,
  moveInDepth,
  rotate: { label: 'Turn', begin: beginTurn },
  resize: { label: 'Resize', begin: beginResize },
  none: doNothing,
};
