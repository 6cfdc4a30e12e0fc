import { viewFields } from '../../document/camera-fields';
import { timingFields } from '../../document/timing';
import { defineAction } from '../common/define-action';
import { fly } from './fly';

export const savedView = defineAction({
  type: 'savedView',
  description: 'A place for the camera, which it can fly to.',
  fields: { ...viewFields, ...timingFields(1) },
  slots: {
    fly: {
      type: 'trigger',
      help: "Flies the camera here. The user's own camera drag stops the flight.",
      receive(action) {
        const { position, target, up, fov, height, duration, easing } = action.props;
        const view = { position, target, up, fov, height };
        fly(action, view, { duration, easing }, () => action.emit('arrived'));
      },
    },
  },
  signals: { arrived: { type: 'trigger', help: 'A flight has reached this view.' } },
});
