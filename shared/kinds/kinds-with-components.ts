import { checkComponents } from '../document/components-check';
import type { Measure } from '../document/kind-catalog';
import { limits } from '../document/limits';
import type { Findings } from '../document/problems';
import { type ComponentData, componentIdOf, componentType, type ItemList } from '../document/scene';
import type { Kind } from '../stage/kind';
import { defineComponent } from './common/define-component';
import { Kinds } from './kinds';

interface Derived {
  readonly data: ComponentData;
  readonly uses: readonly Kind[];
  readonly kind: Kind;
}

/** Kinds, with one more for each component of a scene. An application loads this only for a scene that has any. */
export class KindsWithComponents extends Kinds {
  readonly #components = new Map<string, Derived>();

  override find(list: ItemList, type: string): Kind | undefined {
    return super.find(list, type) ?? (list === 'widgets' ? this.#components.get(type)?.kind : undefined);
  }

  override of(list: ItemList): Kind[] {
    const components = list === 'widgets' ? Array.from(this.#components.values(), ({ kind }) => kind) : [];
    return [...super.of(list), ...components];
  }

  /**
   * A component keeps its kind while neither it nor any component that it uses changes, so its instances are not
   * made anew.
   */
  override withComponents(components: readonly ComponentData[]): KindsWithComponents {
    const next = new KindsWithComponents(this.kinds, this.unknown);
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
        isSame ? former : { data, uses, kind: defineComponent(data, next) },
      );
    };
    for (const { id } of components) derive(id, 0);
    return next;
  }

  checkComponents(
    components: readonly ComponentData[],
    findings: Findings,
  ): (type: string) => Measure | undefined {
    return checkComponents(components, this, findings);
  }
}
