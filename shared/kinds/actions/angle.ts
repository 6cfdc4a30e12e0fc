import { MathUtils, type Vector3 } from 'three';
import { tidy } from '../../base/json';
import { vectorOf } from '../../stage/pose';
import { defineAction } from '../common/define-action';

/** Exact for very small and nearly straight angles too, where an arc cosine is not. */
export function degreesAt(vertex: Vector3, start: Vector3, end: Vector3): number {
  const a = start.clone().sub(vertex);
  const b = end.clone().sub(vertex);
  return tidy(MathUtils.radToDeg(Math.atan2(a.clone().cross(b).length(), a.dot(b))), 1);
}

export const angle = defineAction({
  type: 'angle',
  description: 'Measures the angle at a vertex between two points, in degrees.',
  inputs: { start: 'vector', vertex: 'vector', end: 'vector' },
  inputHelp: {
    start: 'A point on the first arm.',
    vertex: 'Where the arms meet.',
    end: 'A point on the second arm.',
  },
  signals: {
    angleChanged: {
      type: 'number',
      help: 'The angle at the vertex, from 0 to 180 degrees.',
      read: ({ inputs: { start, vertex, end } }) =>
        start && vertex && end && degreesAt(vectorOf(vertex), vectorOf(start), vectorOf(end)),
    },
  },
});
