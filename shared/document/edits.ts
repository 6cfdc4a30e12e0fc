import { InputError } from '../base/input-error';
import {
  allItems,
  type ConnectionData,
  type Contents,
  type ItemData,
  type ItemList,
  itemLists,
  parentIdOf,
  type SceneData,
  splitPort,
} from './scene';
import type { Rename } from './fields';
import { changed, entryOf, sameJson } from '../base/json';
import type { KindCatalog } from './kind-catalog';

export function withItem(scene: SceneData, list: ItemList, data: ItemData): SceneData {
  return { ...scene, [list]: [...scene[list], data] };
}

/** Changes fields of one item. A change to `undefined` brings back the default. */
export function withFields(scene: SceneData, id: string, changes: object): SceneData {
  return mapItems(scene, (item) => (item.id === id ? changed(item, changes) : item));
}

/** Adds a wire, or replaces the one that joins the same two ports. */
export function withConnection(scene: SceneData, connection: ConnectionData): SceneData {
  const at = scene.connections.findIndex((other) => joinsSame(other, connection));
  return {
    ...scene,
    connections: at < 0 ? [...scene.connections, connection] : scene.connections.with(at, connection),
  };
}

export function withoutConnections(scene: SceneData, gone: readonly ConnectionData[]): SceneData {
  return {
    ...scene,
    connections: scene.connections.filter((each) => !gone.some((other) => joinsSame(each, other))),
  };
}

/** Removes items, with their descendants, their wires and every reference to them. */
export function withoutItems(scene: SceneData, ids: Iterable<string>, kinds: KindCatalog): SceneData {
  const gone = withDescendants(scene, ids);
  return renamedAll(scene, (id) => (gone.has(id) ? undefined : id), kinds);
}

export function renamed(scene: SceneData, from: string, to: string, kinds: KindCatalog): SceneData {
  if (to === from) return scene;
  if (to.trim() === '') throw new InputError('A name cannot be empty.');
  if (idsIn(scene).has(to)) throw new InputError(`There is already a "${to}".`);
  return renamedAll(scene, (id) => (id === from ? to : id), kinds);
}

/**
 * Replaces ids wherever they appear. An item whose id becomes undefined is removed. What does not change stays the
 * same object.
 */
export function renamedAll<Held extends Contents>(contents: Held, rename: Rename, kinds: KindCatalog): Held {
  const items = mapItems(contents, (item, list) => {
    const id = rename(item.id);
    if (id === undefined) return undefined;
    const { fields } = kinds.orUnknown(list, item.type);
    const mentions = Object.entries(item).flatMap(([name, value]) => {
      const field = entryOf(fields, name);
      const next = field?.renamed ? field.renamed(value, rename) : value;
      return sameJson(next, value) ? [] : [[name, next] as const];
    });
    return id === item.id && mentions.length === 0
      ? item
      : changed(item, { ...Object.fromEntries(mentions), id });
  });
  const connections = contents.connections.flatMap((connection) => {
    const from = renamedPort(connection.from, rename);
    const to = renamedPort(connection.to, rename);
    if (from === undefined || to === undefined) return [];
    return from === connection.from && to === connection.to ? connection : { ...connection, from, to };
  });
  return { ...items, connections };
}

export function withDescendants(contents: Contents, ids: Iterable<string>): Set<string> {
  const children = new Map<string | undefined, string[]>();
  for (const [, item] of allItems(contents)) {
    const siblings = children.get(parentIdOf(item));
    if (siblings) siblings.push(item.id);
    else children.set(parentIdOf(item), [item.id]);
  }
  const found = new Set(ids);
  for (const id of found) for (const child of children.get(id) ?? []) found.add(child);
  return found;
}

export function idsIn(contents: Partial<Contents>): Set<string> {
  return new Set(allItems(contents).map(([, { id }]) => id));
}

/** Makes a function that gives unused names, such as `node`, `node2` and `node3`, and never the same one twice. */
export function namer(taken: Iterable<string>): (wanted: string) => string {
  const used = new Set(taken);
  const counts = new Map<string, number>();
  return (wanted) => {
    const stem = wanted.replace(/(?<!\d)\d+$/, '');
    let name = wanted;
    let count = counts.get(stem) ?? 1;
    while (used.has(name)) name = `${stem}${++count}`;
    counts.set(stem, count);
    used.add(name);
    return name;
  };
}

/** Replaces each item of every list. Where `map` gives undefined, the item is removed. */
export function mapItems<Held extends Contents>(
  contents: Held,
  map: (item: ItemData, list: ItemList) => ItemData | undefined,
): Held {
  const lists = itemLists.map(
    (list) => [list, contents[list].flatMap((item) => map(item, list) ?? [])] as const,
  );
  return { ...contents, ...Object.fromEntries(lists) };
}

function renamedPort(port: string, rename: Rename): string | undefined {
  const [id, name] = splitPort(port);
  const next = rename(id);
  return next === undefined ? undefined : `${next}.${name}`;
}

function joinsSame(a: ConnectionData, b: ConnectionData): boolean {
  return a.from === b.from && a.to === b.to;
}
