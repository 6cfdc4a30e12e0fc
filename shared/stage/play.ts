import { entryOf } from '../base/json';
import { playedCause } from './graph/cause';
import type { Item } from './item';
import type { PreviewChanges } from './preview-changes';
import type { Stage } from './stage';

/** In an application, what the user does is stored. The editor switches between the other two modes. */
export type PlayMode = 'application' | 'design' | 'preview';

/** Keeps what happens while a scene runs apart from what was designed. Played values are shown and never saved. */
export class Play {
  /** Only an editor keeps track of what Preview changes. */
  previewChanges: PreviewChanges | undefined;
  #mode: PlayMode = 'application';

  constructor(private readonly stage: Stage) {}

  get mode(): PlayMode {
    return this.#mode;
  }

  /** True if a change that is made now is only played. */
  get isPlaying(): boolean {
    const { origin } = this.stage.changes.cause;
    return origin === 'direct' ? this.#mode === 'preview' : origin !== 'design' && origin !== 'keep';
  }

  /** True if a change that is made now to this field is only played. */
  plays(item: Item, field: string): boolean {
    if (!this.isPlaying || field === 'parent') return false;
    return this.stage.changes.cause.origin !== 'direct' || !entryOf(item.kind.fields, field)?.outlastsPreview;
  }

  /** Makes changes that are shown and never saved, as is everything that their wires do. */
  drive(changes: () => void): void {
    this.stage.changes.batch(changes, playedCause(this.stage.changes.cause));
  }

  /** Changing the mode puts the designed scene back and starts it afresh. */
  setMode(mode: PlayMode): void {
    if (mode === this.#mode) return;
    this.previewChanges?.setAside();
    this.#mode = mode;
    this.restart();
  }

  /** Puts the designed scene back, as it is when it has just been opened. */
  restart(): void {
    const { changes, clock, itemsByKind, viewpoint } = this.stage;
    const items = itemsByKind.all();
    clock.stopAll();
    viewpoint.undoPlay();
    const wirings = new Set(items.map(({ scope }) => scope.wiring));
    // Each step settles before the next, so that starting changes every value that it changes on opening.
    changes.restore(() => items.forEach((item) => item.rest()));
    changes.restore(() => wirings.forEach((wiring) => wiring.emptyPlayedInputs()));
    changes.restore(() => {
      for (const wiring of wirings) wiring.refillPlayedInputs();
      for (const item of items) this.start(item);
    });
    this.previewChanges?.noteRestart();
  }

  /** Lets an item do what its kind does when the scene begins to run. */
  start(item: Item): void {
    if (!item.kind.start) return;
    const { changes } = this.stage;
    const run = (): void => item.kind.start?.(item);
    // After the item's inputs have their first values.
    changes.prepare(() => changes.pass.deliver(item, { order: Infinity, cause: { origin: 'start' }, run }));
  }
}
