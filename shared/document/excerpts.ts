import {
  componentIdOf,
  type ComponentData,
  componentType,
  emptyScene,
  type ItemData,
  itemLists,
  type SceneData,
  splitPort,
} from './scene';
import { idsIn, mapItems, namer, renamedAll, withDescendants } from './edits';
import { sameJson } from '../base/json';
import type { KindCatalog } from './kind-catalog';

/** Some items with their descendants, the wires among them and the components that they need. */
export function excerptOf(scene: SceneData, ids: Iterable<string>): SceneData {
  const kept = withDescendants(scene, ids);
  const items = mapItems(scene, (item) => (kept.has(item.id) ? item : undefined));
  return {
    ...emptyScene,
    ...Object.fromEntries(itemLists.map((list) => [list, items[list]])),
    connections: scene.connections.filter(({ from, to }) =>
      [from, to].every((port) => kept.has(splitPort(port)[0])),
    ),
    components: componentsFor(scene, items.widgets),
  };
}

/** The definitions that these widgets use, each after those that it uses itself. */
export function componentsFor(scene: SceneData, widgets: readonly ItemData[]): ComponentData[] {
  const found = new Set<ComponentData>();
  const collect = ({ type }: ItemData): void => {
    const component = scene.components.find(({ id }) => componentType(id) === type);
    if (!component || found.has(component)) return;
    component.widgets?.forEach(collect);
    found.add(component);
  };
  widgets.forEach(collect);
  return [...found];
}

/**
 * Adds an excerpt, under new ids where its own are taken. What it mentions outside itself stays mentioned if
 * the scene has it. Gives the new ids by the old.
 */
export function withExcerpt(
  scene: SceneData,
  excerpt: SceneData,
  kinds: KindCatalog,
): { scene: SceneData; ids: Map<string, string> } {
  const taken = idsIn(scene);
  const name = namer(taken);
  const ids = new Map([...idsIn(excerpt)].map((id) => [id, name(id)]));
  const { components, retyped } = mergedComponents(scene.components, excerpt.components);
  const copy = mapItems(
    renamedAll(
      excerpt,
      (id) => ids.get(id) ?? (taken.has(id) ? id : undefined),
      kinds.withComponents(excerpt.components),
    ),
    retyped,
  );
  const lists = [...itemLists, 'connections' as const].map(
    (list) => [list, [...scene[list], ...copy[list]]] as const,
  );
  return { scene: { ...scene, ...Object.fromEntries(lists), components }, ids };
}

/** A definition that is already there is shared. A different one of the same name gets another name, once. */
function mergedComponents(
  own: readonly ComponentData[],
  added: readonly ComponentData[],
): { components: readonly ComponentData[]; retyped: (item: ItemData) => ItemData } {
  const name = namer(own.map(({ id }) => id));
  const names = new Map<string | undefined, string>();
  const retyped = (item: ItemData): ItemData => {
    const id = names.get(componentIdOf(item.type));
    return id === undefined ? item : { ...item, type: componentType(id) };
  };
  const instances = added.map(({ id }) => ({ id, type: componentType(id) }));
  let components = own;
  for (const definition of componentsFor({ ...emptyScene, components: added }, instances)) {
    const component = { ...definition, widgets: definition.widgets?.map(retyped) };
    const namesake = own.find(({ id }) => id === component.id);
    const twin =
      namesake && [namesake, ...own].find((other) => sameJson(other, { ...component, id: other.id }));
    const id = twin?.id ?? name(component.id);
    names.set(component.id, id);
    if (!twin) components = [...components, { ...component, id }];
  }
  return { components, retyped };
}
