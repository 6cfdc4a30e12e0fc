import { Box3, Line3, Matrix4, Vector3 } from 'three';
import { field } from '../../document/fields';
import { cornersOf, placedParts } from '../../stage/parts';
import { tripleOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';
import { keptInside } from './box';
import { defineConstraint, step } from './define-constraint';
import { free } from './free';
import { plane } from './plane';
import { trackGuide } from './segment';
import { sphereGuide } from './sphere';

const unitSquare = new Box3(new Vector3(-1, -1, 0), new Vector3(1, 1, 0));

export const onWidget = defineConstraint({
  label: 'On a widget',
  description: 'On a surface, along an edge, polygon or frame, or around a node.',
  fields: { widget: field.reference('widgets'), step },
  hasTrack: true,
  guide(props, widget, start) {
    const other = widget.findWidget(props.widget);
    const parts = other ? partsOf(other) : [];
    const quad = parts.find((part) => part.shape === 'quad');
    if (quad) {
      const normal = quad.across.clone().cross(quad.up).normalize();
      const inPlane = plane.guide({ ...props, normal: tripleOf(normal), space: 'world' }, widget, start);
      return keptInside(
        inPlane,
        unitSquare,
        new Matrix4().makeBasis(quad.across, quad.up, normal).setPosition(quad.center),
      );
    }
    const track = parts.filter((part) => part.shape === 'rod').map((rod) => new Line3(...cornersOf(rod)));
    if (track.length > 0) return trackGuide(track, start, props.step);
    const ball = parts.find((part) => part.shape === 'ball');
    if (!ball) return free.guide(props, widget, start);
    return sphereGuide(
      new Matrix4().scale(new Vector3().setScalar(ball.radius)).setPosition(ball.center),
      start,
    );
  },
});

/** A hidden widget guides as well as a shown one. */
function partsOf(widget: Widget): ReturnType<typeof placedParts> {
  return [widget, ...widget.descendants.filter(({ owner }) => owner === widget)].flatMap((each) =>
    placedParts(each, undefined, true),
  );
}
