import { compileLayer } from '../classify';
import { along } from '../handle';
import { type Box, boxHolds, type Point, type Range } from '../layer-kind';
import { kindOf, type Layer } from '../layer-kinds';

/** Something of a dragged shape stays this far inside the plot, as a share of it. */
const margin = 0.02;
const halvings = 16;

/** The part of a line that lies in a box. */
export function clippedLine(from: Point, to: Point, { value, gradient }: Box): Point[] | undefined {
  let enter = 0;
  let leave = 1;
  for (const [axis, [low, high]] of [value, gradient].entries()) {
    const span = to[axis] - from[axis];
    if (span === 0 && (from[axis] < low || from[axis] > high)) return undefined;
    if (span === 0) continue;
    const shares = [(low - from[axis]) / span, (high - from[axis]) / span];
    enter = Math.max(enter, Math.min(...shares));
    leave = Math.min(leave, Math.max(...shares));
  }
  if (enter >= leave) return undefined;
  return [enter, leave].map((share) => [
    from[0] + share * (to[0] - from[0]),
    from[1] + share * (to[1] - from[1]),
  ]);
}

/** What a drag makes of a layer, over as much of the way as leaves something of it in the plot to grab. */
export function draggedWithinReach(drag: (by: Point) => Layer, by: Point, view: Box): Layer {
  const inset = (range: Range): Range => [along(range, margin), along(range, 1 - margin)];
  const inner = { value: inset(view.value), gradient: inset(view.gradient) };
  const hasHandle = (layer: Layer): boolean =>
    (kindOf(layer)?.handles(layer, view) ?? []).some(({ at, to }) =>
      to ? clippedLine(at, to, inner) : boxHolds(inner, ...at),
    );
  const overlaps = (layer: Layer): boolean => {
    const support = compileLayer(layer)?.support;
    return (['value', 'gradient'] as const).every(
      (axis) => support && support[axis][0] < inner[axis][1] && support[axis][1] > inner[axis][0],
    );
  };
  // Paint has no handles, and a shape that is larger than the view shows none. Those are grabbed by their inside.
  const isInReach = hasHandle(drag([0, 0])) ? hasHandle : overlaps;
  const dragged = drag(by);
  if (isInReach(dragged) || !isInReach(drag([0, 0]))) return dragged;
  // Each axis by itself, so that the shape slides along the rim.
  const across = by[0] * furthest((share) => isInReach(drag([share * by[0], 0])));
  const up = by[1] * furthest((share) => isInReach(drag([across, share * by[1]])));
  return drag([across, up]);
}

/** The greatest share from 0 to 1 for which a test holds, given that it holds for 0. */
function furthest(holds: (share: number) => boolean): number {
  if (holds(1)) return 1;
  let share = 0;
  for (let step = 0.5, n = 0; n < halvings; n++, step /= 2) if (holds(share + step)) share += step;
  return share;
}
