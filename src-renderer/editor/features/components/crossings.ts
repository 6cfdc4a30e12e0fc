import type { Outside } from '../../../../shared/document/components';
import { mapItems, namer } from '../../../../shared/document/edits';
import { idsMentioned } from '../../../../shared/document/fields';
import { type ItemData, type SceneData, splitPort } from '../../../../shared/document/scene';
import { states } from '../../../../shared/kinds/logic/states';
import type { State } from '../../../../shared/kinds/logic/states-field';
import type { Item } from '../../../../shared/stage/item';
import type { Stage } from '../../../../shared/stage/stage';

/** The name that is suggested for a piece's `id.port` on the outside, such as `knobPosition`. */
export function outerNameOf(port: string): string {
  const [id, name] = splitPort(port);
  return id.replace(/.*\/|\W/g, '') + name.charAt(0).toUpperCase() + name.slice(1);
}

/** A States action outside a component can go on holding the slots of its pieces, through the instance. */
export const holdsSlotsFromOutside = ({ id, type }: ItemData, pieces: ReadonlySet<string>): boolean =>
  type === states.type && !pieces.has(id);

/** Exposes each slot of a piece that an outside state holds, and makes those states hold the instance's slot. */
export function withHeldSlotsExposed(
  scene: SceneData,
  groupId: string,
  pieces: ReadonlySet<string>,
  outside: Outside,
): { scene: SceneData; outside: Outside } {
  const slots = [...outside.slots];
  const name = namer(slots.map((slot) => slot.name));
  const outerPort = (port: string): string => {
    const [id] = splitPort(port);
    if (id === groupId || !pieces.has(id)) return port;
    const slot = slots.find(({ inner }) => inner === port) ?? { name: name(outerNameOf(port)), inner: port };
    if (!slots.includes(slot)) slots.push(slot);
    return `${groupId}.${slot.name}`;
  };
  const throughInstance = (state: State): State => {
    const held = Object.entries(state.values ?? {});
    if (held.every(([port]) => outerPort(port) === port)) return state;
    return { ...state, values: Object.fromEntries(held.map(([port, value]) => [outerPort(port), value])) };
  };
  const next = mapItems(scene, (item) => {
    const former = (holdsSlotsFromOutside(item, pieces) ? (item.states ?? []) : []) as readonly State[];
    const held = former.map(throughInstance);
    return held.some((state, i) => state !== former[i]) ? { ...item, states: held } : item;
  });
  return { scene: next, outside: { ...outside, slots } };
}

/** The widgets and actions outside the pieces that these references, given as `id.field`, come from or lead to. */
export function outerEndsOf(
  stage: Stage,
  references: readonly string[],
  pieces: ReadonlySet<string>,
): Item[] {
  const ids = references.flatMap((reference) => {
    const [id, name] = splitPort(reference);
    const { kind, data } = stage.item(id);
    return pieces.has(id) ? idsMentioned(kind.fields[name], data[name]) : [id];
  });
  return [...new Set(ids)]
    .flatMap((id) => (pieces.has(id) ? [] : (stage.find(id) ?? [])))
    .filter(({ kind }) => kind.list === 'widgets' || kind.list === 'actions');
}
