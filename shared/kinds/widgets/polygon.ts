import { Line3, Vector3 } from 'three';
import { tidy } from '../../base/json';
import { field } from '../../document/fields';
import type { Triple } from '../../document/scene';
import type { Behavior } from '../../stage/bindings';
import { stores } from '../../stage/kind';
import { ballsAt, rodsThrough } from '../../stage/parts';
import { tripleOf, vectorOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';
import { commonBehaviors } from '../common/behaviors';
import { defineWidget, moveBinding } from '../common/define-widget';
import { lengthField } from '../common/length-field';
import { jointSize } from '../common/lines';
import { minLength, portsFor, type Quantity, radiusSlot } from '../common/quantities';
import { pointBehavior, spanOf } from '../common/stored-points';

type Path = Widget<Readonly<{ points: readonly Triple[]; closed?: boolean }>>;

export const pathPoints: Quantity<Path, 'points'> = {
  type: 'points',
  help: 'All its points in order, in world space.',
  localField: 'points',
  read: (path) => path.props.points.map((point) => tripleOf(path.toWorld(point))),
  receive: (path, points) =>
    path.set({ points: points.map((point) => tripleOf(path.toLocal(vectorOf(point)))) }),
};

function lengthOf(path: Path): number {
  const { points, closed } = path.props;
  const way = closed && points.length > 2 ? [...points, points[0]] : points;
  return tidy(way.slice(1).reduce((sum, point, i) => sum + spanOf(path, way[i], point).length(), 0));
}

export const pathPorts = portsFor<Path>({
  points: pathPoints,
  length: {
    type: 'number',
    help: 'The length of all its lines together, in world units. Setting it scales the points about the first.',
    read: lengthOf,
    receive(path, length) {
      const { points } = path.props;
      const factor = Math.max(length, minLength) / lengthOf(path);
      if (!Number.isFinite(factor)) return;
      path.set({
        points: points.map((point) => tripleOf(vectorOf(points[0]).lerp(vectorOf(point), factor))),
      });
    },
  },
});

const dragCorner = pointBehavior<Path>(
  'Move a corner of',
  ({ props }, { index }) => props.points[index],
  (path, point, { index }) => path.set({ points: path.props.points.with(index, point) }),
);

/** A double click removes a corner. */
const moveCorner: Behavior<Path> = {
  label: dragCorner.label,
  begin(path, press, constraint) {
    const { points, closed } = path.props;
    if (press.clicks < 2 || points.length <= (closed ? 3 : 2))
      return dragCorner.begin(path, press, constraint);
    path.set({ points: points.toSpliced(press.index, 1) });
    return () => undefined;
  },
};

/** A double click on a side adds a corner there. */
const move: Behavior<Path> = {
  label: commonBehaviors.move.label,
  begin(path, press, constraint) {
    if (press.clicks < 2 || press.part !== 'side') {
      return commonBehaviors.move.begin(path.owner ?? path, press, constraint);
    }
    const { points } = path.props;
    const index = press.index + 1;
    const side = new Line3(path.toWorld(points[index - 1]), path.toWorld(points[index % points.length]));
    const added = path.toLocal(side.closestPointToPoint(press.point, true, new Vector3()));
    path.set({ points: points.toSpliced(index, 0, tripleOf(added)) });
    return dragCorner.begin(path, { ...press, index }, constraint);
  },
};

export const polygon = defineWidget({
  type: 'polygon',
  description: 'Points joined by lines. A double click adds or removes a corner.',
  color: '#6cc79a',
  fields: {
    points: field.points(
      [
        [-1, -0.7, 0],
        [1, -0.7, 0],
        [0, 1, 0],
      ],
      { help: "The corners in order, in the widget's own space." },
    ),
    closed: field.boolean(true, { help: 'Joins the last corner to the first.' }),
    corners: field.boolean(true, { help: 'Shows a ball at each point.' }),
    radius: lengthField(0.03, "Half the thickness of the lines, in the widget's own space."),
  },
  bindings: [moveBinding, { input: 'left', part: 'corner', behavior: 'moveCorner' }],
  points: ({ points }) => points,
  hasFixedParts: true,
  parts: ({ props: { points, closed, corners, radius } }) => [
    ...rodsThrough(points, closed, { name: 'side', radius }),
    ...(corners ? ballsAt(points, { name: 'corner', radius: jointSize * radius }) : []),
  ],
  behaviors: { move, moveCorner },
  signals: pathPorts.signals,
  slots: {
    ...pathPorts.slots,
    radius: radiusSlot,
    closed: stores('closed', 'boolean', 'Whether the last corner is joined to the first.'),
  },
});
