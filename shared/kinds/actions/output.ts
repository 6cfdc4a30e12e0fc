import { field } from '../../document/fields';
import { defineAction } from '../common/define-action';

export const output = defineAction({
  type: 'output',
  description: 'Passes values, under a name, to the application that embeds the scene.',
  fields: {
    name: field.text('', {
      label: 'Output as',
      help: 'The name that the application hears. By default, its id.',
    }),
  },
  interfaceOf: ({ props, id }) => ({ direction: 'output', name: props.name || id }),
  slots: {
    value: {
      type: 'any',
      help: 'The value to pass to the application, which hears it through `stage.output`.',
      live: true,
      receive: ({ stage, props, id }, value) => stage.emitOutput(props.name || id, value),
    },
  },
});
