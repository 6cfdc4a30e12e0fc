import type { Matrix4 } from 'three';
import { entryOf } from '../../base/json';
import type { Widget } from '../../stage/widget';
import { animatedPoseOf } from './animated-pose';
import { fitOf } from './fit';
import { shapeOf } from './loaded-model';
import { type Morph, morphNamesIn, morphsOn, targetOf } from './morph';
import { displacementOf, nodesIn, partsByNode, type PartWidget } from './part-frames';
import { type ModelNode, type ModelShape, morphTargetsOf, type NodeState } from './shape/model-shape';
import { matrixOfState, type NodePose } from './shape/node-pose';

/** A model as it stands now: its clip first, then its morph actions and its parts. Picking and drawing both read it. */
export interface ModelPose extends NodePose {
  readonly shape: ModelShape;
  /** From the model's own coordinates to the world. */
  readonly toWorld: Matrix4;
  readonly parts: ReadonlyMap<ModelNode, PartWidget>;
  /** For each node: false if it or a node above it is hidden. */
  readonly shown: readonly boolean[];
}

const poses = new WeakMap<Widget, { inputs: readonly unknown[]; pose: ModelPose }>();

/** The same object for as long as nothing in it changes. */
export function poseOf(model: Widget): ModelPose | undefined {
  const shape = shapeOf(model);
  if (!shape) return undefined;
  const parts = partsByNode(model);
  const morphs = morphsOn(model);
  // A widget has a new matrix, and an item new props, after any change.
  const inputs = [
    shape,
    ...[model, ...parts.values()].map(({ matrix }) => matrix),
    ...morphs.map(({ props }) => props),
  ];
  const known = poses.get(model);
  if (known?.inputs.length === inputs.length && known.inputs.every((input, at) => input === inputs[at]))
    return known.pose;

  const animated = animatedPoseOf(model, shape);
  const states = withMorphs(animated.states, morphs);
  const fit = fitOf(model, shape);
  const toWorld = model.matrix.clone().multiply(fit);
  const fromWorld = toWorld.clone().invert();
  const matrices: Matrix4[] = [];
  const shown: boolean[] = [];
  for (const node of shape.nodes) {
    const { index, parent } = node;
    const part = parts.get(node);
    if (part)
      matrices.push(
        displacementOf(part).premultiply(fromWorld).multiply(fit).multiply(animated.matrices[index]),
      );
    else if (!parent || matrices[parent.index] === animated.matrices[parent.index])
      matrices.push(animated.matrices[index]);
    else matrices.push(matrixOfState(states[index]).premultiply(matrices[parent.index]));
    shown.push(
      (parent ? shown[parent.index] : model.visible) && states[index].visible && (part?.visible ?? true),
    );
  }
  const pose = { shape, states, matrices, toWorld, parts, shown };
  poses.set(model, { inputs, pose });
  return pose;
}

function withMorphs(animated: readonly NodeState[], morphs: readonly Morph[]): NodeState[] {
  const states = [...animated];
  for (const action of morphs) {
    const target = targetOf(action);
    const name = action.props.name || morphNamesIn(target)[0];
    for (const node of nodesIn(target)) {
      const at = entryOf(morphTargetsOf(node), name);
      const state = states[node.index];
      if (at !== undefined && at < state.weights.length)
        states[node.index] = { ...state, weights: state.weights.with(at, action.props.weight) };
    }
  }
  return states;
}
