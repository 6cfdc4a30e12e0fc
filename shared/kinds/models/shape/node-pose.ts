import { type AnimationClip, Matrix4 } from 'three';
import type { ModelNode, ModelShape, NodeState } from './model-shape';

/** Where all the nodes of a model are. Each list is in the order of the nodes, and none may be changed. */
export interface NodePose {
  readonly states: readonly NodeState[];
  /** From each node's space to the model's own coordinates. */
  readonly matrices: readonly Matrix4[];
}

/** Sets one property of one node to its value at a time. */
type Channel = (states: NodeState[], time: number) => void;

const channelsOfClips = new WeakMap<AnimationClip, { nodes: readonly ModelNode[]; channels: Channel[] }>();

export const matrixOfState = ({ position, quaternion, scale }: NodeState): Matrix4 =>
  new Matrix4().compose(position, quaternion, scale);

/** The model as a clip has it at a time, or else as its file has it. */
export function poseAt({ nodes }: ModelShape, clip?: AnimationClip, time = 0): NodePose {
  const states = nodes.map(({ rest }) => rest);
  if (clip) for (const channel of channelsOf(clip, nodes)) channel(states, time);
  const matrices: Matrix4[] = [];
  for (const { index, parent } of nodes) {
    const local = matrixOfState(states[index]);
    matrices.push(parent ? local.premultiply(matrices[parent.index]) : local);
  }
  return { states, matrices };
}

function channelsOf(clip: AnimationClip, nodes: readonly ModelNode[]): Channel[] {
  const known = channelsOfClips.get(clip);
  if (known?.nodes === nodes) return known.channels;
  const targets = new Map(
    nodes.toReversed().flatMap((node) => namesOf(node).map((name) => [name, node.index])),
  );
  const channels = clip.tracks.flatMap((track): Channel | [] => {
    const dot = track.name.lastIndexOf('.');
    const index = targets.get(track.name.slice(0, dot));
    const property = track.name.slice(dot + 1);
    if (index === undefined) return [];
    const interpolant = (track as unknown as InterpolatingTrack).createInterpolant();
    if (property === 'morphTargetInfluences')
      return (states, time) =>
        (states[index] = { ...states[index], weights: Array.from(interpolant.evaluate(time)) });
    if (property !== 'position' && property !== 'quaternion' && property !== 'scale') return [];
    return (states, time) => {
      const value = states[index][property].clone().fromArray(Array.from(interpolant.evaluate(time)));
      states[index] = { ...states[index], [property]: value };
    };
  });
  channelsOfClips.set(clip, { nodes, channels });
  return channels;
}

/** Every track of three.js has this method, which its types leave out. */
interface InterpolatingTrack {
  createInterpolant(): { evaluate(time: number): ArrayLike<number> };
}

/** What a track may call a node. A track without a name is about the root. */
const namesOf = ({ object, parent }: ModelNode): string[] =>
  [object.uuid, object.name].filter(Boolean).concat(parent ? [] : ['']);
