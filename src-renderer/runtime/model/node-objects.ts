import { Matrix4, type Mesh } from 'three';
import type { ModelPose } from '../../../shared/kinds/models/model-pose';
import type { ModelNode } from '../../../shared/kinds/models/shape/model-shape';
import { matrixOfState } from '../../../shared/kinds/models/shape/node-pose';

/** From a node's space to its parent's. */
export function localMatrixOf(node: ModelNode, pose: ModelPose): Matrix4 {
  const { index, parent } = node;
  if (!pose.parts.has(node)) return matrixOfState(pose.states[index]);
  const toParent = parent ? pose.matrices[parent.index].clone().invert() : new Matrix4();
  return toParent.multiply(pose.matrices[index]);
}

export function setWeights({ object }: ModelNode, weights: readonly number[]): void {
  (object as Partial<Mesh>).morphTargetInfluences?.splice(0, weights.length, ...weights);
}
