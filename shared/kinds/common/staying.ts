import { Line3, MathUtils, Vector3 } from 'three';
import { sameJson, tidy } from '../../base/json';
import type { Triple } from '../../document/scene';
import type { Constraint } from '../../stage/bindings';
import { isComplete } from '../../stage/graph/cause';
import type { GraphHooks } from '../../stage/kind';
import { vectorOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';
import type { WidgetHooks } from '../../stage/widget-kind';
import { constraintKinds, guideFor } from '../constraints/constraints';
import { type GuideShape, guideShapeOf, linesShape } from '../constraints/guide-shape';
import type { Quantity } from './quantities';

/** Where on its guide a widget was last put, and the `position` field that it had there. */
interface Place {
  readonly guide: string | undefined;
  readonly coordinates: Triple;
  readonly position: Triple;
}

/** The constraint by which a widget stays on another. One that steers only a corner or a target does not count. */
function stayingConstraintOf({ props }: Widget): Constraint | undefined {
  // Default bindings are frozen, and `find` is many times slower on a frozen list.
  for (const binding of props.bindings) {
    const { constraint, behavior } = binding;
    if (
      constraint?.stays === true &&
      !('target' in binding) &&
      (behavior === 'move' || behavior === 'moveInDepth')
    )
      return constraint;
  }
  return undefined;
}

/** A guide that the widget carries along would run away from it, so that is none. */
function guideOf(widget: Widget, constraint: Constraint | undefined): Widget | undefined {
  const guide = widget.findWidget(constraint?.widget as string | undefined);
  return guide === widget || guide?.ancestors.includes(widget) ? undefined : guide;
}

function putAt(widget: Widget, shape: GuideShape, coordinates: Vector3): void {
  const point = shape.pointAt(coordinates);
  widget.stage.batch(() => {
    if (!isSamePoint(point, widget.position)) widget.position = point;
    const guide = stayingConstraintOf(widget)?.widget as string | undefined;
    const place: Place = { guide, coordinates: coordinates.toArray(), position: widget.props.position };
    widget.remember({ place });
  });
}

const isSamePoint = (a: Vector3, b: Vector3): boolean =>
  a.distanceTo(b) <= 1e-11 * Math.max(a.length(), 0.01);

/** A widget that was itself moved goes to the nearest place on its guide. Otherwise it keeps its place there. */
function stayOnGuide(widget: Widget, constraint: Constraint): void {
  const guide = guideOf(widget, constraint);
  const shape = guide && guideShapeOf(guide);
  if (!shape) return;
  const place = widget.memory.place as Place | undefined;
  const keepsPlace = place?.guide === guide.id && sameJson(place.position, widget.props.position);
  const coordinates = keepsPlace ? vectorOf(place.coordinates) : shape.coordinatesOf(widget.position);
  const { changes, play } = widget.stage;
  // Opening a scene, or undoing, must not alter what is stored.
  if (isComplete(changes.cause)) play.drive(() => putAt(widget, shape, coordinates));
  else putAt(widget, shape, coordinates);
}

/** A kind's own hooks, together with those that keep any widget on the one that it is constrained to. */
export function withStaying(own: GraphHooks<Widget>): GraphHooks<Widget> {
  return {
    sources(widget) {
      const constraint = stayingConstraintOf(widget);
      const sources = own.sources?.(widget);
      return constraint ? [...(sources ?? []), guideOf(widget, constraint)] : sources;
    },
    needsSettling: (widget) => own.settle !== undefined || stayingConstraintOf(widget) !== undefined,
    settle(widget) {
      const constraint = stayingConstraintOf(widget);
      if (constraint) stayOnGuide(widget, constraint);
      own.settle?.(widget);
    },
  };
}

/** The line that the widget's bindings lead it along, if there is one. */
function trackOf(widget: Widget): GuideShape | undefined {
  const constraint = widget.props.bindings
    .map((binding) => binding.constraint)
    .find((each) => each && constraintKinds[each.type].hasTrack);
  if (!constraint) return undefined;
  const guide = guideOf(widget, constraint);
  if (guide && (constraint.stays === true || 'guideShape' in guide.kind)) {
    const shape = guideShapeOf(guide);
    return shape?.isTrack ? shape : undefined;
  }
  const lines = guideFor(widget, constraint, widget.position).lines(1);
  return lines.length === 1 ? linesShape([new Line3(lines[0][0], lines[0][1])]) : undefined;
}

export const trackFraction: Quantity<Widget, 'number'> = {
  type: 'number',
  help: 'How far it is along the segment, edge or curve that it is constrained to, from 0 to 1 by length.',
  read(widget) {
    const track = trackOf(widget);
    if (!track) return undefined;
    // Where a track closes or crosses itself, one point has two fractions. The one that was set counts.
    const place = widget.memory.place as Place | undefined;
    const known = place && vectorOf(place.coordinates);
    const isThere = known && isSamePoint(track.pointAt(known), widget.position);
    return tidy((isThere ? known : track.coordinatesOf(widget.position)).x, 1);
  },
  receive(widget, fraction) {
    const track = trackOf(widget);
    if (track) putAt(widget, track, new Vector3(MathUtils.clamp(fraction, 0, 1)));
  },
};

/** To a keyboard and a screen reader, a widget on a track is a slider. */
export const trackRange: NonNullable<WidgetHooks<Widget>['range']> = (widget) => {
  const value = trackFraction.read(widget);
  return value === undefined ? undefined : { value, min: 0, max: 1, step: 0, slot: 'fraction' };
};
