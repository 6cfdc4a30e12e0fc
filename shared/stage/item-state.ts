import { rebased } from '../base/json';
import type { ItemData } from '../document/scene';

/** Values by name. */
export type AnyProps = Readonly<Record<string, unknown>>;

/** Everything about an item that can change. A change makes a new state, so an old one can be put back. */
export interface ItemState {
  /** What a saved scene holds. */
  readonly data: ItemData;
  /** The fields that play shows in place of the stored ones. */
  readonly played: AnyProps;
  /** What wires last carried to the slots that store nothing. */
  readonly inputs: AnyProps;
  /** What the kind's own code remembers while the scene runs. */
  readonly memory: AnyProps;
}

export const noValues: AnyProps = Object.freeze({});

/** Makes the change that led from `from` to `to` in another state. */
export function rebasedState(state: ItemState, from: ItemState, to: ItemState): ItemState {
  return {
    data: rebased(state.data, from.data, to.data),
    played: rebased(state.played, from.played, to.played),
    inputs: rebased(state.inputs, from.inputs, to.inputs),
    memory: rebased(state.memory, from.memory, to.memory),
  };
}
