import { Box3, Line3, MathUtils, Matrix4, Vector3 } from 'three';
import { defaultsOf } from '../../document/fields';
import { cornersOf, placedParts } from '../../stage/parts';
import { tripleOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';
import { keptInside } from './box';
import type { Guide } from './define-constraint';
import { plane } from './plane';
import { nearestOnLine, trackGuide } from './segment';
import { sphereGuide } from './sphere';

/** The line or surface of a widget that others are constrained to, in world space. */
export interface GuideShape {
  /** True for a line. The X of its coordinates is then the fraction of its length, from 0 to 1. */
  readonly isTrack: boolean;
  /** The coordinates of its point that is nearest. They name the same place after it has moved or stretched. */
  coordinatesOf(point: Vector3): Vector3;
  pointAt(coordinates: Vector3): Vector3;
  /** For a drag of the point `start`, which belongs to `widget`. */
  guide(start: Vector3, step: number | undefined, widget: Widget): Guide;
}

/** What a kind of widget can say about being a guide. */
export interface Guiding<Made extends Widget = Widget> {
  /** @internal The exact shape that others are constrained to. By default they follow its parts. */
  guideShape?(widget: Made): GuideShape;
}

/** A hidden widget guides as well as a shown one. */
export function guideShapeOf(widget: Widget): GuideShape | undefined {
  const own = (widget.kind as Guiding).guideShape?.(widget);
  if (own) return own;
  const pieces = widget.descendants.filter(({ owner }) => owner === widget);
  const parts = [widget, ...pieces].flatMap((each) => placedParts(each, undefined, true));
  const quad = parts.find((part) => part.shape === 'quad');
  if (quad) return rectangleShape(quad);
  const rods = parts.filter((part) => part.shape === 'rod' && !part.isMark);
  const lines = rods.map((rod) => new Line3(...cornersOf(rod)));
  if (lines.length > 0) return linesShape(lines);
  const ball = parts.find((part) => part.shape === 'ball');
  return (
    ball && sphereShape(new Matrix4().scale(new Vector3().setScalar(ball.radius)).setPosition(ball.center))
  );
}

/** The surface of the unit sphere of a space. */
export function sphereShape(toWorld: Matrix4): GuideShape {
  const guide = (start: Vector3): Guide => sphereGuide(toWorld, start);
  return surfaceShape(toWorld, (point) => guide(point).nearest(point), guide);
}

/** A surface whose coordinates are those of the space that `toWorld` leads from. */
export function surfaceShape(
  toWorld: Matrix4,
  nearest: (point: Vector3) => Vector3,
  guide: GuideShape['guide'],
): GuideShape {
  return {
    isTrack: false,
    coordinatesOf: (point) => nearest(point).applyMatrix4(toWorld.clone().invert()),
    pointAt: (coordinates) => coordinates.clone().applyMatrix4(toWorld),
    guide,
  };
}

const unitSquare = new Box3(new Vector3(-1, -1, 0), new Vector3(1, 1, 0));

function rectangleShape({ center, across, up }: Record<'center' | 'across' | 'up', Vector3>): GuideShape {
  const normal = across.clone().cross(up).normalize();
  const toWorld = new Matrix4().makeBasis(across, up, normal).setPosition(center);
  const nearest = (point: Vector3): Vector3 =>
    unitSquare
      .clampPoint(point.clone().applyMatrix4(toWorld.clone().invert()), new Vector3())
      .applyMatrix4(toWorld);
  return surfaceShape(toWorld, nearest, (start, step, widget) => {
    const inPlane = plane.guide(
      { ...defaultsOf(plane.fields), normal: tripleOf(normal), step },
      widget,
      start,
    );
    return keptInside(inPlane, unitSquare, toWorld);
  });
}

/** Straight lines, one after another. */
export function linesShape(lines: readonly Line3[]): GuideShape {
  const starts = [0];
  for (const line of lines) starts.push(starts[starts.length - 1] + line.distance());
  const length = starts[lines.length];
  return {
    isTrack: true,
    coordinatesOf(point) {
      const places = lines.map((line) => nearestOnLine(line, point));
      const distances = places.map((place) => place.distanceTo(point));
      const index = distances.indexOf(Math.min(...distances));
      return new Vector3((starts[index] + places[index].distanceTo(lines[index].start)) / length || 0);
    },
    pointAt({ x }) {
      const distance = MathUtils.clamp(x, 0, 1) * length;
      const index = lines.findLastIndex((_, i) => starts[i] <= distance);
      return lines[index].at((distance - starts[index]) / (lines[index].distance() || 1), new Vector3());
    },
    guide: (start, step) => trackGuide(lines, start, step),
  };
}
