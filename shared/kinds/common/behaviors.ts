import { MathUtils, Quaternion, Vector3 } from 'three';
import { type Behavior, doNothing, type Press } from '../../stage/bindings';
import { quaternionOf } from '../../stage/pose';
import { type Pixel, pixelsApart, type View } from '../../stage/view';
import type { Widget } from '../../stage/widget';
import { axisFor, guideFor } from '../constraints/constraints';
import { alongLine, endOn, stepped, steppedFrom } from '../constraints/follow';

const degreesPerPixel = 0.5;
/** A drag cannot shrink a widget past this share of its size, or turn it inside out. */
const leastFactor = 0.01;

const move: Behavior = {
  label: 'Move',
  begin(widget, press, constraint) {
    const guide = guideFor(widget, constraint, widget.position);
    return (pixel, view) =>
      widget.stage.batch(() => {
        widget.position = guide.follow(press.point, pixel, view);
        const rotation = guide.rotation?.();
        if (rotation) widget.rotation = rotation;
      });
  },
};

const moveInDepth: Behavior = {
  label: 'Move in depth',
  begin(widget, press, constraint) {
    const start = widget.position;
    const sight = press.view.rayAt(press.pixel).direction;
    const guide = guideFor(widget, constraint, start);
    return (pixel, view) => {
      const travel = stepped(alongLine(view, press.point, sight, pixel), constraint.step);
      widget.position = guide.nearest(start.clone().addScaledVector(sight, travel));
    };
  },
};

const rotate: Behavior = {
  label: 'Turn',
  begin(widget, press, constraint) {
    const start = widget.rotation;
    const turn = (about: Vector3, degrees: number): void => {
      widget.rotation = new Quaternion().setFromAxisAngle(about, MathUtils.degToRad(degrees)).multiply(start);
    };
    const axis = axisFor(widget, constraint);
    if (!axis) {
      return ([x, y], { right, up }) => {
        const roll = up
          .clone()
          .multiplyScalar(x - press.pixel[0])
          .addScaledVector(right, y - press.pixel[1]);
        turn(roll.clone().normalize(), stepped(roll.length() * degreesPerPixel, constraint.step));
      };
    }
    const { direction: about, min = -Infinity, max = Infinity } = axis;
    const angleAt = angleAbout(about, widget.position, press);
    const twist = twistOf(widget, about);
    return (pixel, view) =>
      turn(
        about,
        MathUtils.clamp(steppedFrom(twist, angleAt(pixel, view), constraint), min - twist, max - twist),
      );
  },
};

/** Scales about the origin: evenly, or along those of its own axes that an axis constraint points along. */
const resize: Behavior = {
  label: 'Resize',
  begin(widget, press, constraint) {
    const [center, start] = [widget.position, widget.scale];
    const axis = axisFor(widget, constraint);
    const along = axis?.isLine ? axis.direction : undefined;
    const share = along?.clone().applyQuaternion(widget.rotation.invert()).toArray() ?? [1, 1, 1];
    const reach = pixelsApart(press.pixel, press.view.toScreen(center));
    // A grid rounds the scale along the axis that is resized most; a plain step rounds the factor.
    const size = constraint.grid
      ? Math.abs(start.getComponent(share.map(Math.abs).indexOf(Math.max(...share.map(Math.abs)))))
      : 1;
    const factorAt = (pixel: Pixel, view: View): number => {
      if (reach < 20) return 2 ** ((pixel[0] - press.pixel[0] + press.pixel[1] - pixel[1]) / 100);
      if (!along) return pixelsApart(pixel, view.toScreen(center)) / reach;
      return 1 + alongLine(view, press.point, along, pixel) / press.point.clone().sub(center).dot(along);
    };
    return (pixel, view) => {
      const factor = Math.max(
        leastFactor,
        1 + steppedFrom(size, size * (factorAt(pixel, view) - 1), constraint) / size,
      );
      if (!Number.isFinite(factor)) return;
      widget.scale = new Vector3(...share.map((part) => 1 + (factor - 1) * part * part)).multiply(start);
    };
  },
};

export const commonBehaviors: Readonly<Record<string, Behavior>> = {
  move,
  moveInDepth,
  rotate,
  resize,
  none: doNothing,
};

/** In degrees, counted on past a half turn so that limits can tell the two ways round apart. */
function angleAbout(about: Vector3, center: Vector3, press: Press): (pixel: Pixel, view: View) => number {
  const arm = press.point.clone().sub(center).projectOnPlane(about);
  const hub = press.point.clone().sub(arm);
  const sight = press.view.rayAt(press.pixel).direction;
  if (Math.abs(sight.dot(about)) < 2 * endOn || arm.length() < 4 * press.view.pixelSizeAt(hub)) {
    const edge =
      Math.abs(sight.dot(about)) < 0.99 ? sight.clone().cross(about).normalize() : press.view.right;
    return (pixel, view) =>
      (alongLine(view, press.point, edge, pixel) / view.pixelSizeAt(hub)) * degreesPerPixel;
  }
  let last = 0;
  return (pixel, view) => {
    const ray = view.rayAt(pixel);
    const distance = hub.clone().sub(ray.origin).dot(about) / ray.direction.dot(about);
    if (!Number.isFinite(distance) || (view.isPerspective && distance < 0)) return last;
    const now = ray.at(distance, new Vector3()).sub(hub);
    const angle = MathUtils.radToDeg(Math.atan2(arm.clone().cross(now).dot(about), arm.dot(now)));
    return (last = angle + 360 * Math.round((last - angle) / 360));
  };
}

/** How far, in degrees, a widget is already turned about a world axis from its parent's orientation. */
function twistOf(widget: Widget, about: Vector3): number {
  const { x, y, z, w } = quaternionOf(widget.props.rotation);
  const local = about.clone().transformDirection(widget.parentMatrix.clone().invert());
  const handedness = Math.sign(widget.parentMatrix.determinant());
  return handedness * MathUtils.radToDeg(2 * Math.atan(new Vector3(x, y, z).dot(local) / w) || 0);
}
