import { Vector3 } from 'three';
import type { Triple } from '../../document/scene';
import { tripleOf, vectorOf } from '../../stage/pose';
import type { SmoothPath } from './smooth-track';

/** The two handles of one point of a curve, as offsets from that point. */
export interface Tangents {
  readonly before: Triple;
  readonly after: Triple;
  /** True if the two handles move apart from each other, which makes a corner. */
  readonly broken?: boolean;
}

export interface CurveData {
  readonly points: readonly Triple[];
  readonly shape: 'bezier' | 'throughPoints';
  readonly closed: boolean;
  readonly tangents: readonly (Tangents | null)[];
}

/** The tangents of every point: those that are stored for a Bézier curve, and smooth ones for the rest. */
export function tangentsOf(curve: CurveData): Tangents[] {
  const stored = curve.shape === 'bezier' ? curve.tangents : [];
  return smoothTangents(curve).map((smooth, i) => stored.at(i) ?? smooth);
}

/** Those of a centripetal Catmull-Rom spline, which makes no loops or cusps between close points. */
function smoothTangents({ points, closed }: CurveData): Tangents[] {
  const stepFrom = (i: number): Vector3 =>
    vectorOf(points[(i + 1) % points.length]).sub(vectorOf(points.at(i) as Triple));
  const tangents = points.map((_, i): Tangents => {
    const arriving = stepFrom(i - 1);
    const leaving = stepFrom(i);
    const timeBefore = Math.sqrt(arriving.length()) || 1;
    const timeAfter = Math.sqrt(leaving.length()) || 1;
    const velocity = arriving
      .multiplyScalar(timeAfter / timeBefore)
      .addScaledVector(leaving, timeBefore / timeAfter)
      .divideScalar(timeBefore + timeAfter);
    return {
      before: tripleOf(velocity.clone().multiplyScalar(-timeBefore / 3)),
      after: tripleOf(velocity.multiplyScalar(timeAfter / 3)),
    };
  });
  if (closed) return tangents;
  // An open end aims at its neighbour's handle, so that the curve runs out straight.
  const last = points.length - 1;
  const aim = (step: Vector3, handle: Triple): Vector3 =>
    last === 1 ? step.divideScalar(3) : step.add(vectorOf(handle)).divideScalar(2);
  const both = (after: Vector3): Tangents => ({
    after: tripleOf(after),
    before: tripleOf(after.clone().negate()),
  });
  return tangents
    .with(0, both(aim(stepFrom(0), tangents[1].before)))
    .with(last, both(aim(stepFrom(last - 1).negate(), tangents[last - 1].after).negate()));
}

/** The four control points of each span, in the curve's own space. */
export function spansOf(curve: CurveData): Vector3[][] {
  const { points, closed } = curve;
  const tangents = tangentsOf(curve);
  return points.slice(0, closed ? undefined : -1).map((point, i) => {
    const next = (i + 1) % points.length;
    const start = vectorOf(point);
    const end = vectorOf(points[next]);
    return [start, vectorOf(tangents[i].after).add(start), vectorOf(tangents[next].before).add(end), end];
  });
}

export function pathThrough(spans: readonly (readonly Vector3[])[]): SmoothPath {
  const blend = (t: number, weightsAt: (u: number, v: number) => number[]): Vector3 => {
    const index = Math.min(Math.floor(t), spans.length - 1);
    const weights = weightsAt(t - index, 1 - (t - index));
    return spans[index].reduce((sum, control, i) => sum.addScaledVector(control, weights[i]), new Vector3());
  };
  return {
    spans: spans.length,
    pointAt: (t) => blend(t, (u, v) => [v * v * v, 3 * v * v * u, 3 * v * u * u, u * u * u]),
    velocityAt: (t) => blend(t, (u, v) => [-3 * v * v, 3 * v * (v - 2 * u), 3 * u * (2 * v - u), 3 * u * u]),
  };
}

/** Adds a point at the parameter `t`. A Bézier curve keeps its shape exactly, by de Casteljau's construction. */
export function withPointAt(curve: CurveData, t: number): Pick<CurveData, 'points' | 'tangents'> {
  const spans = spansOf(curve);
  const index = Math.min(Math.floor(t), spans.length - 1);
  const between = (row: readonly Vector3[]): Vector3[] =>
    row.slice(1).map((end, i) => row[i].clone().lerp(end, t - index));
  const outer = between(spans[index]);
  const inner = between(outer);
  const [point] = between(inner);
  const points = curve.points.toSpliced(index + 1, 0, tripleOf(point));
  if (curve.shape !== 'bezier') {
    const { tangents } = curve;
    return {
      points,
      tangents: tangents.length > index + 1 ? tangents.toSpliced(index + 1, 0, null) : tangents,
    };
  }
  const next = (index + 1) % curve.points.length;
  const tangents = tangentsOf(curve);
  tangents[index] = { ...tangents[index], after: tripleOf(outer[0].sub(spans[index][0])) };
  tangents[next] = { ...tangents[next], before: tripleOf(outer[2].sub(spans[index][3])) };
  const added = { before: tripleOf(inner[0].sub(point)), after: tripleOf(inner[1].sub(point)) };
  return { points, tangents: tangents.toSpliced(index + 1, 0, added) };
}

/** Moves one handle. If the two are linked, the other turns to stay opposite and keeps its length. */
export function withHandle(
  tangents: Tangents,
  side: 'before' | 'after',
  offset: Triple,
  isLinked: boolean,
): Tangents {
  const other = side === 'before' ? 'after' : 'before';
  if (!isLinked || !offset.some(Boolean)) return { ...tangents, [side]: offset };
  const opposite = vectorOf(offset).negate().setLength(vectorOf(tangents[other]).length());
  return { ...tangents, [side]: offset, [other]: tripleOf(opposite) };
}
