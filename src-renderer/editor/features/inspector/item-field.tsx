import type { ReactNode } from 'react';
import { inWords } from '../../../../shared/base/json';
import type { Item } from '../../../../shared/stage/item';
import type { KindField } from '../../../../shared/stage/kind';
import { useEditor } from '../../core/editor-context';
import { FieldRow } from '../../core/fields/field-editors';
import { LimitRows, limitPairOf } from '../../core/fields/limit-rows';
import { canBeParent, setField, setLimits } from './set-field';
import { valueLimitsOf } from './value-limits';

interface ItemFieldProps {
  readonly items: readonly Item[];
  readonly name: string;
  readonly field: KindField;
}

/** One field of all the selected items. */
function ItemField({ items, name, field }: ItemFieldProps): ReactNode {
  const editor = useEditor();
  const options = field.optionsFor?.(items[0]);
  const shown = options?.length
    ? { ...field, type: 'choice' as const, options }
    : { ...field, ...valueLimitsOf(items, name) };
  return (
    <FieldRow
      label={field.label ?? inWords(name)}
      field={shown}
      values={items.map(({ props }) => props[name])}
      update={(next) => setField(editor, items, name, next)}
      offers={(id) =>
        name === 'parent'
          ? canBeParent(editor, items, id)
          : items.some((item) => item.id !== id || item.props[name] === id)
      }
    />
  );
}

interface ItemFieldsProps {
  readonly items: readonly Item[];
  readonly fields: Readonly<Record<string, KindField>>;
}

/** A row for each of these fields. A lower and an upper limit are edited together. */
export function ItemFields({ items, fields }: ItemFieldsProps): ReactNode {
  const editor = useEditor();
  return Object.entries(fields).map(([name, field]) => {
    const pair = limitPairOf(fields, name);
    if (!pair) return <ItemField key={name} items={items} name={name} field={field} />;
    return (
      name === pair[0] && (
        <LimitRows
          key={name}
          limits={pair.map((each) => ({ label: fields[each].label ?? inWords(each), field: fields[each] }))}
          values={items.map(({ props }) => pair.map((each) => props[each] as number | undefined))}
          update={(next) => setLimits(editor, items, pair, next)}
        />
      )
    );
  });
}
