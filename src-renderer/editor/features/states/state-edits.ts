import { InputError } from '../../../../shared/base/input-error';
import { changed, sameJson } from '../../../../shared/base/json';
import { withFields } from '../../../../shared/document/edits';
import { states } from '../../../../shared/kinds/logic/states';
import type { State } from '../../../../shared/kinds/logic/states-field';
import type { Item } from '../../../../shared/stage/item';
import type { Editor } from '../../core/editor';
import { cameraViewOf } from '../../core/scene/camera-view';
import { withReleasedValuesStored } from '../../core/scene/held-values';
import { renamesIn } from '../../core/scene/renames';
import { presentValueOf, slotAt } from '../../core/scene/slot-values';
import { notify } from '../../ui/notices';
import { withEntryMoved } from '../../ui/reorder';
import { differencesSince } from './arrangement';

/** The scene's own, without those inside components. */
export const statesActionsOf = ({ stage }: Editor): Item[] =>
  stage.itemsOf(states).filter(({ owner }) => !owner);

export const statesIn = (action: Item): readonly State[] => action.props.states as readonly State[];

/** The state that the action is in. */
export const shownState = (action: Item): State | undefined =>
  statesIn(action).find(({ name }) => name === action.read('stateChanged'));

/** Shows a state, which is no edit. */
export function showState({ stage, refreshPanels }: Editor, action: Item, name: string): void {
  stage.play.drive(() => action.send('state', name));
  refreshPanels();
}

/** Stores an action's states as one undo step. */
function setStates(editor: Editor, action: Item, label: string, next: readonly State[]): void {
  editor.change(label, () => action.set({ states: next }));
}

/** The present values of the slots that any of these states holds. */
function presentValues(editor: Editor, held: readonly State[]): Record<string, unknown> {
  const entries = held.flatMap(({ values = {} }) =>
    Object.entries(values).map(([port, stored]) => {
      const slot = slotAt(editor, port);
      return [port, (slot && presentValueOf(slot)) ?? stored] as const;
    }),
  );
  return Object.fromEntries(entries);
}

/** True if the scene has been arranged differently since this state was shown. */
export function differsFrom(editor: Editor, state: State): boolean {
  return !editor.stage.isUnderWay && !sameJson(presentValues(editor, [state]), state.values ?? {}, 1e-7);
}

/**
 * Makes the scene as it is shown a new state, or else the state of this name. A slot that has changed for the first
 * time joins every state, and the others get the value that it had before.
 */
export function captureState(editor: Editor, action: Item, replaced?: string): void {
  const own = statesIn(action);
  const all = statesActionsOf(editor).flatMap(statesIn);
  const { before, after, setters, unreachable } = differencesSince(
    editor,
    action,
    presentValues(editor, all),
  );
  const name = replaced ?? freeName(own);
  const former = own.find((state) => state.name === name);
  const hasCamera = former ? former.camera : own.some(({ camera }) => camera);
  const captured: State = {
    ...former,
    name,
    values: { ...presentValues(editor, own), ...after },
    ...(hasCamera && { camera: cameraViewOf(editor) }),
  };
  const filled = own.map((state) =>
    state === former ? captured : { ...state, values: { ...state.values, ...before } },
  );
  editor.history.edit(
    `Capture “${name}”`,
    (scene) => (setters.length > 0 ? { ...scene, actions: [...scene.actions, ...setters] } : undefined),
    () => {
      editor.stage.batch(() => {
        action.set({ states: former ? filled : [...filled, captured] });
        editor.stage.play.drive(() => action.send('state', name));
      });
      return undefined;
    },
  );
  editor.refreshPanels();
  const foreign = all.filter((state) => !own.includes(state));
  const taken = Object.entries(presentValues(editor, foreign)).flatMap(([port, value]) =>
    port in (captured.values ?? {}) || foreign.some(({ values }) => sameJson(values?.[port], value, 1e-7))
      ? []
      : port,
  );
  if (taken.length > 0)
    notify({
      message: `Other states hold these already, so they were left out: ${taken.slice(0, 6).join(', ')}.`,
    });
  if (unreachable.length > 0)
    notify({
      message: `A state cannot hold these, so they stay the same in every state: ${unreachable.slice(0, 6).join(', ')}.`,
    });
}

function freeName(taken: readonly State[]): string {
  let count = taken.length + 1;
  while (taken.some(({ name }) => name === `State ${count}`)) count++;
  return `State ${count}`;
}

export function changeState(editor: Editor, action: Item, state: State, changes: Partial<State>): void {
  const next = statesIn(action).map((each) => (each.name === state.name ? changed(each, changes) : each));
  setStates(editor, action, `Edit ${action.id}: ${state.name}`, next);
}

/** Wires that send the old name send the new one. */
export function renameState(editor: Editor, action: Item, { name: former }: State, typed: string): void {
  const name = typed.trim();
  if (name === former) return;
  if (name === '') throw new InputError('A name cannot be empty.');
  if (statesIn(action).some((state) => state.name === name))
    throw new InputError(`There is already a state "${name}".`);
  const wasShown = shownState(action)?.name === former;
  const next = statesIn(action).map((state) => (state.name === former ? { ...state, name } : state));
  editor.history.edit(`Rename the state “${former}”`, (scene) => ({
    ...withFields(scene, action.id, { states: next }),
    connections: scene.connections.map((wire) =>
      wire.to === `${action.id}.state` && wire.value === former ? { ...wire, value: name } : wire,
    ),
  }));
  if (wasShown) showState(editor, action, name);
}

/** Wires that go to that state are removed with it. */
export function removeState(editor: Editor, action: Item, { name }: State): void {
  editor.history.edit(`Remove the state “${name}”`, (scene) =>
    withReleasedValuesStored(editor, {
      ...withFields(scene, action.id, { states: statesIn(action).filter((state) => state.name !== name) }),
      connections: scene.connections.filter(({ to, value }) => to !== `${action.id}.state` || value !== name),
    }),
  );
}

/** Gives a state another place in the list. The scene starts in the first. */
export function moveState(editor: Editor, action: Item, from: number, to: number): void {
  const own = statesIn(action);
  const label = `Move the state “${own[from].name}” ${to < from ? 'up' : 'down'}`;
  setStates(editor, action, label, withEntryMoved(own, from, to));
}

/** Takes a slot out of every state, so that the states leave it alone. It keeps the value that it shows. */
export function releaseSlot(editor: Editor, action: Item, port: string): void {
  const next = statesIn(action).map((state) => ({
    ...state,
    values: changed(state.values ?? {}, { [port]: undefined }),
  }));
  editor.history.edit(`Take ${port} out of ${action.id}`, (scene) =>
    withReleasedValuesStored(editor, withFields(scene, action.id, { states: next })),
  );
}

/** Renaming makes an action anew, in its first state. This puts it back in the one that it showed. */
export function keepStateWhenRenamed({ stage, history }: Editor): void {
  const lastShown = new Map<string, unknown>();
  stage.removed.connect((item) => {
    if (item.is(states) && !item.owner) lastShown.set(item.id, item.read('stateChanged'));
  });
  history.changed.connect((patches) => {
    for (const [former, id] of lastShown.size > 0 ? renamesIn(stage, patches) : []) {
      const action = stage.find(id);
      const state = action?.is(states) && statesIn(action).find(({ name }) => name === lastShown.get(former));
      // As a restoring change it is shown at once, and sets nothing off.
      if (state) stage.changes.restore(() => action.send('state', state.name));
    }
    lastShown.clear();
  });
}
