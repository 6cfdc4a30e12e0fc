import { field } from '../../document/fields';
import { stores } from '../../stage/kind';
import { isActivationKey } from './button';
import { defineControl } from './define-control';

export const toggle = defineControl({
  type: 'toggle',
  description: 'Switches something on and off.',
  size: [140, 24],
  fields: {
    text: field.text('Toggle', { help: 'The text beside the switch.' }),
    value: field.boolean(false, { help: 'Whether it is on.' }),
  },
  click: (control) => control.use({ value: !control.props.value }),
  key(control, key) {
    if (isActivationKey(key)) control.use({ value: !control.props.value });
    return isActivationKey(key);
  },
  signals: {
    valueChanged: { type: 'boolean', help: 'True while it is on.', read: ({ props }) => props.value },
  },
  slots: { value: stores('value', 'boolean', 'Switches it on or off.') },
});
