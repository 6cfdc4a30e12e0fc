import type { KindCatalog } from '../document/kind-catalog';
import { limits } from '../document/limits';
import { type ComponentData, componentIdOf, componentType, type ItemList } from '../document/scene';
import { defineItem, type Kind } from '../stage/kind';
import type { defineComponent } from './common/define-component';
import { defineWidget } from './common/define-widget';

interface Derived {
  readonly data: ComponentData;
  readonly uses: readonly Kind[];
  readonly kind: Kind;
}

const keyOf = (list: ItemList, type: string): string => `${list} ${type}`;

/** The kinds that a stage knows. It never changes; adding to it gives another. */
export class Kinds implements KindCatalog<Kind> {
  readonly #own: ReadonlyMap<string, Kind>;
  #components = new Map<string, Derived>();
  #unknown = new Map<string, Kind>();

  /** A later kind takes the place of an earlier one of its type. Without `kindOfComponent`, it knows no components. */
  constructor(
    kinds: readonly Kind[],
    private readonly kindOfComponent?: typeof defineComponent,
  ) {
    this.#own = new Map(kinds.map((kind) => [keyOf(kind.list, kind.type), kind]));
  }

  find(list: ItemList, type: string): Kind | undefined {
    return (
      this.#own.get(keyOf(list, type)) ?? (list === 'widgets' ? this.#components.get(type)?.kind : undefined)
    );
  }

  of(list: ItemList): Kind[] {
    const components = Array.from(this.#components.values(), ({ kind }) => kind);
    return [...this.#own.values(), ...components].filter((kind) => kind.list === list);
  }

  orUnknown(list: ItemList, type: string): Kind {
    const known = this.find(list, type) ?? this.#unknown.get(keyOf(list, type));
    if (known) return known;
    const spec = {
      type,
      label: type,
      description: 'A kind that this version does not know. It is kept as it is.',
    };
    const kind = list === 'widgets' ? defineWidget(spec) : defineItem(list, spec);
    this.#unknown.set(keyOf(list, type), kind);
    return kind;
  }

  /**
   * A component keeps its kind while neither it nor any component that it uses changes, so its instances are not
   * made anew.
   */
  withComponents(components: readonly ComponentData[]): Kinds {
    const { kindOfComponent } = this;
    if (!kindOfComponent) return this;
    const next = new Kinds([...this.#own.values()], kindOfComponent);
    next.#unknown = this.#unknown;
    const waiting = new Map(components.map((data) => [data.id, data]));
    const derive = (id: string | undefined, depth: number): void => {
      const data = id === undefined ? undefined : waiting.get(id);
      if (!data || depth > limits.componentDepth) return;
      waiting.delete(data.id);
      for (const { type } of data.widgets ?? []) derive(componentIdOf(type), depth + 1);
      const uses = (data.widgets ?? []).map(({ type }) => next.orUnknown('widgets', type));
      const former = this.#components.get(componentType(data.id));
      const isSame = former?.data === data && uses.every((kind, i) => kind === former.uses[i]);
      next.#components.set(
        componentType(data.id),
        isSame ? former : { data, uses, kind: kindOfComponent(data, next) },
      );
    };
    for (const { id } of components) derive(id, 0);
    return next;
  }
}
