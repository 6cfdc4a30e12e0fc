import type { ReactNode } from 'react';
import { inWords } from '../../../../shared/base/json';
import type { Item } from '../../../../shared/stage/item';
import type { KindField } from '../../../../shared/stage/kind';
import { useEditor } from '../../core/editor-context';
import { FieldRow } from '../../core/fields/field-editors';
import { canBeParent, setField } from './set-field';

interface ItemFieldProps {
  readonly items: readonly Item[];
  readonly name: string;
  readonly field: KindField;
}

/** One field of all the selected items. */
export function ItemField({ items, name, field }: ItemFieldProps): ReactNode {
  const editor = useEditor();
  const options = field.optionsFor?.(items[0]);
  const shown = options?.length ? { ...field, type: 'choice' as const, options } : field;
  return (
    <FieldRow
      label={field.label ?? inWords(name)}
      field={shown}
      values={items.map(({ props }) => props[name])}
      update={(next) => setField(editor, items, name, next)}
      offers={name === 'parent' ? (id) => canBeParent(editor, items, id) : undefined}
    />
  );
}
