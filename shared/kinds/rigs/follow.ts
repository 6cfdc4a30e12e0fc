import { field, type PropsOf } from '../../document/fields';
import { stores } from '../../stage/kind';
import { vectorOf } from '../../stage/pose';
import { defineAction } from '../common/define-action';
import { enabledField, enabledSlot } from './enabled';
import { targetHooks } from './target-hooks';

const offsetHelp = 'The offset from the target to the widget, in world units.';

const fields = {
  widget: field.reference('widgets', undefined, { help: 'The widget that is moved.' }),
  target: field.reference('widgets', undefined, { help: 'The widget that it follows.' }),
  offset: field.vector([0, 0, 0], { help: offsetHelp }),
  turns: field.boolean(false, {
    label: 'Follows rotation',
    help: "The widget and the offset take the target's rotation too.",
  }),
  enabled: enabledField,
};

export const follow = defineAction({
  type: 'follow',
  description: 'Keeps a widget at another, or at an offset from it, without making it a child.',
  fields,
  slots: { offset: stores('offset', 'vector', offsetHelp), enabled: enabledSlot },
  ...targetHooks<PropsOf<typeof fields>>((driver, widget, target, props) => {
    const offset = vectorOf(props.offset);
    if (props.turns) {
      offset.applyQuaternion(target.rotation);
      driver.turn(widget, target.rotation);
    }
    driver.move(widget, offset.add(target.position));
  }),
});
