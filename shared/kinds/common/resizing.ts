import { MathUtils, Matrix3, Matrix4, Vector3 } from 'three';
import type { Constraint, Press } from '../../stage/bindings';
import { drawnMatrixOf } from '../../stage/parts';
import { type Pixel, pixelsApart, type View } from '../../stage/view';
import type { Widget } from '../../stage/widget';
import { axisFor } from '../constraints/constraints';
import { alongLine, endOn, steppedFrom } from '../constraints/follow';

/** A drag cannot shrink a widget past this share of its size, or turn it inside out. */
const minFactor = 0.01;
/** A press that is nearer to the origin than this many pixels gives too short a lever to follow. */
const minLever = 20;

export interface ResizeOptions {
  /** For an even resize: 1 for each of the widget's axes that takes part, and 0 for the others. */
  readonly shares?: readonly number[];
  /** The limits of the widget's `scale`, where the constraint has none. */
  readonly min?: number;
  readonly max?: number;
}

/**
 * Scales a widget about its origin: evenly, or along those of its own axes that an axis constraint points along.
 * The drag gives the factor that it has scaled by.
 */
export function beginResize(
  widget: Widget,
  press: Press,
  constraint: Constraint,
  options: ResizeOptions = {},
): (pixel: Pixel, view: View) => number {
  const start = widget.scale;
  const axis = axisFor(widget, constraint);
  const along = axis?.isLine ? axis.direction : undefined;
  const shares = along ? sharesAlong(widget, along) : (options.shares ?? [1, 1, 1]);
  const factorAt = factorFollowing(press, widget.position, along);
  const [least, most] = factorsWithin(widget, shares, axis?.min ?? options.min, axis?.max ?? options.max);
  // A grid rounds the scale along the axis that is resized most; a plain step rounds the factor.
  const size = constraint.grid ? Math.abs(start.getComponent(shares.indexOf(Math.max(...shares)))) : 1;
  const step = (constraint.step ?? 0) / size;
  const rounded = (factor: number): number => 1 + steppedFrom(size, size * (factor - 1), constraint) / size;
  // With steps, shrinking stops at the last step above nothing.
  const lowestStep = rounded(0) > 1e-9 ? rounded(0) : rounded(0) + step;
  const floor = Math.max(least, Math.min(1, step > 0 ? lowestStep : minFactor));
  let factor = 1;
  return (pixel, view) => {
    const wanted = MathUtils.clamp(rounded(factorAt(pixel, view)), floor, most);
    if (Number.isFinite(wanted)) factor = wanted;
    widget.scale = new Vector3(...shares.map((share) => 1 + (factor - 1) * share)).multiply(start);
    return factor;
  };
}

/** How much of a stretch in a direction of the world falls to each of a widget's axes, as they are drawn. */
function sharesAlong(widget: Widget, direction: Vector3): number[] {
  const drawn = drawnMatrixOf(widget);
  const toOwn = new Matrix3().setFromMatrix4(new Matrix4().extractRotation(drawn)).invert();
  const own = direction.clone().applyMatrix3(toOwn).normalize();
  return own.toArray().map((part) => (Math.abs(part) < 1e-7 ? 0 : part * part));
}

/** The factors that keep a widget's `scale` within limits. A widget that is outside them does not jump. */
function factorsWithin(widget: Widget, shares: readonly number[], min = 0, max = Infinity): number[] {
  const factorsAt = (limit: number): number[] =>
    shares.flatMap((share, i) =>
      share > 0 ? 1 + (limit / Math.abs(widget.props.scale[i]) - 1) / share : [],
    );
  return [Math.min(1, Math.max(...factorsAt(min))), Math.max(1, Math.min(...factorsAt(max)))];
}

/** The factor that keeps the pressed point under the pointer. Near the origin, right and up make it grow. */
function factorFollowing(
  press: Press,
  origin: Vector3,
  along?: Vector3,
): (pixel: Pixel, view: View) => number {
  const reach = pixelsApart(press.pixel, press.view.toScreen(origin));
  if (along) {
    const lever = press.point.clone().sub(origin).dot(along);
    const isSeen = press.view.rayAt(press.pixel).direction.cross(along).length() >= endOn;
    if (reach >= minLever || (isSeen && Math.abs(lever) >= minLever * press.view.pixelSizeAt(origin)))
      return (pixel, view) => 1 + alongLine(view, press.point, along, pixel) / lever;
  }
  if (reach >= minLever) return (pixel, view) => pixelsApart(pixel, view.toScreen(origin)) / reach;
  return ([x, y]) => 2 ** ((x - press.pixel[0] + press.pixel[1] - y) / 100);
}
