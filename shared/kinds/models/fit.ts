import { Box3, type Matrix4 } from 'three';
import type { PropsOf } from '../../document/fields';
import type { Widget } from '../../stage/widget';
import { fitted } from '../common/fitted';
import type { fitFields } from '../common/loaded';
import type { ModelShape } from './shape/model-shape';
import { poseAt } from './shape/node-pose';
import { addPoints, pointsOf } from './shape/posed-mesh';

const bounds = new WeakMap<object, Box3>();

/** Around the points that are drawn when nothing is posed, in the model's own coordinates. */
export function restBoundsOf(shape: ModelShape): Box3 {
  // A model that is fitted to its widget keeps its first bounds, even if an application moves its nodes.
  const key = shape.placement ? shape : shape.nodes;
  const known = bounds.get(key);
  if (known) return known;
  const rest = poseAt(shape);
  const box = shape.meshes.reduce((around, mesh) => addPoints(around, pointsOf(mesh, rest)), new Box3());
  bounds.set(key, box);
  return box;
}

/** From a model's own coordinates to its widget's space. */
export function fitOf(model: Widget, shape: ModelShape): Matrix4 {
  return shape.placement ?? fitted(restBoundsOf(shape), model.props as unknown as PropsOf<typeof fitFields>);
}
