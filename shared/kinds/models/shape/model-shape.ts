import type { AnimationClip, BufferGeometry, InstancedMesh, Mesh, Object3D, SkinnedMesh } from 'three';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { InputError } from '../../../base/input-error';

/** How a node stands within its parent. */
export interface NodeState {
  readonly position: Vector3;
  readonly quaternion: Quaternion;
  readonly scale: Vector3;
  /** Of its morph targets. */
  readonly weights: number[];
  visible: boolean;
}

export interface ModelNode {
  /** Its place among the model's nodes, where parents come before their children. */
  readonly index: number;
  readonly name: string;
  /** False for what only holds the file's nodes together, or draws one material of a node. */
  readonly canBePart: boolean;
  readonly parent: ModelNode | undefined;
  readonly children: ModelNode[];
  /** As the file has it. */
  readonly rest: NodeState;
  readonly object: Object3D;
}

/** Geometry that a node draws. An instanced mesh gives one for each instance. */
export interface ModelMesh {
  readonly node: ModelNode;
  readonly geometry: BufferGeometry;
  /** False for points and lines, which are drawn but not picked. */
  readonly hasTriangles: boolean;
  readonly instance?: Matrix4;
  /** For each joint: its node, and the matrix from the geometry to that node's space. */
  readonly joints?: readonly { readonly node: ModelNode; readonly matrix: Matrix4 }[];
}

/** What a model holds. It is read from a tree of three.js objects, which is never changed here. */
export interface ModelShape {
  readonly nodes: readonly ModelNode[];
  readonly meshes: readonly ModelMesh[];
  readonly clips: readonly AnimationClip[];
  /** The names of its sets of materials. */
  readonly variants: readonly string[];
  /** True for a glTF file, whose lengths are metres by its standard. */
  readonly isInMetres?: boolean;
  /** From its own coordinates to its widget's, for an object that stays where an application has put it. */
  readonly placement?: Matrix4;
}

/** The part of a glTF loader's result that a shape is read from. */
export interface LoadedGltf {
  readonly scene: Object3D;
  readonly animations: readonly AnimationClip[];
  readonly asset?: { readonly extras?: { readonly statesNoUnit?: boolean } };
}

export function shapeOfGltf(
  { scene, animations, asset }: LoadedGltf,
  variants: readonly string[],
): ModelShape {
  const isFileNode = (object: Object3D): boolean => object !== scene && 'name' in object.userData;
  const shape = shapeOfObject(scene, isFileNode);
  if (shape.meshes.length === 0) throw new InputError('The model holds no surfaces.');
  return { ...shape, clips: animations, variants, isInMetres: !asset?.extras?.statesNoUnit };
}

export function shapeOfObject(
  root: Object3D,
  canBePart: (object: Object3D) => boolean = () => true,
): ModelShape {
  const nodes = new Map<Object3D | null, ModelNode>();
  root.traverse((object) => {
    const parent = nodes.get(object.parent);
    // The glTF loader strips some characters from `name`, and keeps the file's own in `userData`.
    const fileName: unknown = object.userData.name;
    const name = (typeof fileName === 'string' && fileName) || object.name || object.type;
    const rest = stateOf(object);
    const node = {
      index: nodes.size,
      name,
      canBePart: canBePart(object),
      parent,
      children: [],
      rest,
      object,
    };
    parent?.children.push(node);
    nodes.set(object, node);
  });
  const meshes = [...nodes.values()].flatMap((node) => meshesOf(node, nodes));
  return { nodes: [...nodes.values()], meshes, clips: root.animations, variants: [] };
}

export function stateOf(object: Object3D): NodeState {
  const position = new Vector3().copy(object.position);
  const quaternion = new Quaternion().copy(object.quaternion);
  const scale = new Vector3().copy(object.scale);
  if (!object.matrixAutoUpdate) object.matrix.decompose(position, quaternion, scale);
  const weights = [...((object as Partial<Mesh>).morphTargetInfluences ?? [])];
  return { position, quaternion, scale, weights, visible: object.visible };
}

/** For the node of a mesh: its object, as something that has a material. */
export const drawableOf = ({ object }: ModelNode): Pick<Mesh, 'material'> =>
  object as unknown as Pick<Mesh, 'material'>;

/** The numbers of a node's morph targets, by their names. */
export const morphTargetsOf = ({ object }: ModelNode): Readonly<Record<string, number>> =>
  (object as Partial<Mesh>).morphTargetDictionary ?? {};

/** True also for the node itself. */
export function isWithin(node: ModelNode | undefined, ancestor: ModelNode): boolean {
  while (node && node.index > ancestor.index) node = node.parent;
  return node === ancestor;
}

function meshesOf(node: ModelNode, nodes: ReadonlyMap<Object3D | null, ModelNode>): ModelMesh[] {
  const { geometry, isMesh = false } = node.object as Partial<Mesh>;
  if (!geometry?.hasAttribute('position') || geometry.getAttribute('position').count === 0) return [];
  const mesh = { node, geometry, hasTriangles: isMesh };
  const { instanceMatrix, count = 0 } = node.object as Partial<InstancedMesh>;
  if (instanceMatrix) {
    return Array.from({ length: count }, (_, at) => ({
      ...mesh,
      instance: new Matrix4().fromArray(instanceMatrix.array, 16 * at),
    }));
  }
  const { skeleton, bindMatrix } = node.object as Partial<SkinnedMesh>;
  if (!skeleton || !bindMatrix || !skeleton.bones.every((bone) => nodes.has(bone))) return [mesh];
  const joints = skeleton.bones.map((bone, at) => ({
    node: nodes.get(bone) as ModelNode,
    matrix: skeleton.boneInverses[at].clone().multiply(bindMatrix),
  }));
  return [{ ...mesh, joints }];
}
