import { Emitter, type Signal } from '../base/signal';
import type { Item } from './item';
import type { AnyProps } from './item-state';
import type { Stage } from './stage';

/** Keeps track of what Preview changes on a stage, so that the designer can make it part of the design. */
export class PreviewChanges {
  readonly #changed: Emitter;
  /** The fields that the user has changed in the present Preview, and that no timer or state has changed since. */
  readonly #tried = new Map<Item, string[]>();
  /** What the last Preview that changed anything had changed when it was left. */
  #leftOver = new Map<Item, AnyProps>();

  constructor(private readonly stage: Stage) {
    const { lifetime, report, changes } = stage;
    this.#changed = new Emitter({ name: 'play', lifetime, report, latestOnly: true, defer: changes.notify });
    stage.play.previewChanges = this;
  }

  /** Emitted when the stage's mode or `canKeep` may have changed. */
  get changed(): Signal {
    return this.#changed;
  }

  /** True if `keep` has anything to keep. */
  get canKeep(): boolean {
    return this.#tried.size > 0 || [...this.#leftOver.keys()].some(({ isOnStage }) => isOnStage);
  }

  /** Stores what the present Preview has changed, or else what the last one had. Call it within an undo step. */
  keep(): void {
    const { changes } = this.stage;
    this.setAside();
    const kept = this.#leftOver;
    changes.batch(() => kept.forEach((values, item) => item.isOnStage && item.set(values)), {
      origin: 'keep',
      gesture: changes.cause.gesture,
    });
    this.forget();
  }

  /** Remembers the values of the present Preview, if it has changed any, so that they outlast it. */
  setAside(): void {
    if (this.#tried.size === 0) return;
    this.#leftOver = new Map(
      Array.from(this.#tried, ([item, fields]) => [
        item,
        Object.fromEntries(Array.from(fields, (name) => [name, item.props[name]])),
      ]),
    );
  }

  /** Forgets what all Previews have changed, as when another scene is opened. */
  forget(): void {
    this.#leftOver = new Map();
    this.noteRestart();
  }

  noteRestart(): void {
    this.#tried.clear();
    this.#changed.emit();
  }

  notePlayed(item: Item, before: AnyProps): void {
    if (this.stage.play.mode !== 'preview') return;
    const { changes } = this.stage;
    const { origin } = changes.cause;
    const { played } = item.state;
    const hadChanges = this.#tried.size > 0;
    const former = this.#tried.get(item) ?? [];
    const note = (fields: string[]): unknown =>
      fields.length > 0 ? this.#tried.set(item, fields) : this.#tried.delete(item);
    if (origin === 'direct') changes.onUndo(() => note(former));
    note(
      Object.keys(played).filter((name) =>
        played[name] === before[name] || origin === 'restore' ? former.includes(name) : origin === 'direct',
      ),
    );
    if (hadChanges !== this.#tried.size > 0) this.#changed.emit();
  }
}
