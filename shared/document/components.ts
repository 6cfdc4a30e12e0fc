import { InputError } from '../base/input-error';
import { changed, isRecord, sameJson } from '../base/json';
import { idsIn, mapItems, namer, renamedAll, withDescendants, withFields } from './edits';
import { excerptOf } from './excerpts';
import { idsMentioned } from './fields';
import type { KindCatalog } from './kind-catalog';
import { overridden } from './overrides';
import {
  allItems,
  type ComponentData,
  componentIdOf,
  componentType,
  type ConnectionData,
  emptyScene,
  type Exposed,
  instanceId,
  type ItemData,
  type SceneData,
  splitPort,
} from './scene';
import { problemsInScene } from './validate';

/** A component's name, and the properties, signals and slots that it exposes. Inner ids are those of the scene. */
export type Outside = Required<Pick<ComponentData, 'id' | 'properties' | 'signals' | 'slots'>>;

export function componentOf(scene: SceneData, item: ItemData): ComponentData | undefined {
  return scene.components.find(({ id }) => id === componentIdOf(item.type));
}

/**
 * The descendants of these widgets, the actions among the ids, and the actions that work only between them. Those
 * lead on by wires, as a formula or a timer does, or else name their widgets, as states and rigs do.
 */
export function piecesFor(scene: SceneData, ids: readonly string[], kinds: KindCatalog): Set<string> {
  const inside = withDescendants(scene, ids);
  for (const id of withDescendants(scene, ownChildrenOf(scene, ids))) inside.delete(id);
  const wires = scene.connections.map(({ from, to }) => [splitPort(from)[0], splitPort(to)[0]]);
  const mentions = scene.actions.flatMap((action) =>
    Object.entries(kinds.orUnknown('actions', action.type).fields).flatMap(([name, field]) =>
      idsMentioned(field, action[name]).map((id) => [action.id, id]),
    ),
  );
  const links = [...wires, ...mentions];
  const isFed = (id: string): boolean => wires.some(([, to]) => to === id);
  // What can be reset, such as a timer, belongs to its widgets. An input or the camera belongs to the scene.
  const keepsOwnValue = (type: string): boolean => 'reset' in kinds.orUnknown('actions', type).slots;
  const isBetween = ({ id, type }: ItemData): boolean =>
    mentions.some(([action]) => action === id) ||
    (wires.some(([from]) => from === id) && (isFed(id) || keepsOwnValue(type)));
  const candidates = new Set(
    scene.actions.filter((action) => !inside.has(action.id) && isBetween(action)).map(({ id }) => id),
  );
  // Actions that are linked to each other come along together or not at all.
  for (const first of candidates) {
    const chain = new Set([first]);
    const ends = new Set<string>();
    for (const id of chain)
      for (const other of links.filter((link) => link.includes(id)).flat())
        (candidates.has(other) ? chain : ends).add(other);
    const isEnclosed = ends.size > 0 && [...ends].every((end) => inside.has(end));
    for (const id of chain) if (candidates.delete(id) && isEnclosed) inside.add(id);
  }
  return inside;
}

/** The children that these groups had as instances. They belong to the scene, and not to the component. */
function ownChildrenOf({ widgets }: SceneData, groupIds: readonly string[]): string[] {
  return widgets
    .filter(({ id }) => groupIds.includes(id))
    .flatMap(({ ownChildren }) => (Array.isArray(ownChildren) ? ownChildren.map(String) : []));
}

/**
 * Turns a group into an instance of a component made of the pieces. A definition of the same name is replaced,
 * and its other instances follow. A wire that crosses the boundary stays if its port is exposed.
 */
export function withComponent(
  scene: SceneData,
  groupId: string,
  pieceIds: ReadonlySet<string>,
  outside: Outside,
  kinds: KindCatalog,
): SceneData {
  if (outside.id.trim() === '') throw new InputError('A component needs a name.');
  const pieces = new Set([...pieceIds].filter((id) => id !== groupId));
  const known = innerIdsOf(scene.widgets.find(({ id }) => id === groupId));
  const name = namer(known.values());
  // A copy of the piece `group/piece` is called `group/piece2`.
  const withoutGroup = (id: string): string =>
    (id.startsWith(`${groupId}/`) && id.slice(groupId.length + 1)) || id;
  const innerIds = new Map([...pieces].map((id) => [id, known.get(id) ?? name(withoutGroup(id))]));
  const isInner = ({ from, to }: ConnectionData): boolean => {
    const ends = [from, to].map((port) => splitPort(port)[0]);
    return ends.every((end) => pieces.has(end) || end === groupId) && ends.some((end) => end !== groupId);
  };
  const inside = { ...excerptOf(scene, pieces), connections: scene.connections.filter(isInner) };
  const { widgets, actions, connections } = renamedAll(
    // The group's children become pieces with no parent. Any other mention of the group means the instance.
    mapItems(inside, (piece) => (piece.parent === groupId ? changed(piece, { parent: undefined }) : piece)),
    (id) => (id === groupId ? instanceId : innerIds.get(id)),
    kinds,
  );
  const exposed = (list: readonly Exposed[]): Exposed[] =>
    list.map(({ name, inner }) => ({
      name,
      inner: `${innerIds.get(splitPort(inner)[0]) ?? ''}.${splitPort(inner)[1]}`,
    }));
  const { id, properties, signals, slots } = outside;
  const group = scene.widgets.find((widget) => widget.id === groupId);
  const { pieces: shared, overrides } = withoutOwnValues({ widgets, actions }, scene, group, kinds);
  const definition = {
    id,
    ...shared,
    connections,
    properties: exposed(properties),
    signals: exposed(signals),
    slots: exposed(slots),
  };

  const outer = (port: string, list: readonly Exposed[]): string => {
    const entry = list.find(({ inner }) => inner === port);
    return entry ? `${groupId}.${entry.name}` : port;
  };

  const rewired = mapEnds(
    { ...scene, connections: scene.connections.filter((wire) => !isInner(wire)) },
    (port, end) => outer(port, end === 'from' ? signals : slots),
  );
  const rest = renamedAll(rewired, (each) => (pieces.has(each) ? undefined : each), kinds);
  const instance = {
    type: componentType(id),
    grabsChildren: undefined,
    madeFrom: undefined,
    pieces: undefined,
    ownChildren: undefined,
    overrides,
  };
  return withDefinition(withFields(rest, groupId, instance), definition, kinds);
}

type Pieces = Pick<SceneData, 'widgets' | 'actions'>;

/**
 * What a detached instance had overridden and has not edited since stays its own. The pieces get the former
 * definition's values back there, so that updating a component changes no other instance by accident.
 */
function withoutOwnValues(
  pieces: Pieces,
  { components }: SceneData,
  group: ItemData | undefined,
  kinds: KindCatalog,
): { pieces: Pieces; overrides: Record<string, unknown> | undefined } {
  const former = allItems(components.find(({ id }) => id === group?.madeFrom) ?? {});
  const entries = Object.entries(isRecord(group?.overrides) ? group.overrides : {});
  const kept: [string, unknown][] = [];
  const { widgets, actions } = mapItems({ ...emptyScene, ...pieces }, (piece, list) => {
    const defined = former.find(([, { id }]) => id === piece.id)?.[1];
    const props: Record<string, unknown> = { ...kinds.orUnknown(list, piece.type).defaults, ...piece };
    const own = entries.filter(([port, value]) => {
      const [id, name] = splitPort(port);
      return defined && id === piece.id && sameJson(props[name], value);
    });
    kept.push(...own);
    const names = own.map(([port]) => splitPort(port)[1]);
    return changed(piece, Object.fromEntries(names.map((name) => [name, defined?.[name]])));
  });
  return { pieces: { widgets, actions }, overrides: kept.length > 0 ? Object.fromEntries(kept) : undefined };
}

/** For a detached group: the ids that its pieces have in the definition, whatever they have been renamed to. */
export function innerIdsOf(group: ItemData | undefined): Map<string, string> {
  return new Map(
    Object.entries(isRecord(group?.pieces) ? group.pieces : {}).map(([inner, id]) => [String(id), inner]),
  );
}

/** The `id.field` of each reference that would be cut by a boundary around these pieces. They can go on naming their group. */
export function crossingReferences(
  scene: SceneData,
  pieces: ReadonlySet<string>,
  kinds: KindCatalog,
  groupId?: string,
): string[] {
  return allItems(scene).flatMap(([list, item]) =>
    Object.entries(kinds.orUnknown(list, item.type).fields).flatMap(([name, field]) => {
      const mentioned = ['parent', 'pieces', 'ownChildren'].includes(name)
        ? []
        : idsMentioned(field, item[name]);
      const crosses = (id: string): boolean => pieces.has(id) !== pieces.has(item.id) && id !== groupId;
      return mentioned.some(crosses) ? `${item.id}.${name}` : [];
    }),
  );
}

/** Turns an instance into a group of ordinary items, named `instance/piece`, with its overrides and its wires. */
export function detached(scene: SceneData, instance: ItemData, kinds: KindCatalog): SceneData {
  const component = componentOf(scene, instance);
  if (!component) return scene;
  const name = namer(idsIn(scene));
  const ids = new Map(allItems(component).map(([, { id }]) => [id, name(`${instance.id}/${id}`)]));
  const { widgets = [], actions = [], connections = [] } = overridden(component, instance.overrides, kinds);
  const pieces = renamedAll(
    { ...emptyScene, widgets, actions, connections },
    (id) => ids.get(id) ?? (id === instanceId ? instance.id : undefined),
    kinds,
  );
  const rewired = mapEnds(scene, (port, end) => {
    const entry = component[end === 'from' ? 'signals' : 'slots']?.find(
      (each) => `${instance.id}.${each.name}` === port,
    );
    return entry ? `${ids.get(splitPort(entry.inner)[0]) ?? ''}.${splitPort(entry.inner)[1]}` : port;
  });
  const children = scene.widgets.filter(({ parent }) => parent === instance.id).map(({ id }) => id);
  const group = withFields(rewired, instance.id, {
    ownChildren: children.length > 0 ? children : undefined,
    type: 'group',
    madeFrom: component.id,
    pieces: Object.fromEntries(ids),
  });
  return {
    ...group,
    widgets: [...group.widgets, ...pieces.widgets.map((piece) => ({ parent: instance.id, ...piece }))],
    actions: [...group.actions, ...pieces.actions],
    connections: [...group.connections, ...pieces.connections],
  };
}

/** Makes an instance's overrides part of the definition, for all instances. */
export function withOverridesPushed(scene: SceneData, instance: ItemData, kinds: KindCatalog): SceneData {
  const component = componentOf(scene, instance);
  return component
    ? withDefinition(
        withFields(scene, instance.id, { overrides: undefined }),
        overridden(component, instance.overrides, kinds),
        kinds,
      )
    : scene;
}

export function withoutComponent(scene: SceneData, id: string): SceneData {
  const user = [scene, ...scene.components]
    .flatMap(({ widgets = [] }) => widgets)
    .find(({ type }) => type === componentType(id));
  if (user) throw new InputError(`"${id}" is still used by "${user.id}".`);
  return { ...scene, components: scene.components.filter((component) => component.id !== id) };
}

/** Wires to ports that its instances no longer have are dropped, and so are overrides of pieces that are gone. */
export function withDefinition(scene: SceneData, definition: ComponentData, kinds: KindCatalog): SceneData {
  const at = scene.components.findIndex(({ id }) => id === definition.id);
  const components = at < 0 ? [...scene.components, definition] : scene.components.with(at, definition);
  const type = componentType(definition.id);
  const kind = kinds.withComponents(components).orUnknown('widgets', type);
  const instances = new Set(scene.widgets.filter((widget) => widget.type === type).map(({ id }) => id));
  const exists = (port: string, table: object): boolean =>
    !instances.has(splitPort(port)[0]) || Object.hasOwn(table, splitPort(port)[1]);
  const connections = scene.connections.filter(
    ({ from, to }) => exists(from, kind.signals) && exists(to, kind.slots),
  );
  const pieces = idsIn(definition);
  const widgets = scene.widgets.map((widget) => {
    const overrides =
      widget.type === type && isRecord(widget.overrides) ? Object.entries(widget.overrides) : [];
    const kept = overrides.filter(([port]) => pieces.has(splitPort(port)[0]));
    if (kept.length === overrides.length) return widget;
    return changed(widget, { overrides: kept.length > 0 ? Object.fromEntries(kept) : undefined });
  });
  const next = { ...scene, widgets, components, connections };
  const problem = problemsInScene(next, kinds).find(({ severity }) => severity === 'error');
  if (!problem) return next;
  const other = components.find((_, i) => problem.path.startsWith(`components[${i}].`));
  throw new InputError(
    other
      ? `That would break the component "${other.id}": ${problem.message}`
      : `That cannot be done: ${problem.message}`,
  );
}

function mapEnds(scene: SceneData, map: (port: string, end: 'from' | 'to') => string): SceneData {
  const connections = scene.connections.map((wire) => {
    const from = map(wire.from, 'from');
    const to = map(wire.to, 'to');
    return from === wire.from && to === wire.to ? wire : { ...wire, from, to };
  });
  return { ...scene, connections };
}
