import type { Vector3 } from 'three';
import { tidy } from '../../base/json';
import type { Triple } from '../../document/scene';
import { quaternionOf, rotationOf, tripleOf, vectorOf } from '../../stage/pose';
import type { Widget } from '../../stage/widget';
import { minLength, type Quantity } from './quantities';

/** A widget in the shape of a box. It may lie at an `offset` from its origin. */
type Box = Widget<Readonly<{ size: Triple; offset?: Triple }>>;

const scaleOf = ({ scale }: Box): Vector3 => scale.setX(Math.abs(scale.x));

export const boxSize: Quantity<Box, 'vector'> = {
  type: 'vector',
  help: 'Its width, height and depth, in world units.',
  read: (box) => tripleOf(scaleOf(box).multiply(vectorOf(box.props.size))),
  receive(box, size) {
    box.set({ size: tripleOf(vectorOf(size).clampScalar(minLength, Infinity).divide(scaleOf(box))) });
  },
};

export const wholeBox: Quantity<Box, 'box'> = {
  type: 'box',
  help: 'Its centre, rotation and size.',
  read: (box) => ({
    center: tripleOf(box.toWorld(box.props.offset ?? [0, 0, 0])),
    rotation: rotationOf(box.rotation),
    size: boxSize.read(box) as Triple,
  }),
  receive(box, { center, rotation, size }) {
    box.stage.batch(() => {
      box.rotation = quaternionOf(rotation);
      boxSize.receive(box, size);
      box.position = box.position.sub(box.toWorld(box.props.offset ?? [0, 0, 0])).add(vectorOf(center));
    });
  },
};

function side(axis: number): Quantity<Box, 'number'> {
  return {
    type: 'number',
    help: `Its size along its own ${'XYZ'[axis]} axis, in world units.`,
    read: (box) => tidy(box.props.size[axis] * scaleOf(box).getComponent(axis)),
    receive(box, length) {
      const stored = Math.max(length, minLength) / scaleOf(box).getComponent(axis);
      box.set({ size: tripleOf(vectorOf(box.props.size).setComponent(axis, stored)) });
    },
  };
}

export const boxSides = { width: side(0), height: side(1), depth: side(2) };
