import type { Fields } from './fields';
import type { Findings } from './problems';
import type { ComponentData, ItemData, ItemList } from './scene';
import type { ValueType } from './values';

interface SlotOutline {
  readonly type: ValueType;
  /** What is wrong with a value of the right type that a scene holds for it. */
  problemWith?(value: never, data: ItemData): string | undefined;
}

/** What reading, checking and editing a scene need to know about a kind. */
export interface KindOutline {
  readonly list: ItemList;
  readonly type: string;
  readonly fields: Fields;
  readonly signals: Readonly<Record<string, { readonly type: ValueType }>>;
  readonly slots: Readonly<Record<string, SlotOutline>>;
  readonly defaults: object;
  /** More slots, which follow from an item's fields. */
  slotsFor?(props: Readonly<Record<string, unknown>>): KindOutline['slots'];
}

/** All the slots of an item with this data. */
export function slotsOf<Kind extends KindOutline>(kind: Kind, data: object): Kind['slots'] {
  return kind.slotsFor ? { ...kind.slotsFor({ ...kind.defaults, ...data }), ...kind.slots } : kind.slots;
}

/** How large some contents are once their components are expanded. */
export interface Measure {
  readonly items: number;
  /** The longest line of parents. */
  readonly depth: number;
  /** How deep components lie within components. */
  readonly nesting: number;
}

/** The kinds that a scene may use. It never changes: adding components gives a new catalog. */
export interface KindCatalog<Kind extends KindOutline = KindOutline> {
  find(list: ItemList, type: string): Kind | undefined;
  of(list: ItemList): Kind[];
  /** An unknown type gets a stand-in kind, whose items keep their data and do nothing. */
  orUnknown(list: ItemList, type: string): Kind;
  /** The same kinds, plus one for each of these components. */
  withComponents(components: readonly ComponentData[]): KindCatalog<Kind>;
  /** Checks a scene's components, and gives a function that tells how large an instance is. Missing if it knows none. */
  checkComponents?(
    components: readonly ComponentData[],
    findings: Findings,
  ): (type: string) => Measure | undefined;
}
