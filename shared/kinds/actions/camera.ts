import { MathUtils } from 'three';
import { sameJson } from '../../base/json';
import { defineAction } from '../common/define-action';

export const camera = defineAction({
  type: 'camera',
  description: "Moves the camera. During a widget's drag, the move waits for the release.",
  slots: {
    position: {
      type: 'vector',
      receive({ stage }, position) {
        if (!sameJson(position, stage.camera.target)) stage.moveCamera({ position });
      },
    },
    target: {
      type: 'vector',
      receive({ stage }, target) {
        if (!sameJson(target, stage.camera.position)) stage.moveCamera({ target });
      },
    },
    fov: {
      type: 'number',
      receive: ({ stage }, fov) => stage.moveCamera({ fov: MathUtils.clamp(fov, 1, 179) }),
    },
  },
});
