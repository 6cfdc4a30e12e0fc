import { Emitter, type Signal } from '../base/signal';
import type { EndedGesture } from '../document/history';
import { directCause } from './graph/cause';
import { Journal } from './graph/journal';
import type { Item } from './item';
import type { ItemState } from './item-state';
import type { Stage } from './stage';

/** A run of changes that is kept or taken back as a whole, such as a drag. */
export interface Gesture {
  /** Ends the gesture and keeps its changes. */
  finish(): void;
  /** Ends the gesture, and takes back its changes and all that they caused. */
  cancel(): void;
}

export interface GestureOptions {
  /** Names its step in the undo history. */
  readonly label: string | (() => string);
  /** Makes camera actions wait for its end. */
  readonly holdsCamera?: boolean;
  /** Only what is done within `act` belongs to it. What the application sets meanwhile does not. */
  readonly isExclusive?: boolean;
  /** Gestures that follow each other with the same key are undone as one, as typing is. */
  readonly mergeKey?: object;
}

export interface OpenGesture extends Gesture {
  /** Runs work whose changes are part of the gesture. */
  act<Result>(work: () => Result): Result;
}

/** What a gesture did to one item. For a cancelled gesture, `after` is how far it had got. */
export interface ItemChange {
  readonly item: Item;
  readonly before: ItemState;
  readonly after: ItemState;
}

type Ended = EndedGesture & { readonly changes: readonly ItemChange[] };

/** The gestures of a stage. One is open at a time, and one that begins within another is a part of that one. */
export class Gestures {
  readonly #ended: Emitter<[gesture: Ended]>;

  constructor(private readonly stage: Stage) {
    this.#ended = new Emitter({ name: 'gestureEnded', lifetime: stage.lifetime, report: stage.report });
  }

  get ended(): Signal<[gesture: Ended]> {
    return this.#ended;
  }

  begin(options: GestureOptions): OpenGesture {
    const { changes, viewpoint } = this.stage;
    const isOutermost = !changes.gesture;
    const journal = (changes.gesture ??= new Journal());
    const cause = { ...directCause, gesture: journal };
    if (isOutermost && !options.isExclusive) changes.defaultCause = cause;
    if (isOutermost && options.holdsCamera) viewpoint.hold();
    const end = (isKept: boolean): void => {
      if (isOutermost && changes.gesture === journal) this.#end(journal, isKept, options);
    };
    return { act: (work) => changes.as(cause, work), finish: () => end(true), cancel: () => end(false) };
  }

  /** Closes the open gesture without a word, as when another scene is loaded. */
  abandon(): void {
    const { changes } = this.stage;
    changes.gesture = undefined;
    changes.defaultCause = directCause;
  }

  #end(journal: Journal, isKept: boolean, { label, mergeKey }: GestureOptions): void {
    const { changes, document, viewpoint } = this.stage;
    const itemChanges = Array.from(journal.before, ([item, before]) => ({ item, before, after: item.state }));
    if (!isKept) changes.batch(() => journal.undo(), { origin: 'restore', gesture: journal });
    const patches = isKept
      ? [...journal.before].flatMap(([item, { data }]) => document.patchFor(item, data))
      : [];
    this.abandon();
    viewpoint.release(isKept);
    this.#ended.emit({
      label: typeof label === 'string' ? label : label(),
      isKept,
      patches,
      mergeKey,
      changes: itemChanges,
    });
  }
}
