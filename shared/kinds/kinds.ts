import type { KindCatalog } from '../document/kind-catalog';
import type { ComponentData, ItemList } from '../document/scene';
import { defineItem, type Kind } from '../stage/kind';
import { defineWidget } from './common/define-widget';

const keyOf = (list: ItemList, type: string): string => `${list} ${type}`;

/** The kinds that a stage knows, where there are no components. It never changes. */
export class Kinds implements KindCatalog<Kind> {
  readonly #own: ReadonlyMap<string, Kind>;

  /** A later kind takes the place of an earlier one of its type. */
  constructor(
    protected readonly kinds: readonly Kind[],
    /** The stand-ins for unknown types, which catalogs that are made from each other share. */
    protected readonly unknown = new Map<string, Kind>(),
  ) {
    this.#own = new Map(kinds.map((kind) => [keyOf(kind.list, kind.type), kind]));
  }

  find(list: ItemList, type: string): Kind | undefined {
    return this.#own.get(keyOf(list, type));
  }

  of(list: ItemList): Kind[] {
    return [...this.#own.values()].filter((kind) => kind.list === list);
  }

  orUnknown(list: ItemList, type: string): Kind {
    const known = this.find(list, type) ?? this.unknown.get(keyOf(list, type));
    if (known) return known;
    const spec = {
      type,
      label: type,
      description: 'A kind that this version does not know. It is kept as it is.',
    };
    const kind = list === 'widgets' ? defineWidget(spec) : defineItem(list, spec);
    this.unknown.set(keyOf(list, type), kind);
    return kind;
  }

  /** It knows no components, so it stays as it is. */
  withComponents(components: readonly ComponentData[]): KindCatalog<Kind>;
  withComponents(): KindCatalog<Kind> {
    return this;
  }
}
