import { MathUtils } from 'three';
import { sameJson } from '../../base/json';
import { defineAction } from '../common/define-action';

export const camera = defineAction({
  type: 'camera',
  description: "Moves the camera. During a widget's drag, the move waits for the release.",
  movesCamera: true,
  slots: {
    position: {
      type: 'vector',
      help: 'Where the camera stands.',
      read: ({ stage }) => stage.viewpoint.shown.position,
      receive({ stage }, position) {
        if (!sameJson(position, stage.camera.target)) stage.viewpoint.drive({ position });
      },
    },
    target: {
      type: 'vector',
      help: 'The point that it looks at.',
      read: ({ stage }) => stage.viewpoint.shown.target,
      receive({ stage }, target) {
        if (!sameJson(target, stage.camera.position)) stage.viewpoint.drive({ target });
      },
    },
    fov: {
      type: 'number',
      help: 'The vertical field of view, in degrees.',
      read: ({ stage }) => stage.viewpoint.shown.fov,
      receive: ({ stage }, fov) => stage.viewpoint.drive({ fov: MathUtils.clamp(fov, 1, 179) }),
    },
  },
});
