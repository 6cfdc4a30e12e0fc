import { field } from '../../document/fields';
import { stores } from '../../stage/kind';
import { defineControl } from './define-control';

export const textField = defineControl({
  type: 'textField',
  description: 'Takes a line of text.',
  size: [160, 28],
  fields: {
    text: field.text('Text', { label: 'Placeholder', help: 'The hint that is shown while it is empty.' }),
    value: field.text('', { help: 'The text that it holds.' }),
  },
  click: () => undefined,
  key(control, key) {
    const { value } = control.props;
    if (key === 'Enter') control.emit('submitted', value);
    else if (key === 'Backspace') control.use({ value: value.replace(/.$/u, '') });
    else if (/^.$/u.test(key)) control.use({ value: value + key });
    else return false;
    return true;
  },
  signals: {
    valueChanged: { type: 'text', help: 'Its text, after every key.', read: ({ props }) => props.value },
    submitted: { type: 'text', help: 'Its text, when Enter is pressed.' },
  },
  slots: { value: stores('value', 'text', 'Changes its text.') },
});
