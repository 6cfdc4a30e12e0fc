import { entryOf } from '../base/json';
import { Emitter, type Signal } from '../base/signal';
import { playedCause } from './graph/cause';
import type { Item } from './item';
import type { AnyProps } from './item-state';
import type { Stage } from './stage';

/** In an application, what the user does is stored. The editor switches between the other two modes. */
export type PlayMode = 'application' | 'design' | 'preview';

/** Keeps what happens while a scene runs apart from what was designed. Played values are shown and never saved. */
export class Play {
  readonly #changed: Emitter;
  #mode: PlayMode = 'application';
  /** The fields that the present Preview has changed, apart from what only hovering and pressing did. */
  readonly #tried = new Map<Item, Set<string>>();
  /** What the last Preview that changed anything had changed when it was left. */
  #leftOver = new Map<Item, AnyProps>();

  constructor(private readonly stage: Stage) {
    const { lifetime, report, changes } = stage;
    this.#changed = new Emitter({ name: 'play', lifetime, report, latestOnly: true, defer: changes.notify });
  }

  /** Emitted when `mode` or `hasChanges` may have changed. */
  get changed(): Signal {
    return this.#changed;
  }

  get mode(): PlayMode {
    return this.#mode;
  }

  /** True if a change that is made now is only played. */
  get isPlaying(): boolean {
    const { origin } = this.stage.changes.cause;
    return origin === 'direct' ? this.#mode === 'preview' : origin !== 'design' && origin !== 'keep';
  }

  /** True if `keepChanges` has anything to keep. */
  get hasChanges(): boolean {
    return this.#tried.size > 0 || [...this.#leftOver.keys()].some(({ isOnStage }) => isOnStage);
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
    if (this.#tried.size > 0) this.#leftOver = this.#previewChanges();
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
    changes.restore(() => wirings.forEach((wiring) => wiring.stop()));
    changes.restore(() => {
      for (const wiring of wirings) wiring.start();
      for (const item of items) this.start(item);
    });
    this.#tried.clear();
    this.#changed.emit();
  }

  /** Lets an item do what its kind does when the scene begins to run. */
  start(item: Item): void {
    if (!item.kind.start) return;
    const { changes } = this.stage;
    const run = (): void => item.kind.start?.(item);
    // After the item's inputs have their first values.
    changes.prepare(() => changes.pass.deliver(item, { order: Infinity, cause: { origin: 'start' }, run }));
  }

  /** Stores what the present Preview has changed, or else what the last one had. Call it within an undo step. */
  keepChanges(): void {
    const { changes } = this.stage;
    const kept = this.#tried.size > 0 ? this.#previewChanges() : this.#leftOver;
    changes.batch(() => kept.forEach((values, item) => item.isOnStage && item.set(values)), {
      origin: 'keep',
      gesture: changes.cause.gesture,
    });
    this.forget();
  }

  /** Forgets what Previews have changed, as when another scene is opened. */
  forget(): void {
    this.#tried.clear();
    this.#leftOver = new Map();
    this.#changed.emit();
  }

  notePlayed(item: Item, before: AnyProps): void {
    if (this.#mode !== 'preview') return;
    const { origin } = this.stage.changes.cause;
    const { played } = item.state;
    const hadChanges = this.#tried.size > 0;
    const fields = Object.keys(played).filter(
      (name) =>
        this.#tried.get(item)?.has(name) === true ||
        (played[name] !== before[name] && (origin === 'direct' || origin === 'play')),
    );
    if (fields.length > 0) this.#tried.set(item, new Set(fields));
    else this.#tried.delete(item);
    if (hadChanges !== this.#tried.size > 0) this.#changed.emit();
  }

  #previewChanges(): Map<Item, AnyProps> {
    return new Map(
      Array.from(this.#tried, ([item, fields]) => [
        item,
        Object.fromEntries(Array.from(fields, (name) => [name, item.props[name]])),
      ]),
    );
  }
}
