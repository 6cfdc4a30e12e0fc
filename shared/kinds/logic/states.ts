import { MathUtils } from 'three';
import { didYouMean } from '../../base/did-you-mean';
import { InputError } from '../../base/input-error';
import { isRecord, sameJson } from '../../base/json';
import type { PropsOf } from '../../document/fields';
import { splitPort } from '../../document/scene';
import { type Timing, timingFields } from '../../document/timing';
import { isComplete, isUneventful } from '../../stage/graph/cause';
import type { Port } from '../../stage/graph/wire';
import type { Item } from '../../stage/item';
import { inputSlot } from '../../stage/kind';
import { defineAction } from '../common/define-action';
import { fly } from './fly';
import { type State, statesField } from './states-field';

const fields = { states: statesField, ...timingFields(0) };

type States = Item<PropsOf<typeof fields>>;

/** Of the state that it is in. That is the first until it is told another, or if that one has been removed. */
function indexOf({ props, memory }: States): number {
  return Math.max(
    0,
    props.states.findIndex(({ name }) => name === memory.name),
  );
}

const stateOf = (action: States): State | undefined => action.props.states.at(indexOf(action));

function slotAt(action: States, port: string): Port | undefined {
  const [id, name] = splitPort(port);
  return action.find(id)?.ports.find('slots', name);
}

/** Each value waits for its item's turn, so that a child is placed after its parent. */
function showValues(action: States, { name, values }: State, timing: Timing): void {
  const { changes, play, transitions } = action.stage;
  play.drive(() => {
    action.remember({ name, values: values ?? {} });
    for (const [port, value] of Object.entries(values ?? {})) {
      const slot = slotAt(action, port);
      if (slot)
        changes.pass.deliver(slot.item, {
          order: 0,
          cause: changes.cause,
          run: () => transitions.start(slot, value, timing),
        });
    }
  });
}

function goTo(action: States, state: State | undefined): void {
  if (!state) return;
  const { changes, play } = action.stage;
  // Opening a scene or undoing shows the state at once, and leaves the designer's camera alone.
  const isAtOnce = isUneventful(changes.cause);
  const timing = isAtOnce
    ? {}
    : { duration: state.duration ?? action.props.duration, easing: state.easing ?? action.props.easing };
  showValues(action, state, timing);
  if (state.camera && !(isAtOnce && play.mode === 'design')) fly(action, state.camera, timing);
}

/** Goes to the first or the second state when the wire to `on` has changed. False if it has not. */
function followSwitch(action: States): boolean {
  const { on } = action.inputs;
  if (on === action.memory.on) return false;
  action.remember({ on });
  const state = on === undefined ? undefined : action.props.states.at(Number(on));
  goTo(action, state);
  return state !== undefined;
}

/** The values that a scene opens with do not choose a state, as it starts in the first. An undo does. */
function isOpening({ memory, stage }: States): boolean {
  return memory.values === undefined && isComplete(stage.changes.cause);
}

/** Says so unless one of the states has this name. They may not have been checked yet. */
function problemWithName(id: string, states: unknown, wanted: string): string | undefined {
  const names = [states].flat().flatMap((state) => (isRecord(state) ? String(state.name) : []));
  return names.includes(wanted) ? undefined : `"${id}" has no state "${wanted}".${didYouMean(wanted, names)}`;
}

function step(action: States, by: number): void {
  const { states } = action.props;
  goTo(action, states.at((indexOf(action) + by) % states.length));
}

export const states = defineAction({
  type: 'states',
  description: 'Moves the scene between named arrangements. It starts in the first.',
  fields,
  drives: (action) =>
    action.props.states.flatMap(({ values = {} }) =>
      Object.keys(values).map((port) => slotAt(action, port)?.item),
    ),
  start(action) {
    // A wire from a variable or a formula may have chosen another state already.
    const first = stateOf(action);
    action.remember({ values: {} });
    if (first) showValues(action, first, {});
    if (first?.camera && action.stage.play.mode !== 'design') fly(action, first.camera, {});
  },
  /** An edit of the state that it is in shows at once. */
  settle(action) {
    if (followSwitch(action)) return;
    const state = stateOf(action);
    const hasStarted = action.memory.values !== undefined;
    if (state && hasStarted && !sameJson(state.values ?? {}, action.memory.values))
      showValues(action, state, {});
  },
  slots: {
    state: {
      type: 'text',
      help: 'Goes to the state of this name.',
      isTimingSensitive: true,
      followsUndo: true,
      problemWith: (wanted, { id, states }) => problemWithName(id, states, wanted),
      receive(action, wanted) {
        if (isOpening(action)) return;
        const { states } = action.props;
        const problem = problemWithName(action.id, states, wanted);
        if (problem) throw new InputError(problem);
        goTo(
          action,
          states.find(({ name }) => name === wanted),
        );
      },
    },
    index: {
      type: 'number',
      help: 'Goes to the state with this number, counted from 0.',
      isTimingSensitive: true,
      followsUndo: true,
      receive(action, index) {
        if (isOpening(action)) return;
        const nearest = MathUtils.clamp(Math.round(index), 0, action.props.states.length - 1);
        if (nearest !== indexOf(action)) goTo(action, action.props.states.at(nearest));
      },
    },
    on: {
      ...inputSlot(
        'on',
        'boolean',
        'Goes to the second state when this is true, and to the first when it is false.',
      ),
      isTimingSensitive: true,
    },
    next: {
      type: 'trigger',
      help: 'Goes to the next state, and from the last to the first.',
      receive: (action) => step(action, 1),
    },
    previous: {
      type: 'trigger',
      help: 'Goes to the state before, and from the first to the last.',
      receive: (action) => step(action, -1),
    },
  },
  signals: {
    stateChanged: {
      type: 'text',
      appliesAtStart: true,
      help: 'The name of the state that it is in or on its way to.',
      read: (action) => stateOf(action)?.name,
    },
    indexChanged: {
      type: 'number',
      appliesAtStart: true,
      help: 'The number of that state, counted from 0.',
      read: indexOf,
    },
  },
});
