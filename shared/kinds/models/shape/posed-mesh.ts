import { Box3, type BufferGeometry, Matrix4, Vector3 } from 'three';
import type { ModelMesh } from './model-shape';
import type { NodePose } from './node-pose';

/** A mesh's points in one pose. */
export interface PosedPoints {
  readonly count: number;
  /** From the points to the model's own coordinates. */
  readonly matrix: Matrix4;
  /** Three numbers to a point, where a skin or morph targets have moved them from those of the geometry. */
  readonly moved: Float32Array | undefined;
  read(index: number, into: Vector3): Vector3;
}

const posedPoints = new WeakMap<NodePose, Map<ModelMesh, PosedPoints>>();

export function pointsOf(mesh: ModelMesh, pose: NodePose): PosedPoints {
  const ofPose = posedPoints.get(pose) ?? new Map<ModelMesh, PosedPoints>();
  const points = ofPose.get(mesh) ?? placePoints(mesh, pose);
  posedPoints.set(pose, ofPose.set(mesh, points));
  return points;
}

function placePoints(mesh: ModelMesh, pose: NodePose): PosedPoints {
  const { node, geometry, instance, joints } = mesh;
  const positions = geometry.getAttribute('position');
  const morphed = morphedPoints(geometry, pose.states[node.index].weights);
  const moved = joints ? skinnedPoints(geometry, joints, pose, morphed) : morphed;
  const ofNode = pose.matrices[node.index];
  return {
    count: positions.count,
    // A skin follows its joints alone, wherever its own node is.
    matrix: joints ? new Matrix4() : instance ? ofNode.clone().multiply(instance) : ofNode,
    moved,
    read: (index, into) =>
      moved ? into.fromArray(moved, 3 * index) : into.fromBufferAttribute(positions, index),
  };
}

function morphedPoints(geometry: BufferGeometry, weights: readonly number[]): Float32Array | undefined {
  const targets = geometry.morphAttributes.position;
  if (!targets?.some((_, at) => weights[at])) return undefined;
  const positions = geometry.getAttribute('position');
  const moved = new Float32Array(3 * positions.count);
  const point = new Vector3();
  const base = new Vector3();
  const offset = new Vector3();
  for (let index = 0; index < positions.count; index++) {
    point.copy(base.fromBufferAttribute(positions, index));
    for (const [at, target] of targets.entries()) {
      if (!weights[at]) continue;
      offset.fromBufferAttribute(target, index);
      point.addScaledVector(geometry.morphTargetsRelative ? offset : offset.sub(base), weights[at]);
    }
    point.toArray(moved, 3 * index);
  }
  return moved;
}

function skinnedPoints(
  geometry: BufferGeometry,
  joints: NonNullable<ModelMesh['joints']>,
  pose: NodePose,
  morphed: Float32Array | undefined,
): Float32Array {
  const { position, skinIndex, skinWeight } = geometry.attributes;
  const matrices = joints.map(({ node, matrix }) => pose.matrices[node.index].clone().multiply(matrix));
  const moved = new Float32Array(3 * position.count);
  const base = new Vector3();
  const share = new Vector3();
  const point = new Vector3();
  for (let index = 0; index < position.count; index++) {
    if (morphed) base.fromArray(morphed, 3 * index);
    else base.fromBufferAttribute(position, index);
    point.setScalar(0);
    for (let slot = 0; slot < 4; slot++) {
      const weight = skinWeight.getComponent(index, slot);
      const matrix = matrices.at(skinIndex.getComponent(index, slot));
      if (weight !== 0 && matrix) point.addScaledVector(share.copy(base).applyMatrix4(matrix), weight);
    }
    point.toArray(moved, 3 * index);
  }
  return moved;
}

/** The joint that has the most say over a point of a skin. For any other mesh, its node. */
export function nodeOfPoint({ node, geometry, joints }: ModelMesh, index: number): ModelMesh['node'] {
  if (!joints) return node;
  const { skinIndex, skinWeight } = geometry.attributes;
  const weights = [0, 1, 2, 3].map((slot) => skinWeight.getComponent(index, slot));
  return joints.at(skinIndex.getComponent(index, weights.indexOf(Math.max(...weights))))?.node ?? node;
}

/** Grows a box by each point that is wanted, after `transform` has taken it on from the model's coordinates. */
export function addPoints(
  box: Box3,
  points: PosedPoints,
  transform = new Matrix4(),
  isWanted?: (index: number) => boolean,
): Box3 {
  const matrix = transform.clone().multiply(points.matrix);
  const point = new Vector3();
  for (let index = 0; index < points.count; index++)
    if (isWanted?.(index) ?? true) box.expandByPoint(points.read(index, point).applyMatrix4(matrix));
  return box;
}

const boxes = new WeakMap<object, { version: number; box: Box3 }>();

/** Around the points as they are before `matrix`. */
export function boxOf(mesh: ModelMesh, points: PosedPoints): Box3 {
  const key = points.moved ?? mesh.geometry.getAttribute('position');
  const version = versionOf(mesh.geometry);
  const known = boxes.get(key);
  if (known?.version === version) return known.box;
  const box = addPoints(new Box3(), { ...points, matrix: new Matrix4() });
  boxes.set(key, { version, box });
  return box;
}

/** It grows whenever an application changes the points of its own geometry. */
export function versionOf(geometry: BufferGeometry): number {
  const positions = geometry.getAttribute('position');
  return 'data' in positions ? positions.data.version : positions.version;
}
