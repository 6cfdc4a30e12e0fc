import { field } from '../../document/fields';
import type { Item } from '../../stage/item';
import { inputSlot } from '../../stage/kind';
import { defineAction } from '../common/define-action';

const isOpen = ({ inputs, props }: Item): boolean => (inputs.open ?? props.open) === true;

export const gate = defineAction({
  type: 'gate',
  description: 'Lets events and values through only while it is open.',
  fields: { open: field.boolean(true, { help: 'Whether it is open while nothing is wired to `open`.' }) },
  inputs: { value: 'any' },
  inputHelp: { value: 'A value to let through. The latest goes through when the gate opens.' },
  slots: {
    open: { ...inputSlot('open', 'boolean', 'Opens and shuts it.'), isTimingSensitive: true },
    trigger: {
      type: 'trigger',
      help: 'An event to let through.',
      receive: (action, value) => action.emit(isOpen(action) ? 'passed' : 'blocked', value),
    },
  },
  settle(action) {
    if (isOpen(action)) action.remember({ value: action.inputs.value });
  },
  signals: {
    passed: { type: 'any', help: 'The event, if it came while the gate was open.' },
    blocked: { type: 'any', help: 'The event, if it came while the gate was shut.' },
    valueChanged: {
      type: 'any',
      appliesAtStart: true,
      help: 'The last value that was let through.',
      read: (action) => (isOpen(action) ? action.inputs.value : action.memory.value),
    },
  },
});
