import { InputError } from '../base/input-error';
import { entryOf, ownCopy } from '../base/json';
import { quoted } from '../document/problems';
import { valueTypes } from '../document/values';
import type { Item } from './item';
import type { SlotSpec } from './kind';
import type { Transition } from './time/transition';

/** A slot of a live item. Wires and transitions keep it, so that they need not look it up for each value. */
export class Inlet {
  /** The latest transition that it was in, which may have ended. */
  transition: Transition | undefined;
  readonly #type: (typeof valueTypes)[SlotSpec['type']];
  /** For a slot that cannot tell its value: the last that it was given. */
  #lastSent: unknown;

  constructor(
    readonly item: Item,
    readonly name: string,
    readonly spec: SlotSpec,
  ) {
    this.#type = valueTypes[spec.type];
  }

  /** The name of the item's signal in which its value shows. The item may have no such signal. */
  get signal(): string {
    return this.spec.signal ?? `${this.name}Changed`;
  }

  /** What it holds now, as far as that is known. */
  get value(): unknown {
    const { item, spec } = this;
    if (spec.read) return spec.read(item);
    const signal = entryOf(item.kind.signals, this.signal);
    if (signal?.read && signal.type === spec.type) return item.read(this.signal);
    return this.#lastSent ?? entryOf(item.props, this.name);
  }

  /** Takes on a transition, in a way that can be undone. */
  begin(transition: Transition): void {
    const former = this.transition;
    this.transition = transition;
    this.item.stage.changes.onUndo(() => (this.transition = former));
  }

  /** Gives it a value, within a batch. An error calls the slot by `shownAs`, if the sender knows it by that name. */
  send(value: unknown, shownAs?: string): void {
    const { item, spec } = this;
    if (!this.#type.holds(value))
      throw new InputError(
        `${shownAs ?? `${item.id}.${this.name}`} takes ${this.#type.words}, not ${quoted(value)}.`,
      );
    // A value ends the slot's transition, unless it is the step of a motion or the echo of one.
    if (this.transition && !item.stage.changes.cause.isMotion) this.transition.stop();
    if (!spec.read) this.#lastSent = ownCopy(value);
    spec.receive(item, value as never);
  }
}
