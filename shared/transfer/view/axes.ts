import type { JointHistogram } from '../../volume/histogram';
import { compileLayers } from '../classify';
import { along } from '../handle';
import { type Box, type Point, type Range, boxAround, lengthOf } from '../layer-kind';
import { roundedTo } from '../rounding';
import type { TransferFunction } from '../transfer-function';

export interface Tick {
  readonly at: number;
  readonly label: string;
}

/** The whole histogram, with a little room so that handles on its rim can be reached. */
export function viewOf({ value, gradient, floor = 0 }: JointHistogram): Box {
  return {
    value: [along([...value], -0.015), along([...value], 1.015)],
    gradient: [floor, along([floor, gradient], 1.05)],
  };
}

/** A larger view that holds each shape which lies wholly outside this one; undefined if there is none. */
export function viewAround(fn: TransferFunction, view: Box): Box | undefined {
  const misses = (a: Range, b: Range): boolean => a[1] <= b[0] || a[0] >= b[1];
  const outside = compileLayers(fn)
    .map(({ support }) => support)
    .filter(({ value, gradient }) => [...value, ...gradient].every(Number.isFinite))
    .filter(({ value, gradient }) => misses(value, view.value) || misses(gradient, view.gradient));
  if (outside.length === 0) return undefined;
  const corners = [view, ...outside].flatMap(({ value, gradient }) =>
    [0, 1].map((end): Point => [value[end], gradient[end]]),
  );
  const { value, gradient } = boxAround(corners);
  return { value: [along(value, -0.02), along(value, 1.02)], gradient: [gradient[0], along(gradient, 1.02)] };
}

/** At most about `count` round numbers in a range: multiples of 1, 2 or 5 times a power of ten. */
export function ticksIn(range: Range, count: number): Tick[] {
  const rough = lengthOf(range) / Math.max(1, count);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(range[0] / step);
  return Array.from({ length: Math.floor(range[1] / step) - first + 1 }, (_, i) => {
    const at = roundedTo((first + i) * step, power / 10);
    return { at, label: labelOf(at) };
  });
}

function labelOf(x: number): string {
  const isLong = x !== 0 && (Math.abs(x) >= 1e6 || Math.abs(x) < 1e-3);
  return (isLong ? x.toExponential() : String(x)).replace('e+', 'e').replaceAll('-', '−');
}

/** The point `about` stays where it is on screen. Zooming stops before doubles run out of digits. */
export function zoomed(view: Box, about: Point, factors: Point, floor = 0): Box {
  const scaled = (range: Range, axis: number): Range => {
    const [low, high] = range.map((end) => about[axis] + (end - about[axis]) * factors[axis]);
    return high - low > 1e-9 * Math.abs(high) && high - low < 1e40 ? [low, high] : range;
  };
  return above(floor, scaled(view.value, 0), scaled(view.gradient, 1));
}

export function panned({ value, gradient }: Box, [across, up]: Point, floor = 0): Box {
  return above(floor, [value[0] - across, value[1] - across], [gradient[0] - up, gradient[1] - up]);
}

/** Nothing lies below the floor, which is zero for gradients. */
function above(floor: number, value: Range, gradient: Range): Box {
  const digits = ([low, high]: Range): Range => [
    roundedTo(low, (high - low) / 1e4),
    roundedTo(high, (high - low) / 1e4),
  ];
  return {
    value: digits(value),
    gradient: digits(gradient[0] < floor ? [floor, floor + lengthOf(gradient)] : gradient),
  };
}
