import { field } from '../../document/fields';
import { stores } from '../../stage/kind';
import { vectorOf } from '../../stage/pose';
import { defineAction } from '../common/define-action';
import { requireApart, runRig, widgetOf } from './driver';
import { enabledField, enabledSlot } from './enabled';

const offsetHelp = 'From the target to the widget, in world units.';

export const follow = defineAction({
  type: 'follow',
  description: 'Keeps a widget at another, or at an offset from it, without making it a child.',
  fields: {
    widget: field.reference('widgets', undefined, { help: 'The widget that is moved.' }),
    target: field.reference('widgets', undefined, { help: 'The widget that it follows.' }),
    offset: field.vector([0, 0, 0], { help: offsetHelp }),
    turns: field.boolean(false, {
      label: 'Turns with it',
      help: "The widget and the offset take the target's rotation too.",
    }),
    enabled: enabledField,
  },
  slots: { offset: stores('offset', 'vector', offsetHelp), enabled: enabledSlot },
  sources: (rig) => [rig.find(rig.props.target), rig.find(rig.props.widget)],
  drives: (rig) => [rig.find(rig.props.widget)],
  settle(rig) {
    const widget = widgetOf(rig, rig.props.widget);
    const target = widgetOf(rig, rig.props.target);
    runRig(rig, (driver) => {
      if (!widget || !target) return;
      requireApart(rig, widget, target);
      const offset = vectorOf(rig.props.offset);
      if (rig.props.turns) {
        offset.applyQuaternion(target.rotation);
        driver.turn(widget, target.rotation);
      }
      driver.move(widget, offset.add(target.position));
    });
  },
});
