import { field } from '../../document/fields';
import { defineAction } from '../common/define-action';

export const join = defineAction({
  type: 'join',
  label: 'Join vector',
  description: 'Makes a vector of three numbers.',
  fields: {
    fallback: field.vector([0, 0, 0], { help: 'The X, Y and Z that are used where nothing is wired.' }),
  },
  inputs: { x: 'number', y: 'number', z: 'number' },
  inputHelp: { x: 'The X of the vector.', y: 'The Y of the vector.', z: 'The Z of the vector.' },
  signals: {
    vectorChanged: {
      type: 'vector',
      help: 'The three numbers as one vector.',
      read: ({
        inputs,
        props: {
          fallback: [x, y, z],
        },
      }) => [inputs.x ?? x, inputs.y ?? y, inputs.z ?? z],
    },
  },
});
