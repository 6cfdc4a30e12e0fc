import { field } from '../../document/fields';
import { defineControl } from './define-control';

export const image = defineControl({
  type: 'image',
  description: 'A picture, fitted into its place.',
  size: [96, 96],
  isHollow: true,
  fields: {
    source: field.file(['png', 'jpg', 'jpeg', 'webp', 'gif'], { label: 'File' }),
    text: field.text('', { label: 'Description', help: 'For those who cannot see it.' }),
  },
});
