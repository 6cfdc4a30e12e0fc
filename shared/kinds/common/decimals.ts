import { field } from '../../document/fields';

export const decimalsHelp = 'The most digits that are shown after the decimal point.';

/** The field `decimals` of every widget and control that shows a number. */
export const decimalsField = field.number(2, { integer: true, min: 0, max: 12, step: 1, help: decimalsHelp });
