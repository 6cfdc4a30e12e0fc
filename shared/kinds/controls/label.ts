import { field } from '../../document/fields';
import { formatValue } from '../../document/values';
import { stores } from '../../stage/kind';
import { decimalsField } from '../common/decimals';
import { defineControl } from './define-control';

export const label = defineControl({
  type: 'label',
  description: 'Text, or a readout of any value.',
  size: [140, 24],
  isHollow: true,
  fields: {
    text: field.text('Label', {
      help: 'The text to show. A wired value stands in place of {}, or else after the text.',
    }),
    decimals: decimalsField,
    align: field.choice(['left', 'center', 'right'], { help: 'Where the text stands in its box.' }),
    follows: field.reference('widgets', undefined, {
      help: 'A widget whose place on the screen the label follows.',
    }),
  },
  inputs: { value: 'any' },
  inputHelp: { value: 'The value to show.' },
  slots: { text: stores('text', 'text', 'Changes its text.') },
});

export function textOf({
  props: { text, decimals },
  inputs: { value },
}: ReturnType<typeof label.create>): string {
  const shown = value === undefined ? undefined : formatValue(value, decimals);
  return text.includes('{}') ? text.replace('{}', () => shown ?? '–') : `${text} ${shown ?? ''}`.trim();
}
