import { Box3, type Matrix4, Vector3 } from 'three';
import { field } from '../../document/fields';
import { vectorOf } from '../../stage/pose';
import { grid, defineConstraint, type Guide, matrixOf, space, step } from './define-constraint';
import { free } from './free';

export const box = defineConstraint({
  label: 'Box',
  description: 'Freely, within a box.',
  fields: {
    min: field.vector([-1, -1, -1], { label: 'From', help: 'One corner, in the chosen space.' }),
    max: field.vector([1, 1, 1], { label: 'To', help: 'The opposite corner.' }),
    space,
    step,
    grid,
  },
  guide(props, widget, start) {
    const bounds = new Box3().setFromPoints([vectorOf(props.min), vectorOf(props.max)]);
    return keptInside(free.guide(props, widget, start), bounds, matrixOf(widget, props.space));
  },
});

/** A guide that stops at the sides of a box, which is given in the space that `toWorld` leads from. */
export function keptInside(guide: Guide, bounds: Box3, toWorld: Matrix4): Guide {
  const toBox = toWorld.clone().invert();
  const nearest = (point: Vector3): Vector3 =>
    point.clone().applyMatrix4(toBox).clamp(bounds.min, bounds.max).applyMatrix4(toWorld);
  return {
    follow: (...pointer) => nearest(guide.follow(...pointer)),
    nearest,
    lines: () => edgesOf(bounds).map((ends) => ends.map((end) => end.applyMatrix4(toWorld))),
  };
}

export function edgesOf({ min, max }: Box3): Vector3[][] {
  const corner = (bits: number): Vector3 =>
    new Vector3((bits & 1 ? max : min).x, (bits & 2 ? max : min).y, (bits & 4 ? max : min).z);
  return [0, 1, 2, 3, 4, 5, 6, 7].flatMap((bits) =>
    [1, 2, 4].filter((bit) => !(bits & bit)).map((bit) => [corner(bits), corner(bits | bit)]),
  );
}
