import { field, type PropsOf } from '../../document/fields';
import { formatValue } from '../../document/values';
import { stores } from '../../stage/kind';
import type { Widget } from '../../stage/widget';
import { fadesField, measureFields } from '../common/captions';
import { defineWidget } from '../common/define-widget';
import { portsFor, storedNumber } from '../common/quantities';
import { trackFraction } from '../common/staying';

const sizeHelp = 'The height of the font, in pixels.';

const fields = {
  text: field.text('', {
    help: 'The text to show. A wired value stands in place of {}, or else after the text.',
  }),
  ...measureFields,
  separator: field.text(' × ', { help: 'Written between the three numbers of a size or a point.' }),
  fontSize: field.number(14, { min: 6, max: 96, step: 1, unit: 'px', help: sizeHelp }),
  lift: field.number(0, { step: 1, unit: 'px', help: 'How far above its position it stands, in pixels.' }),
  background: field.boolean(true, { help: 'Draws a dark plate behind the text.' }),
  fades: fadesField,
  onTop: field.boolean(true, {
    section: 'Look',
    help: 'Picked before everything else. Text is always drawn in front.',
  }),
};

type TextLabel = Widget<PropsOf<typeof fields>, { readonly value?: unknown }>;

function valueText({
  props: { unit, decimals, unitsPerLength, separator },
  inputs: { value },
}: TextLabel): string | undefined {
  if (value === undefined) return undefined;
  const parts: unknown[] = Array.isArray(value) ? value : [value];
  if (!parts.every((part) => typeof part === 'number')) return formatValue(value, decimals);
  return `${parts.map((part) => formatValue(part * unitsPerLength, decimals)).join(separator)} ${unit}`.trim();
}

/** With neither text nor a value, it shows its id, so that it can still be seen and picked. */
function textOf(label: TextLabel): string {
  const { text } = label.props;
  const value = valueText(label);
  if (text.includes('{}')) return text.replace('{}', () => value ?? '–');
  return text === '' && value === undefined ? label.id : `${text} ${value ?? ''}`.trim();
}

const ports = portsFor<TextLabel>({
  fontSize: storedNumber('fontSize', sizeHelp),
  fraction: trackFraction,
});

const textLabel = defineWidget({
  type: 'textLabel',
  description: 'Text in the scene, or a readout of any value. It faces the camera and keeps its size.',
  color: '#ffffff',
  fields,
  inputs: { value: 'any' },
  inputHelp: { value: 'What it shows. Numbers and vectors get the unit.' },
  parts(label) {
    const { fontSize, lift, background, fades } = label.props;
    const text = textOf(label);
    const style = { size: fontSize, lift, hasBackground: background };
    return text === '' ? [] : [{ shape: 'label', name: 'text', center: [0, 0, 0], text, style, fades }];
  },
  signals: { textChanged: { type: 'text', help: 'All that it shows.', read: textOf }, ...ports.signals },
  slots: { text: stores('text', 'text', 'Sets its text. The value stands in place of {}.'), ...ports.slots },
});

export const kinds = [textLabel];
