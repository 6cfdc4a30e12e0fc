import { field, type Field } from '../../document/fields';
import type { SlotSpec } from '../../stage/kind';

const minSeconds = 0.01;

/** Above zero, so that a delay or timer that starts itself cannot keep the clock from moving. */
export const secondsField = (value: number, help: string): Field<number> =>
  field.number(value, { min: minSeconds, step: 0.1, unit: 's', help });

/** The slot for a `secondsField` of this name. */
export const secondsSlot = (name: string, help: string): SlotSpec => ({
  type: 'number',
  help,
  isTimingSensitive: true,
  read: ({ props }) => props[name] as number,
  receive: (action, seconds) => action.set({ [name]: Math.max(seconds, minSeconds) }),
});
