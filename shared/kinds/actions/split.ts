import { defineAction } from '../common/define-action';

export const split = defineAction({
  type: 'split',
  label: 'Split vector',
  description: 'Takes a vector apart into three numbers.',
  inputs: { vector: 'vector' },
  signals: {
    xChanged: { type: 'number', read: ({ inputs }) => inputs.vector?.[0] },
    yChanged: { type: 'number', read: ({ inputs }) => inputs.vector?.[1] },
    zChanged: { type: 'number', read: ({ inputs }) => inputs.vector?.[2] },
  },
});
