import type { AnimationClip } from 'three';
import type { Item } from '../../stage/item';
import { momentOf } from './playback';
import type { ModelShape } from './shape/model-shape';
import { type NodePose, poseAt } from './shape/node-pose';

const poses = new WeakMap<Item, { shape: ModelShape; clip?: AnimationClip; time?: number; pose: NodePose }>();

/** The model as its clip has it now, before any part has moved. */
export function animatedPoseOf(model: Item, shape: ModelShape): NodePose {
  const { clip, time } = momentOf(model) ?? {};
  const known = poses.get(model);
  if (known?.shape === shape && known.clip === clip && known.time === time) return known.pose;
  const pose = poseAt(shape, clip, time);
  poses.set(model, { shape, clip, time, pose });
  return pose;
}
