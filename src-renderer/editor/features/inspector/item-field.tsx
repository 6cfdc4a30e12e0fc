import type { ReactNode } from 'react';
import { inWords } from '../../../../shared/base/json';
import { page } from '../../../../shared/kinds/controls/page';
import { Control } from '../../../../shared/stage/controls/control';
import type { Item } from '../../../../shared/stage/item';
import type { KindField } from '../../../../shared/stage/kind';
import { Widget } from '../../../../shared/stage/widget';
import type { GeneratorName } from '../../../../shared/volume/generators/generate-volume';
import { reparent } from '../../core/scene/arrange';
import { remeasure } from '../../core/scene/controls';
import { nameOfAll } from '../../core/scene/selection';
import { change, stage } from '../../core/scene/store';
import { attempt } from '../../ui/notices';
import { showGenerated } from '../volumes/open-volume';
import { FieldRow } from './field-editors';

interface ItemFieldProps {
  readonly items: readonly Item[];
  readonly name: string;
  readonly field: KindField;
}

/** One field of all the selected items. A few take more than storing to do what they say. */
export function ItemField({ items, name, field }: ItemFieldProps): ReactNode {
  const label = field.label ?? inWords(name);
  const set = (item: Item, value: unknown): void => {
    if (Control.is(item) && (name === 'units' || name === 'coordinates')) remeasure(item, { [name]: value });
    else if (item.is(page) && name === 'active' && value === true) item.send('show');
    else item.set({ [name]: value });
  };
  const update = (next: (value: unknown) => unknown): void => {
    if (name === 'parent') reparent(items, stage.find((next(undefined) as string | undefined) ?? ''));
    else if (name === 'generator' && items.length === 1)
      void attempt(() => showGenerated(next(undefined) as GeneratorName, items[0].id));
    else
      change(`Change the ${label.toLowerCase()} of ${nameOfAll(items)}`, () =>
        items.forEach((item) => set(item, next(item.props[name]))),
      );
  };
  const isOutside = (id: string): boolean => {
    if (id === '') return !items.some((item) => Control.is(item));
    const other = stage.item(id);
    const line = Widget.is(other) ? [other, ...other.ancestors] : Control.is(other) ? other.line : [];
    return !line.some((each) => items.includes(each));
  };
  const options = field.optionsFor?.(items[0]);
  const shown = options?.length ? { ...field, type: 'choice' as const, options } : field;
  return (
    <FieldRow
      label={label}
      field={shown}
      values={items.map(({ props }) => props[name])}
      update={update}
      offers={name === 'parent' ? isOutside : undefined}
    />
  );
}
