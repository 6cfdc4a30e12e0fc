import { field } from '../scene/fields';
import { entryOf } from '../scene/json';
import { defineAction } from './action-kind';

export const setProperty = defineAction({
  type: 'setProperty',
  description: 'Gives a value to any slot or field of a widget.',
  fields: {
    target: field.reference('widgets'),
    property: field.text('radius', { help: 'The name of a slot, or else of a field.' }),
  },
  slots: {
    value: {
      type: 'any',
      receive(action, value) {
        const { target, property } = action.props;
        const widget = action.find(target);
        if (widget && entryOf(widget.kind.slots, property)) widget.send(property, value);
        else widget?.set({ [property]: value });
      },
    },
  },
});
