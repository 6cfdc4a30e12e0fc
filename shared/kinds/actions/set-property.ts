import { InputError } from '../../base/input-error';
import { field } from '../../document/fields';
import { entryOf } from '../../base/json';
import type { Item } from '../../stage/item';
import { defineAction } from '../common/define-action';

export const setProperty = defineAction({
  type: 'setProperty',
  description: 'Gives a value to any slot or field of a widget.',
  fields: {
    target: field.reference('widgets', undefined, { help: 'The widget to change.' }),
    property: {
      ...field.text('radius', { help: 'The name of a slot, or else of a field.' }),
      optionsFor(action: Item) {
        const kind = action.find(action.props.target as string | undefined)?.kind;
        return Object.keys({ ...kind?.slots, ...kind?.fields })
          .filter((name) => name !== 'parent')
          .sort();
      },
    },
  },
  drives: (action) => [action.find(action.props.target)],
  slots: {
    value: {
      type: 'any',
      help: 'The value to give.',
      read(action) {
        const { target, property } = action.props;
        const widget = action.find(target);
        const slot = widget?.ports.find('slots', property);
        return slot ? action.stage.transitions.valueOf(slot) : widget && entryOf(widget.props, property);
      },
      receive(action, value) {
        const { target, property } = action.props;
        const widget = action.find(target);
        const slot = widget && entryOf(widget.kind.slots, property);
        if (slot && !(slot.yieldsToField && property in widget.kind.fields)) widget.send(property, value);
        else if (property === 'parent') throw new InputError(`"${action.id}" cannot set a parent.`);
        else widget?.set({ [property]: value });
      },
    },
  },
});
