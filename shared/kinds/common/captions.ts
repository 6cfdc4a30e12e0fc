import { field, type PropsOf } from '../../document/fields';
import type { Triple } from '../../document/scene';
import { formatValue } from '../../document/values';
import type { Part } from '../../stage/parts';
import { decimalsField, decimalsHelp } from './decimals';
import { storedNumber } from './quantities';

/** A label above a point of the widget's own space. There is none for empty text. */
export function labelAt(center: Triple, text: string, fades?: boolean): Part[] {
  return text === '' ? [] : [{ shape: 'label', center, text, ...(fades && { fades }) }];
}

export const fadesField = field.boolean(false, {
  label: 'Fades behind models',
  help: 'Its text fades while a model lies between it and the camera.',
});

/** The fields of a widget that shows a number. */
export const unitFields = {
  unit: field.text('', { help: 'Written after the number that is shown, such as mm.' }),
  decimals: decimalsField,
};

/** The fields of a widget that shows a length of the scene. */
export const measureFields = {
  ...unitFields,
  unitsPerLength: field.number(1, {
    positive: true,
    label: 'Unit scale',
    help: 'What is shown is multiplied by this. Use 1000 to show a scene in metres as mm.',
  }),
};

export function withUnit(
  value: number,
  { unit, decimals, unitsPerLength = 1 }: PropsOf<typeof unitFields> & { readonly unitsPerLength?: number },
): string {
  return `${formatValue(value * unitsPerLength, decimals)} ${unit}`.trim();
}

export const decimalsQuantity = storedNumber('decimals', decimalsHelp);

/** For the numbers among `measureFields`. */
export const measureQuantities = {
  unitsPerLength: storedNumber('unitsPerLength', 'Its unit scale, which multiplies what is shown.'),
  decimals: decimalsQuantity,
};
