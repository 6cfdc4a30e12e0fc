import { MathUtils, Quaternion, Vector3 } from 'three';
import type { Constraint, Press } from '../../stage/bindings';
import { quaternionOf } from '../../stage/pose';
import type { Pixel, View } from '../../stage/view';
import type { Widget } from '../../stage/widget';
import { axisFor } from '../constraints/constraints';
import { alongLine, endOn, stepped, steppedFrom } from '../constraints/follow';

const degreesPerPixel = 0.5;

/**
 * Turns a widget about its constraint's axis, or else like a trackball. The drag gives the angle that it has
 * turned by, in degrees.
 */
export function beginTurn(
  widget: Widget,
  press: Press,
  constraint: Constraint,
): (pixel: Pixel, view: View) => number {
  const start = widget.rotation;
  const turn = (about: Vector3, degrees: number): number => {
    widget.rotation = new Quaternion().setFromAxisAngle(about, MathUtils.degToRad(degrees)).multiply(start);
    return degrees;
  };
  const axis = axisFor(widget, constraint);
  if (!axis) {
    return ([x, y], { right, up }) => {
      const roll = up
        .clone()
        .multiplyScalar(x - press.pixel[0])
        .addScaledVector(right, y - press.pixel[1]);
      return turn(roll.clone().normalize(), stepped(roll.length() * degreesPerPixel, constraint.step));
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
}

/** How far the pointer has gone round an axis, in degrees. It counts on past a half turn, as limits need. */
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
