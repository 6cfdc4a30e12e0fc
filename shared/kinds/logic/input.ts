import { field } from '../../document/fields';
import type { Item } from '../../stage/item';
import { defineAction } from '../common/define-action';

const valueOf = ({ inputs, props }: Item): unknown => inputs.value ?? props.value;

export const input = defineAction({
  type: 'input',
  description: 'Takes values, under a name, from the application that embeds the scene.',
  fields: {
    name: field.text('', {
      label: 'Input as',
      help: 'The name that the application uses. By default, its id.',
    }),
    value: field.value(0, { label: 'Initial value', help: 'Its value until the application gives one.' }),
  },
  interfaceOf: ({ props, id }) => ({ direction: 'input', name: props.name || id }),
  slots: {
    value: {
      type: 'any',
      help: 'Gives it a value, as the application does through `stage.input`.',
      read: valueOf,
      receive(action, value) {
        if (value !== undefined && value !== null) action.setInput('value', value);
        action.emit('received', value);
      },
    },
  },
  signals: {
    valueChanged: {
      type: 'any',
      appliesAtStart: true,
      help: 'The last value that it was given.',
      read: valueOf,
    },
    received: { type: 'any', help: 'Each time that it is given a value, even the same one or none.' },
  },
});
