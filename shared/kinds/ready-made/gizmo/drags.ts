import { Matrix3, Matrix4, Vector3 } from 'three';
import type { Behavior, Constraint, Drag, Press } from '../../../stage/bindings';
import { drawnMatrixOf } from '../../../stage/parts';
import { transformedNormal } from '../../../stage/pose';
import type { Pixel, View } from '../../../stage/view';
import type { Widget } from '../../../stage/widget';
import { beginResize } from '../../common/resizing';
import { beginTurn } from '../../common/turning';
import { axisFor, guideFor } from '../../constraints/constraints';
import { originOf } from '../../constraints/define-constraint';
import { steppedFrom } from '../../constraints/follow';
import { axesIn, axisNames, type Gizmo } from './fields';
import { moveLimiter } from './move-limits';

/** The handle that is held, if it is one of the gizmo's own, and what the drag has done so far in words. */
interface DragUnderWay {
  readonly part?: string;
  readonly text: string;
}

const underWay = new WeakMap<Widget, DragUnderWay>();

export const dragUnderWay = (gizmo: Widget): DragUnderWay | undefined => underWay.get(gizmo);

/** The common behaviours, with the gizmo's space, steps and limits wherever a binding sets none of its own. */
export const gizmoBehaviors: Readonly<Record<string, Behavior<Gizmo>>> = {
  move: {
    label: 'Move',
    begin(gizmo, press, bound) {
      const constraint = moveConstraintOf(gizmo, press, bound);
      const start = gizmo.position;
      const guide = guideFor(gizmo, constraint, start);
      const limited = moveLimiter(gizmo, constraint);
      const drawn = gizmo.props.space === 'world' ? new Matrix4() : drawnMatrixOf(gizmo);
      const axes = new Matrix3().setFromMatrix4(new Matrix4().extractRotation(drawn));
      const toAxes = axes.clone().invert();
      const alongAxes = (to: Vector3, from = start): number[] =>
        to.clone().sub(from).applyMatrix3(toAxes).toArray();
      const place = alongAxes(start, originOf(gizmo, gizmo.props.space));
      const isMoved = (distance: number): boolean => Math.abs(distance) > 1e-9 + 1e-12 * start.length();
      const steps = { step: gizmo.props.moveStep, grid: gizmo.props.grid };

      return reported(gizmo, press, (pixel, view) => {
        let target = guide.follow(press.point, pixel, view);
        if (steps.step && !constraint.step) {
          const travel = alongAxes(target).map((part, i) =>
            isMoved(part) ? steppedFrom(place[i], part, steps) : 0,
          );
          target = guide.nearest(new Vector3(...travel).applyMatrix3(axes).add(start));
        }
        gizmo.position = target = limited(target);
        const digits = Math.max(2, Math.round(-Math.log10(view.pixelSizeAt(start))));
        const words = alongAxes(target).flatMap((part, i) =>
          isMoved(part) ? `${axisNames[i]} ${signed(part, digits)}` : [],
        );
        return words.join('   ') || '0';
      });
    },
  },

  rotate: {
    label: 'Turn',
    begin(gizmo, press, bound) {
      const { turnStep: step, grid, minTurn: min, maxTurn: max } = gizmo.props;
      const drag = beginTurn(gizmo, press, {
        step,
        grid,
        min,
        max,
        ...bound,
        ...turnAxisOf(gizmo, press, bound),
      });
      return reported(gizmo, press, (pixel, view) => `${axisOfPart(press)}${signed(drag(pixel, view), 1)}°`);
    },
  },

  resize: {
    label: 'Resize',
    begin(gizmo, press, bound) {
      const { scaleStep: step, grid, minScale: min, maxScale: max, scaleAxes } = gizmo.props;
      const shares = [0, 1, 2].map((axis) => Number(axesIn(scaleAxes).includes(axis)));
      const drag = beginResize(gizmo, press, { step, grid, ...bound }, { shares, min, max });
      return reported(
        gizmo,
        press,
        (pixel, view) => `${axisOfPart(press)}×${Number(drag(pixel, view).toFixed(2))}`,
      );
    },
  },
};

/** What a binding's constraint comes to in the gizmo's space. Its free handles keep to the axes that it moves along. */
export function moveConstraintOf(gizmo: Gizmo, press: Press, constraint: Constraint): Constraint {
  const { space, moveAxes } = gizmo.props;
  const allowed = axesIn(moveAxes);
  if (constraint.type !== 'free' || press.widget !== gizmo || allowed.length % 3 === 0)
    return constraint.space === 'local' && axisFor(gizmo, constraint) ? { ...constraint, space } : constraint;
  const isLine = allowed.length === 1;
  const vector = [0, 1, 2].map((axis) => Number(allowed.includes(axis) === isLine));
  return {
    ...constraint,
    space,
    ...(isLine ? { type: 'axis', direction: vector } : { type: 'plane', normal: vector }),
  };
}

/** A ring turns about its normal. Where a parent shears the gizmo, that is not the axis of the same name. */
function turnAxisOf(gizmo: Gizmo, press: Press, constraint: Constraint): Partial<Constraint> {
  if (press.part === 'turnView' && constraint.type === 'free')
    return { type: 'axis', direction: press.view.forward.clone().negate().toArray() };
  const own = constraint.space === 'local' ? axisFor(gizmo, { ...constraint, space: 'world' }) : undefined;
  if (!own) return {};
  const normal =
    gizmo.props.space === 'world' ? own.direction : transformedNormal(own.direction, drawnMatrixOf(gizmo));
  return { type: 'axis', space: 'world', direction: normal.toArray() };
}

/** A drag whose words the gizmo shows until it ends. */
function reported(gizmo: Gizmo, press: Press, drag: (pixel: Pixel, view: View) => string): Drag {
  const show = (text?: string): void => {
    if (text === undefined) underWay.delete(gizmo);
    else underWay.set(gizmo, { part: press.widget === gizmo ? press.part : undefined, text });
    if (gizmo.isOnStage) gizmo.stage.noteLook(gizmo);
  };
  return Object.assign((pixel: Pixel, view: View) => show(drag(pixel, view)), { end: () => show() });
}

const axisOfPart = ({ part }: Press): string => /^(?:turn|scale)([XYZ])$/.exec(part)?.[1].concat(' ') ?? '';

function signed(value: number, digits: number): string {
  const size = Number(Math.abs(value).toFixed(Math.min(digits, 20)));
  return `${value < 0 && size > 0 ? '−' : '+'}${size}`;
}
