import { field } from '../../document/fields';
import { defineAction } from '../common/define-action';

export const join = defineAction({
  type: 'join',
  label: 'Join vector',
  description: 'Makes a vector of three numbers.',
  fields: { fallback: field.vector([0, 0, 0], { help: 'For the parts that have no wire.' }) },
  inputs: { x: 'number', y: 'number', z: 'number' },
  signals: {
    vectorChanged: {
      type: 'vector',
      read: ({
        inputs,
        props: {
          fallback: [x, y, z],
        },
      }) => [inputs.x ?? x, inputs.y ?? y, inputs.z ?? z],
    },
  },
});
