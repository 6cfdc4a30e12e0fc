import { Vector3 } from 'three';
import { tidy } from '../../base/json';
import type { Triple } from '../../document/scene';
import type { PlaneValue } from '../../document/values';
import type { Binding } from '../../stage/bindings';
import { type SignalSpec, type SlotSpec, stores } from '../../stage/kind';
import { rectangleCorners } from '../../stage/parts';
import { tripleOf, vectorOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';
import { moveBinding } from '../common/define-widget';
import { lengthField } from '../common/length-field';
import type { Quantity } from '../common/quantities';
import { spanOf } from '../common/stored-points';

/** What frames and surfaces share: they are centred in their own XY plane and face +Z. */
export type Rectangle = Widget<Readonly<{ width: number; height: number }>>;

export const rectangleFields = {
  width: lengthField(2, 'Its size along its own X axis, before its scale is applied.'),
  height: lengthField(2, 'Its size along its own Y axis, before its scale is applied.'),
};

export const cornersOfRectangle = ({ width, height }: Rectangle['props']): Triple[] =>
  rectangleCorners(width, height);

export const planeBindings: readonly Binding[] = [
  moveBinding,
  {
    input: 'shift+left',
    behavior: 'move',
    constraint: { type: 'axis', direction: [0, 0, 1], space: 'local' },
  },
  { input: 'right', behavior: 'rotate' },
  { input: 'ctrl+left', behavior: 'rotate' },
];

const normalOf = (widget: Widget): Vector3 => new Vector3(0, 0, 1).applyQuaternion(widget.rotation);
const planeOf = (widget: Widget): PlaneValue => ({
  point: tripleOf(widget.position),
  normal: tripleOf(normalOf(widget)),
});
const depthOf = (widget: Widget): number => widget.position.dot(normalOf(widget));

/** The widget's own XY plane. */
export const ownPlane: Quantity<Widget, 'plane'> = {
  type: 'plane',
  help: 'The plane that it lies in: its centre and its normal.',
  read: planeOf,
  receive(widget, { point, normal }) {
    const turn = widget.rotation.setFromUnitVectors(normalOf(widget), vectorOf(normal).normalize());
    widget.stage.batch(() => {
      widget.rotation = turn.multiply(widget.rotation);
      widget.position = vectorOf(point);
    });
  },
};

export const rectangleSignals: Readonly<Record<string, SignalSpec<Rectangle>>> = {
  planeChanged: { type: 'plane', help: ownPlane.help, read: planeOf },
  sizeChanged: {
    type: 'vector',
    help: 'Its width and height in world units, with 0 as the third number.',
    read(widget: Rectangle) {
      const [a, b, c] = cornersOfRectangle(widget.props);
      return [tidy(spanOf(widget, a, b).length()), tidy(spanOf(widget, b, c).length()), 0];
    },
  },
  depthChanged: {
    type: 'number',
    help: "How far the plane lies from the world's origin, along its normal.",
    read: (widget: Rectangle) => tidy(depthOf(widget), widget.position.length()),
  },
};

export const rectangleSlots: Readonly<Record<string, SlotSpec<Rectangle>>> = {
  plane: ownPlane,
  depth: {
    type: 'number',
    help: "Moves it along its normal, to this distance from the world's origin.",
    read: depthOf,
    receive(widget: Rectangle, depth: number) {
      widget.position = widget.position.addScaledVector(normalOf(widget), depth - depthOf(widget));
    },
  },
  width: stores('width', 'number', "Sets its width, in the widget's own space."),
  height: stores('height', 'number', "Sets its height, in the widget's own space."),
};
