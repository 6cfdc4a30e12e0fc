import { changed, entryOf, isRecord } from '../../../../shared/base/json';
import { componentOf, innerIdsOf } from '../../../../shared/document/components';
import { idsIn, namer, renamedAll } from '../../../../shared/document/edits';
import type { KindCatalog } from '../../../../shared/document/kind-catalog';
import {
  allItems,
  type ComponentData,
  emptyScene,
  type Exposed,
  type ItemData,
  type SceneData,
  splitPort,
} from '../../../../shared/document/scene';

/**
 * Gives a definition's pieces the names that the user has given them in a detached group. Every instance keeps its
 * overrides, and every other detached group still knows its pieces.
 */
export function withInnerNamesUpdated(scene: SceneData, groupId: string, kinds: KindCatalog): SceneData {
  const group = scene.widgets.find(({ id }) => id === groupId);
  const definition = scene.components.find(({ id }) => id === group?.madeFrom);
  if (!group || !definition) return scene;
  const names = newInnerNames(scene, group, definition);
  if (names.size === 0) return scene;

  const rename = (id: string): string => names.get(id) ?? id;
  const renamePort = (port: string): string => `${rename(splitPort(port)[0])}.${splitPort(port)[1]}`;
  const renameExposed = (list: readonly Exposed[] = []): Exposed[] =>
    list.map(({ name, inner }) => ({ name, inner: renamePort(inner) }));

  /** An instance of another component may hold one of this, and override that one's overrides. */
  const followed = (widget: ItemData): ItemData => {
    const own = componentOf(scene, widget) ?? scene.components.find(({ id }) => id === widget.madeFrom);
    if (!own) return widget;
    const overrides = mapEntries(widget.overrides, (port, value) => {
      const [id, name] = splitPort(port);
      const [list, piece] = allItems(own).find(([, each]) => each.id === id) ?? [];
      if (!list || !piece) return [port, value];
      if (own !== definition)
        return [port, name === 'overrides' ? followed({ ...piece, overrides: value }).overrides : value];
      const field = entryOf(kinds.orUnknown(list, piece.type).fields, name);
      return [renamePort(port), field?.renamed?.(value, rename) ?? value];
    });
    const pieces =
      own === definition ? mapEntries(widget.pieces, (inner, id) => [rename(inner), id]) : widget.pieces;
    const next = changed(widget, { overrides, pieces });
    return JSON.stringify(next) === JSON.stringify(widget) ? widget : next;
  };

  const { widgets, actions, connections } = renamedAll({ ...emptyScene, ...definition }, rename, kinds);
  const renamedDefinition = {
    ...definition,
    ...{ widgets, actions, connections },
    properties: renameExposed(definition.properties),
    signals: renameExposed(definition.signals),
    slots: renameExposed(definition.slots),
  };
  const followedIn = (component: ComponentData): ComponentData => {
    const inner = component.widgets?.map(followed);
    return inner?.some((widget, i) => widget !== component.widgets?.[i])
      ? { ...component, widgets: inner }
      : component;
  };
  return {
    ...scene,
    widgets: scene.widgets.map(followed),
    components: scene.components.map((each) => (each === definition ? renamedDefinition : followedIn(each))),
  };
}

/** The new names by the old. Detaching calls a piece `group/piece`, with a number after it if that is taken. */
function newInnerNames(scene: SceneData, group: ItemData, definition: ComponentData): Map<string, string> {
  const taken = idsIn(scene);
  const prefix = `${group.id}/`;
  const withoutNumber = (id: string): string => id.replace(/(?<!\d)\d+$/, '');
  const wanted = [...innerIdsOf(group)].flatMap(([id, inner]) => {
    const hasOwnPrefix = id.startsWith(prefix) && !taken.has(prefix + inner);
    const isAsDetached = !hasOwnPrefix && withoutNumber(id).endsWith(`/${withoutNumber(inner)}`);
    return id === inner || isAsDetached
      ? []
      : [[inner, id.startsWith(prefix) ? id.slice(prefix.length) : id] as const];
  });
  const name = namer([...idsIn(definition)].filter((id) => !wanted.some(([inner]) => inner === id)));
  return new Map(wanted.map(([inner, id]) => [inner, name(id || inner)]));
}

function mapEntries(record: unknown, map: (key: string, value: unknown) => [string, unknown]): unknown {
  return isRecord(record) ? Object.fromEntries(Object.entries(record).map((entry) => map(...entry))) : record;
}
