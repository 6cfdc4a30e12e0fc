import { field } from '../../document/fields';
import { defineControl } from './define-control';

export const image = defineControl({
  type: 'image',
  description: 'A picture, fitted into its place.',
  size: [96, 96],
  isHollow: true,
  fields: {
    source: field.file(['png', 'jpg', 'jpeg', 'webp', 'gif'], {
      label: 'File',
      help: 'The PNG, JPEG, WebP or GIF file that it shows.',
    }),
    text: field.text('', {
      label: 'Description',
      help: 'What a screen reader says in place of the picture.',
    }),
  },
});
