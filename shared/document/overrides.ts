import { type ComponentData, type ItemData, type ItemList, splitPort } from './scene';
import type { Field } from './fields';
import { changed, entryOf, isRecord } from '../base/json';
import type { KindCatalog } from './kind-catalog';

/** An instance can override any field but those that name another item or a file. */
export function canOverride(name: string, field: Field | undefined): boolean {
  return !['id', 'type', 'parent'].includes(name) && field?.type !== 'reference' && field?.type !== 'file';
}

/** A definition as one instance shows it. Overrides are values by `id.field` of the pieces. */
export function overridden(component: ComponentData, overrides: unknown, kinds: KindCatalog): ComponentData {
  const entries = Object.entries(isRecord(overrides) ? overrides : {}).map(
    ([port, value]) => [...splitPort(port), value] as const,
  );
  const inList = (list: ItemList, pieces: readonly ItemData[] = []): ItemData[] =>
    pieces.map((piece) => {
      const { fields } = kinds.orUnknown(list, piece.type);
      const own = entries.filter(([id, name]) => id === piece.id && canOverride(name, entryOf(fields, name)));
      return own.length === 0 ? piece : changed(piece, Object.fromEntries(own.map(([, ...entry]) => entry)));
    });
  return {
    ...component,
    widgets: inList('widgets', component.widgets),
    actions: inList('actions', component.actions),
  };
}
