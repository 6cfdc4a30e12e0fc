import { changed } from '../../base/json';
import type { Triple } from '../../document/scene';
import type { Behavior, Hit } from '../../stage/bindings';
import { tripleOf, vectorOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';
import { commonBehaviors } from '../common/behaviors';
import { pointBehavior } from '../common/stored-points';
import {
  type CurveData,
  pathThrough,
  spansOf,
  type Tangents,
  tangentsOf,
  withHandle,
  withPointAt,
} from './bezier';
import { SmoothTrack } from './smooth-track';

export type Curve = Widget<Readonly<CurveData> & Readonly<{ linkTangents: boolean; showHandles: boolean }>>;

const tracks = new WeakMap<Curve, { props: object; matrix: object; track: SmoothTrack }>();

/** The curve in world space. It is measured again only after a change. */
export function trackOf(curve: Curve): SmoothTrack {
  const { props, matrix } = curve;
  const known = tracks.get(curve);
  if (known?.props === props && known.matrix === matrix) return known.track;
  const spans = spansOf(props).map((span) => span.map((control) => control.applyMatrix4(matrix)));
  const track = new SmoothTrack(pathThrough(spans));
  tracks.set(curve, { props, matrix, track });
  return track;
}

/** Handles are numbered two to a point: the one before it, then the one after. */
export const handleAt = (index: number): { point: number; side: 'before' | 'after' } => ({
  point: index >> 1,
  side: index % 2 === 0 ? 'before' : 'after',
});

export function handlePosition(
  points: readonly Triple[],
  tangents: readonly Tangents[],
  index: number,
): Triple {
  const { point, side } = handleAt(index);
  return tripleOf(vectorOf(points[point]).add(vectorOf(tangents[point][side])));
}

/** On a Bézier curve, an edit stores the tangents that were automatic, so that only what is edited moves. */
const keptTangents = ({ props }: Curve): CurveData['tangents'] =>
  props.shape === 'bezier' ? tangentsOf(props) : props.tangents;

const dragPoint = pointBehavior<Curve>(
  'Move a point of',
  ({ props }, { index }) => props.points[index],
  (curve, point, { index }) =>
    curve.set({ points: curve.props.points.with(index, point), tangents: keptTangents(curve) }),
);

/** A double click removes the point. */
const movePoint: Behavior<Curve> = {
  label: dragPoint.label,
  hint: () => 'Move the point, or double-click to remove it',
  begin(curve, press, constraint) {
    const { points, closed } = curve.props;
    if (press.clicks < 2 || points.length <= (closed ? 3 : 2))
      return dragPoint.begin(curve, press, constraint);
    curve.set({
      points: points.toSpliced(press.index, 1),
      tangents: keptTangents(curve).toSpliced(press.index, 1),
    });
    return () => undefined;
  },
};

/** A double click on the line adds a point there. */
const move: Behavior<Curve> = {
  label: commonBehaviors.move.label,
  begin(curve, press, constraint) {
    const isAdding =
      press.clicks > 1 && press.widget === curve && press.part === 'line' && curve.props.showHandles;
    if (!isAdding) return commonBehaviors.move.begin(curve, press, constraint);
    const t = trackOf(curve).parameterNear(press.point);
    const index = Math.min(Math.floor(t), spansOf(curve.props).length - 1) + 1;
    curve.set(withPointAt(curve.props, t));
    return dragPoint.begin(curve, { ...press, index }, constraint);
  },
};

function setHandle(curve: Curve, { index }: Hit, position: Triple, changes: Partial<Tangents>): void {
  const { point, side } = handleAt(index);
  const all = tangentsOf(curve.props);
  const tangents = changed(all[point], changes);
  const offset = tripleOf(vectorOf(position).sub(vectorOf(curve.props.points[point])));
  const isLinked = curve.props.linkTangents && !tangents.broken;
  curve.set({ tangents: all.with(point, withHandle(tangents, side, offset, isLinked)) });
}

const positionOfHandle = ({ props }: Curve, { index }: Hit): Triple =>
  handlePosition(props.points, tangentsOf(props), index);

const dragTangent = pointBehavior<Curve>('Move a tangent of', positionOfHandle, (curve, position, press) =>
  setHandle(curve, press, position, {}),
);

/** A double click breaks linked tangents, and links broken ones. */
const moveTangent: Behavior<Curve> = {
  label: dragTangent.label,
  hint: () => 'Move the tangent, or double-click to break or link it',
  begin(curve, press, constraint) {
    if (press.clicks > 1) {
      const { broken } = tangentsOf(curve.props)[handleAt(press.index).point];
      setHandle(curve, press, positionOfHandle(curve, press), { broken: broken ? undefined : true });
    }
    return dragTangent.begin(curve, press, constraint);
  },
};

const breakTangent = pointBehavior<Curve>('Break a tangent of', positionOfHandle, (curve, position, press) =>
  setHandle(curve, press, position, { broken: true }),
);

export const curveBehaviors = { move, movePoint, moveTangent, breakTangent };
