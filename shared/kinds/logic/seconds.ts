import { field, type Field } from '../../document/fields';

/** Above zero, so that a delay or timer that starts itself cannot keep the clock from moving. */
export const secondsField = (value: number, help: string): Field<number> =>
  field.number(value, { min: 0.01, step: 0.1, unit: 's', help });
