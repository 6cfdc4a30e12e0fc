import { field } from '../../document/fields';
import type { Control } from '../../stage/controls/control';
import { stores } from '../../stage/kind';
import { defineControl } from './define-control';

export const isActivationKey = (key: string): boolean => key === 'Enter' || key === ' ';

function press(control: Control): void {
  control.emit('clicked');
  control.use();
}

export const button = defineControl({
  type: 'button',
  description: 'Triggers something.',
  size: [96, 28],
  fields: {
    text: field.text('Button', { help: 'What it says.' }),
    shortcut: field.text('', { help: 'A key that presses it while the focus is in its panel or page.' }),
  },
  click: press,
  key(control, key) {
    if (isActivationKey(key)) press(control);
    return isActivationKey(key);
  },
  signals: { clicked: { type: 'trigger', help: 'It was pressed and released, or its key was pressed.' } },
  slots: { text: stores('text', 'text', 'Changes what it says.') },
});

/** Presses the first button within a page or panel that has this key as its shortcut. */
export function pressShortcut(holder: Control, key: string): boolean {
  return holder.children.some((child) => {
    if (!child.props.visible || !child.enabled) return false;
    if (child.kind !== button || child.props.shortcut !== key) return pressShortcut(child, key);
    press(child);
    return true;
  });
}
