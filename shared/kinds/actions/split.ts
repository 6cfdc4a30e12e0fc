import { defineAction } from '../common/define-action';

export const split = defineAction({
  type: 'split',
  label: 'Split vector',
  description: 'Takes a vector apart into three numbers.',
  inputs: { vector: 'vector' },
  inputHelp: { vector: 'The vector to take apart.' },
  signals: {
    xChanged: { type: 'number', help: 'Its first part.', read: ({ inputs }) => inputs.vector?.[0] },
    yChanged: { type: 'number', help: 'Its second part.', read: ({ inputs }) => inputs.vector?.[1] },
    zChanged: { type: 'number', help: 'Its third part.', read: ({ inputs }) => inputs.vector?.[2] },
  },
});
