import { Matrix4, type Object3D } from 'three';
import { sameJson } from '../../../shared/base/json';
import type { ModelPose } from '../../../shared/kinds/models/model-pose';
import {
  type ModelNode,
  type ModelShape,
  type NodeState,
  shapeOfObject,
  stateOf,
} from '../../../shared/kinds/models/shape/model-shape';
import { matrixOfState } from '../../../shared/kinds/models/shape/node-pose';
import type { Widget } from '../../../shared/stage/widget';
import type { ModelContent } from './model-content';
import { ModelMaterials } from './model-materials';
import { localMatrixOf, setWeights } from './node-objects';

/**
 * An application's own object. One that has a parent stays there, and one that has none goes into `holder` as a
 * file's objects would. The application may go on moving it, and parts then start from where it has put them.
 */
export class BorrowedContent implements ModelContent {
  readonly materials: ModelMaterials;
  #shape: ModelShape;
  /** Each node as it was when it was last written or read. */
  readonly #seen: NodeState[];
  /** The object follows the widget's moves from where the widget was at first. */
  readonly #toFirstPlace: Matrix4;

  constructor(
    readonly object: Object3D,
    private readonly widget: Widget,
    private readonly holder: Object3D,
    requestFrame: () => void,
  ) {
    this.materials = new ModelMaterials(new Map(), true, requestFrame);
    this.#shape = shapeOfObject(object);
    this.#seen = this.#shape.nodes.map((node) => stateOf(node.object));
    this.#toFirstPlace = widget.matrix.clone().invert();
    if (!object.parent) holder.add(object);
  }

  currentShape(): ModelShape {
    const placement = this.#parentToStage()?.premultiply(this.#toFirstPlace);
    const hasMoved = !sameJson(placement?.elements, this.#shape.placement?.elements, 1e-12);
    if (this.#readChanges() || hasMoved) this.#shape = { ...this.#shape, placement };
    return this.#shape;
  }

  pose(pose: ModelPose): void {
    const rootShift = this.#parentToStage()?.invert().multiply(pose.toWorld) ?? new Matrix4();
    for (const node of pose.shape.nodes) {
      const state = pose.states[node.index];
      const isShown =
        (pose.parts.get(node)?.visible ?? true) && (node.parent !== undefined || this.widget.visible);
      const local = localMatrixOf(node, pose);
      const matrix = node.parent ? local : local.premultiply(rootShift);
      this.#write(node, withMatrix({ ...state, visible: state.visible && isShown }, matrix));
    }
    this.object.updateWorldMatrix(false, true);
  }

  /** Leaves the object as the application has it. */
  dispose(): void {
    this.#readChanges();
    for (const node of this.#shape.nodes) this.#write(node, node.rest);
    this.materials.dispose();
    this.holder.remove(this.object);
  }

  /** Undefined while the object is in the holder. */
  #parentToStage(): Matrix4 | undefined {
    const { parent } = this.object;
    const stageSpace = this.holder.parent;
    if (!parent || !stageSpace || parent === this.holder) return undefined;
    for (const each of [parent, stageSpace]) each.updateWorldMatrix(true, false);
    return stageSpace.matrixWorld.clone().invert().multiply(parent.matrixWorld);
  }

  /** Takes the application's changes into the nodes' states at rest. True if there were any. */
  #readChanges(): boolean {
    let hasChanges = false;
    for (const { object, index, rest, parent } of this.#shape.nodes) {
      const seen = this.#seen[index];
      const now = (this.#seen[index] = stateOf(object));
      const changes = differences(now, seen);
      if (Object.keys(changes).length === 0) continue;
      hasChanges = true;
      const restNow = { ...rest, ...changes };
      // The root's pose includes the widget's own move, which must not be taken for the application's.
      const unshifted = matrixOfState(rest)
        .multiply(matrixOfState(seen).invert())
        .multiply(matrixOfState(now));
      Object.assign(rest, parent || unshifted.determinant() === 0 ? restNow : withMatrix(restNow, unshifted));
    }
    return hasChanges;
  }

  #write(node: ModelNode, state: NodeState): void {
    const { object, index } = node;
    const { position, quaternion, scale, weights, visible } = differences(state, this.#seen[index]);
    if (position) object.position.copy(position);
    if (quaternion) object.quaternion.copy(quaternion);
    if (scale) object.scale.copy(scale);
    if (!object.matrixAutoUpdate && (position ?? quaternion ?? scale))
      object.matrix.copy(matrixOfState(state));
    if (weights) setWeights(node, weights);
    if (visible !== undefined) object.visible = visible;
    this.#seen[index] = stateOf(object);
  }
}

/** What `state` has that `other` has not. */
function differences(state: NodeState, other: NodeState): Partial<NodeState> {
  const { position, quaternion, scale, weights, visible } = state;
  return {
    ...(!position.equals(other.position) && { position }),
    ...(!quaternion.equals(other.quaternion) && { quaternion }),
    ...(!scale.equals(other.scale) && { scale }),
    ...(weights.some((weight, at) => weight !== other.weights[at]) && { weights }),
    ...(visible !== other.visible && { visible }),
  };
}

/** The state with the pose of a matrix. What differs only by rounding stays exactly as it is. */
function withMatrix(state: NodeState, matrix: Matrix4): NodeState {
  const former = matrixOfState(state).elements;
  const differsAt = (at: number): boolean =>
    Math.abs(matrix.elements[at] - former[at]) > 1e-9 * (1 + Math.abs(former[at]));
  const position = state.position.clone();
  const quaternion = state.quaternion.clone();
  const scale = state.scale.clone();
  matrix.decompose(position, quaternion, scale);
  const isTurned = [0, 1, 2, 4, 5, 6, 8, 9, 10].some(differsAt);
  return {
    ...state,
    ...([12, 13, 14].some(differsAt) && { position }),
    ...(isTurned && { quaternion }),
    ...(isTurned && scale.distanceTo(state.scale) > 1e-9 * scale.length() && { scale }),
  };
}
