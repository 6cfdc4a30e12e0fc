import { field, type Field } from '../../document/fields';

/** A length in the widget's own space, which must be more than zero. */
export const lengthField = (value: number, help?: string): Field<number> =>
  field.number(value, { positive: true, step: 0.01, help });
