import type { Vector3 } from 'three';
import { sameJson } from '../../../../shared/base/json';
import { mapItems, withoutItems } from '../../../../shared/document/edits';
import { type ItemData, type SceneData, splitPort, type Triple } from '../../../../shared/document/scene';
import { setProperty } from '../../../../shared/kinds/actions/set-property';
import { states } from '../../../../shared/kinds/logic/states';
import type { State } from '../../../../shared/kinds/logic/states-field';
import type { Item } from '../../../../shared/stage/item';
import { tripleOf, vectorOf } from '../../../../shared/stage/pose';
import { Widget } from '../../../../shared/stage/widget';
import type { Editor } from '../editor';
import { quietCopyOf } from './quiet-copy';
import { presentValueOf, slotAt } from './slot-values';

/** By `id.slot`: the value that each slot which a state holds has when the scene starts. */
function heldValuesIn({ actions }: SceneData): Map<string, unknown> {
  const all = actions.flatMap((action) => (action.type === states.type && (action.states as State[])) || []);
  return new Map(all.reverse().flatMap(({ values = {} }) => Object.entries(values)));
}

/**
 * A state only shows its values, and the document keeps whatever was last typed or dragged. This gives a scene in
 * which the chosen slots store what Design shows, for items that are about to be without their states.
 */
export function withHeldValuesStored(
  editor: Editor,
  scene: SceneData,
  isChosen: (port: string) => boolean = () => true,
): SceneData {
  const { stage } = editor;
  const held = [...heldValuesIn(stage.scene)].flatMap(([port, first]) => {
    const slot = isChosen(port) && slotAt(editor, port);
    if (!slot) return [];
    const depth = Widget.is(slot.item) ? slot.item.ancestors.length : 0;
    return { port, depth, value: editor.isDesigning ? (presentValueOf(slot) ?? first) : first };
  });
  if (held.length === 0) return scene;
  const actionIds = scene.actions.filter(({ type }) => type === states.type).map(({ id }) => id);
  const copy = quietCopyOf(stage, withoutItems(scene, actionIds, stage.kinds));
  const before = new Map(copy.items.map(({ id, data }) => [id, data]));
  for (const { port, value } of held.sort((a, b) => a.depth - b.depth)) {
    const slot = slotAt({ stage: copy }, port);
    if (slot && !sameJson(presentValueOf(slot), value, 1e-9)) copy.guarded(() => copy.set(port, value));
  }
  const stored = mapItems(scene, (data) => {
    const after = copy.find(data.id)?.data;
    return after && after !== before.get(data.id) ? after : data;
  });
  copy.dispose();
  return stored;
}

/** The Set Property actions that have no wires, and serve only to let states hold a field. */
export function settersOfStates(scene: SceneData): ItemData[] {
  const held = heldValuesIn(scene);
  return scene.actions.filter(
    ({ id, type }) =>
      type === setProperty.type &&
      held.has(`${id}.value`) &&
      !scene.connections.some(({ to }) => to === `${id}.value`),
  );
}

/**
 * The next scene, in which each slot that no state holds any longer keeps the value that it shows. A Set Property
 * action that was there only to be held is removed.
 */
export function withReleasedValuesStored(editor: Editor, next: SceneData): SceneData {
  const { scene, kinds } = editor.stage;
  const stillHeld = heldValuesIn(next);
  const stored = withHeldValuesStored(editor, next, (port) => !stillHeld.has(port));
  const idle = settersOfStates(scene).flatMap(({ id }) => (stillHeld.has(`${id}.value`) ? [] : id));
  return idle.length > 0 ? withoutItems(stored, idle, kinds) : stored;
}

/** Moves the places that the states among these items hold, as the roots are moved with their descendants. */
export function shiftHeldPlaces(items: ReadonlySet<Item>, roots: readonly Widget[], shift: Vector3): void {
  const shifts = new Map<string, Vector3>();
  for (const root of roots) {
    const toParent = root.parentMatrix.clone().invert().setPosition(0, 0, 0);
    shifts.set(`${root.id}.localPosition`, shift.clone().applyMatrix4(toParent));
    for (const { id } of [root, ...root.descendants]) shifts.set(`${id}.position`, shift);
  }
  const shifted = (port: string, value: unknown): unknown => {
    const by = shifts.get(port);
    return by ? tripleOf(vectorOf(value as Triple).add(by)) : value;
  };
  for (const action of items) {
    if (!action.is(states)) continue;
    const next = action.props.states.map((state) => {
      const entries = Object.entries(state.values ?? {}).map(
        ([port, value]) => [port, shifted(port, value)] as const,
      );
      return state.values ? { ...state, values: Object.fromEntries(entries) } : state;
    });
    action.set({ states: next });
  }
}

/** The states action beside a piece whose first state sets this field, so that a stored value would never show. */
export function statesStartingField(piece: Item, name: string): Item | undefined {
  const slots = [name, `local${name.charAt(0).toUpperCase()}${name.slice(1)}`];
  const setsField = (port: string): boolean => {
    const [id, slot] = splitPort(port);
    return id === piece.id && slots.includes(slot);
  };
  return piece.stage
    .itemsOf(states)
    .find(
      ({ owner, props }) =>
        owner === piece.owner && Object.keys(props.states.at(0)?.values ?? {}).some(setsField),
    );
}
