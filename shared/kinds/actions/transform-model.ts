import { MathUtils, Quaternion } from 'three';
import { field } from '../../document/fields';
import { rotationOf, vectorOf } from '../../stage/pose';
import { defineAction } from '../common/define-action';

export const transformModel = defineAction({
  type: 'transformModel',
  description: 'Moves, turns and scales a model or any other widget.',
  fields: {
    target: field.reference('widgets'),
    axis: field.direction([0, 1, 0], { help: 'What `angle` turns about, in world space.' }),
  },
  drives: (action) => [action.find(action.props.target)],
  slots: {
    position: {
      type: 'vector',
      receive: (action, point) => action.find(action.props.target)?.send('position', point),
    },
    rotation: {
      type: 'rotation',
      receive: (action, turn) => action.find(action.props.target)?.send('rotation', turn),
    },
    scale: {
      type: 'vector',
      receive: (action, scale) => action.find(action.props.target)?.send('scale', scale),
    },
    angle: {
      type: 'number',
      help: 'In degrees.',
      receive(action, degrees) {
        const axis = vectorOf(action.props.axis).normalize();
        action.send(
          'rotation',
          rotationOf(new Quaternion().setFromAxisAngle(axis, MathUtils.degToRad(degrees))),
        );
      },
    },
    size: {
      type: 'number',
      help: 'The same scale along all axes.',
      receive(action, size) {
        const scale = Math.max(size, 1e-6);
        action.send('scale', [scale, scale, scale]);
      },
    },
  },
});
