import { typingVerb } from '../stage/controls/control';
import { Emitter, type Signal } from '../base/signal';
import type { Stage } from '../stage/stage';
import type { SceneData } from './scene';
import { invertPatches, type Patch } from './patches';

export interface Step {
  readonly label: string;
  readonly patches: readonly Patch[];
}

/** The undo history of a stage. Each gesture on the stage becomes one step. */
export class History {
  readonly #changed = new Emitter<[patches: readonly Patch[]]>({ name: 'history' });
  /** The document has changed by these patches. */
  readonly changed: Signal<[patches: readonly Patch[]]> = this.#changed;
  readonly #moved = new Emitter<[patches: readonly Patch[]]>({ name: 'history' });
  /** The same, for undo and redo alone. */
  readonly moved: Signal<[patches: readonly Patch[]]> = this.#moved;
  readonly #steps: Step[] = [];
  #position = 0;
  #start = {};

  constructor(private readonly stage: Stage) {
    stage.gestureEnded.connect((label) => this.#record(label, stage.commit()));
  }

  get steps(): readonly Step[] {
    return this.#steps;
  }

  /** How many of the steps are done. */
  get position(): number {
    return this.#position;
  }

  /** The same object whenever undo and redo have led back to the same document. */
  get mark(): object {
    return this.#position > 0 ? this.#steps[this.#position - 1] : this.#start;
  }

  /** Changes the live items, so that their wires carry the change. If it throws, nothing has changed. */
  change(label: string, changes: () => void): void {
    const gesture = this.stage.gesture(label);
    try {
      changes();
    } catch (error) {
      gesture.cancel();
      throw error;
    }
    gesture.finish();
  }

  /**
   * Makes one step of several edits. Each gives the next document, or changes live items and gives nothing.
   * If one throws, nothing has changed.
   */
  edit(label: string, ...edits: ((scene: SceneData) => SceneData | undefined)[]): void {
    const { stage } = this;
    const patches = [stage.commit()];
    try {
      for (const edit of edits) {
        const next = edit(stage.scene);
        patches.push(next ? stage.edit(() => next) : stage.commit());
      }
    } catch (error) {
      stage.apply(invertPatches([...patches.flat(), ...stage.commit()]));
      throw error;
    }
    this.#record(label, patches.flat());
  }

  /** Undoes or redoes until this many steps are done. Not in the middle of a gesture. */
  goTo(position: number): void {
    if (this.stage.isInGesture || position < 0 || position > this.#steps.length) return;
    const between = this.#steps.slice(Math.min(position, this.#position), Math.max(position, this.#position));
    const forward = between.flatMap(({ patches }) => patches);
    const patches = position < this.#position ? invertPatches(forward) : forward;
    this.#position = position;
    this.stage.apply(patches);
    this.#changed.emit(patches);
    this.#moved.emit(patches);
  }

  /** Starts afresh with another scene. */
  load(scene: SceneData): void {
    [this.#steps.length, this.#position, this.#start] = [0, 0, {}];
    this.stage.load(scene);
    this.#changed.emit([]);
  }

  #record(label: string, patches: readonly Patch[]): void {
    if (patches.length === 0) return;
    const last = this.#position === this.#steps.length ? this.#steps.at(-1) : undefined;
    const begun = last?.label === label && label.startsWith(typingVerb) ? last.patches : [];
    if (begun.length === 0) this.#position++;
    this.#steps.splice(this.#position - 1, Infinity, { label, patches: [...begun, ...patches] });
    this.#changed.emit(patches);
  }
}
