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
import { lengthField, spanOf } from '../common/lines';

/** What frames and surfaces share: they are centred in their own XY plane and face +Z. */
export type Rectangle = Widget<Readonly<{ width: number; height: number }>>;

export const rectangleFields = { width: lengthField(2), height: lengthField(2) };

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
const depthOf = (widget: Widget): number => widget.position.dot(normalOf(widget));

export const rectangleSignals: Readonly<Record<string, SignalSpec<Rectangle>>> = {
  planeChanged: {
    type: 'plane',
    read: (widget: Rectangle) => ({ point: tripleOf(widget.position), normal: tripleOf(normalOf(widget)) }),
  },
  sizeChanged: {
    type: 'vector',
    help: 'Width, height and 0.',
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
  plane: {
    type: 'plane',
    receive(widget: Rectangle, { point, normal }: PlaneValue) {
      const turn = widget.rotation.setFromUnitVectors(normalOf(widget), vectorOf(normal).normalize());
      widget.stage.batch(() => {
        widget.rotation = turn.multiply(widget.rotation);
        widget.position = vectorOf(point);
      });
    },
  },
  depth: {
    type: 'number',
    receive(widget: Rectangle, depth: number) {
      widget.position = widget.position.addScaledVector(normalOf(widget), depth - depthOf(widget));
    },
  },
  width: stores('width', 'number'),
  height: stores('height', 'number'),
};
