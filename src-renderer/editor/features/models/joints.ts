import { Vector3 } from 'three';
import { modelOf } from '../../../../shared/kinds/models/loaded-model';
import type { Binding, Constraint } from '../../../../shared/stage/bindings';
import { tripleOf, vectorOf } from '../../../../shared/stage/pose';
import type { Widget } from '../../../../shared/stage/widget';
import type { Editor } from '../../core/editor';
import { boxAround } from './pivot';

export type Joint = 'none' | 'hinge' | 'slide';

const axes = (): Vector3[] => [0, 1, 2].map((axis) => new Vector3().setComponent(axis, 1));
const isPlainPress = ({ input, part }: Binding): boolean => input === 'left' && part === undefined;

/** The binding for the left button, if it turns or moves the part along an axis. */
export function jointBindingOf({ props }: Widget): (Binding & { constraint: Constraint }) | undefined {
  const binding = props.bindings.find(isPlainPress);
  const { behavior, constraint } = binding ?? {};
  const isJoint = constraint?.type === 'axis' && (behavior === 'rotate' || behavior === 'move');
  return binding && isJoint ? { ...binding, constraint } : undefined;
}

export function jointOf(part: Widget): Joint {
  const binding = jointBindingOf(part);
  return binding ? (binding.behavior === 'rotate' ? 'hinge' : 'slide') : 'none';
}

/** Replaces the binding for the left button. */
export function setPlainBinding(part: Widget, binding: Binding | undefined): void {
  const others = part.props.bindings.filter((other) => !isPlainPress(other));
  part.set({ bindings: binding ? [binding, ...others] : others });
}

/** Lets a part be dragged as a door or a drawer is, with the axis and limits that its shape suggests. */
export function setJoint(editor: Editor, part: Widget, joint: Joint): void {
  const behavior = joint === 'hinge' ? 'rotate' : 'move';
  const { direction, max } = joint === 'hinge' ? hingeFor(part) : slideFor(part, editor.view.forward);
  const constraint = { type: 'axis', direction: tripleOf(direction), space: 'parent', min: 0, max };
  editor.change(`Edit ${part.id}: Joint`, () =>
    setPlainBinding(part, joint === 'none' ? undefined : { input: 'left', behavior, constraint }),
  );
}

const best = (choices: Vector3[], score: (choice: Vector3) => number): Vector3 =>
  choices.reduce((leader, choice) => (score(choice) > score(leader) ? choice : leader));

/** It runs along the edge of the part that the pivot is on, upright if in doubt, and opens away from the model. */
function hingeFor(part: Widget): { direction: Vector3; max: number } {
  const box = boxAround(part);
  const size = box.getSize(new Vector3());
  const middle = box.getCenter(new Vector3());
  const up = vectorOf(part.stage.camera.up).transformDirection(part.matrix.clone().invert());
  const all = axes();
  const thinnest = best(all, (axis) => -axis.dot(size));
  const offCentre = (axis: Vector3): number => Math.abs(axis.dot(middle)) / (axis.dot(size) || 1);
  const direction = best(
    all.filter((axis) => axis !== thinnest),
    (axis) => 0.2 * Math.abs(axis.dot(up)) - offCentre(axis),
  );
  const model = modelOf(part) ?? part;
  const inside = part.toLocal(boxAround(model).getCenter(new Vector3()).applyMatrix4(model.matrix));
  const opensInwards = direction.clone().cross(middle).dot(middle.clone().sub(inside)) < 0;
  return { direction: opensInwards ? direction.negate() : direction, max: 110 };
}

/** It comes towards the viewer, by most of the part's depth. */
function slideFor(part: Widget, forward: Vector3): { direction: Vector3; max: number } {
  const sight = forward.clone().transformDirection(part.matrix.clone().invert());
  const direction = best([...axes(), ...axes().map((axis) => axis.negate())], (axis) => -axis.dot(sight));
  const depth = Math.abs(boxAround(part).getSize(new Vector3()).multiply(part.scale).dot(direction));
  return { direction, max: Number((0.8 * depth).toPrecision(2)) || 1 };
}
