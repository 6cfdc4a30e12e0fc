import { defineAction } from '../common/define-action';

export const split = defineAction({
  type: 'split',
  label: 'Split vector',
  description: 'Takes a vector apart into three numbers.',
  inputs: { vector: 'vector' },
  inputHelp: { vector: 'The vector to take apart.' },
  signals: {
    xChanged: { type: 'number', help: 'The X of the vector.', read: ({ inputs }) => inputs.vector?.[0] },
    yChanged: { type: 'number', help: 'The Y of the vector.', read: ({ inputs }) => inputs.vector?.[1] },
    zChanged: { type: 'number', help: 'The Z of the vector.', read: ({ inputs }) => inputs.vector?.[2] },
  },
});
