import { Emitter, type Signal } from '../base/signal';
import { invertPatches, type Patch } from './patches';
import type { SceneData } from './scene';

/** One thing that can be undone. */
export interface Step {
  readonly label: string;
  readonly patches: readonly Patch[];
  /** A gesture with the same key that comes right after it becomes part of this step. */
  readonly mergeKey?: object;
}

/** Its patches hold only what the gesture itself changed in the document. */
export interface EndedGesture extends Step {
  readonly isKept: boolean;
}

/** A document that is shown by live items, whose changes may be ahead of it. */
export interface LiveDocument {
  /** The document, without the changes that `commit` has not taken yet. */
  readonly scene: SceneData;
  readonly isInGesture: boolean;
  readonly gestureEnded: Signal<[gesture: EndedGesture]>;
  /** Starts afresh with another scene. */
  load(scene: SceneData): void;
  /** Takes the changes of the live items into the document, and gives their patches. */
  commit(): Patch[];
  /** Changes the document, and gives the patches. The live items follow. */
  edit(change: (scene: SceneData) => SceneData): Patch[];
  apply(patches: readonly Patch[]): void;
  /** Changes the design in a gesture of its own, or in the open one. If `changes` throws, it is cancelled. */
  changeInGesture(label: string, changes: () => void): void;
  /** Changes the design outside any gesture. */
  changeApart(changes: () => void): void;
}

/** The undo history of a document. Each gesture becomes one step. What an application sets is in no step. */
export class History {
  readonly #changed = new Emitter<[patches: readonly Patch[]]>({ name: 'history' });
  /** The document has changed by these patches. */
  readonly changed: Signal<[patches: readonly Patch[]]> = this.#changed;
  readonly #moved = new Emitter<[patches: readonly Patch[]]>({ name: 'history' });
  /** The same, for undo and redo alone. */
  readonly moved: Signal<[patches: readonly Patch[]]> = this.#moved;
  readonly #recorded = new Emitter({ name: 'history' });
  /** A new step has been made. Listeners may `amend` it. */
  readonly recorded: Signal = this.#recorded;
  readonly #document: LiveDocument;
  #steps: Step[] = [];
  #position = 0;
  #start = {};
  /** What `editInGesture` has done in the open gesture. */
  #editsInGesture: Patch[] = [];

  constructor({ document }: { readonly document: LiveDocument }) {
    this.#document = document;
    document.gestureEnded.connect(({ label, patches, mergeKey, isKept }) => {
      const edits = this.#editsInGesture.splice(0);
      const committed = document.commit();
      const undone = isKept ? [] : invertPatches(edits);
      if (undone.length > 0) document.apply(undone);
      const step = { label, patches: isKept ? [...edits, ...patches] : patches, mergeKey };
      this.#record(step, [...committed, ...undone]);
    });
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
    this.#document.changeInGesture(label, changes);
  }

  /**
   * Makes one step of several edits. Each gives the next document, or changes live items and gives nothing.
   * If one throws, nothing has changed.
   */
  edit(label: string, ...edits: ((scene: SceneData) => SceneData | undefined)[]): void {
    const document = this.#document;
    const earlier = document.commit();
    const runs: Patch[][] = [];
    try {
      document.changeApart(() => {
        for (const edit of edits) {
          const next = edit(document.scene);
          runs.push(document.commit());
          if (next) runs.push(document.edit(() => next));
        }
      });
    } catch (error) {
      document.apply(invertPatches([...runs.flat(), ...document.commit()]));
      throw error;
    }
    const patches = [...runs.flat(), ...document.commit()];
    this.#record({ label, patches }, [...earlier, ...patches]);
  }

  /** Edits the document before the open gesture has changed anything. The two are one step, or are cancelled together. */
  editInGesture(edit: (scene: SceneData) => SceneData): void {
    const patches = this.#document.edit(edit);
    this.#editsInGesture = [...this.#editsInGesture, ...patches];
    this.#changed.emit(patches);
  }

  /** Adds an edit to the step that has just been made, so that the two are undone together. */
  amend(edit: (scene: SceneData) => SceneData): void {
    const patches = this.#document.edit(edit);
    const last = this.#steps[this.#position - 1];
    if (patches.length === 0) return;
    this.#steps[this.#position - 1] = { ...last, patches: [...last.patches, ...patches] };
    this.#changed.emit(patches);
  }

  /**
   * @internal Makes a step that leaves the document as it is, for an edit to something that is kept beside it.
   * It becomes part of the last step if that has the same `mergeKey`.
   */
  addEmptyStep(label: string, mergeKey?: object): void {
    const last = this.#position === this.#steps.length ? this.#steps.at(-1) : undefined;
    const begun = mergeKey && last?.mergeKey === mergeKey ? last : undefined;
    if (!begun) this.#position++;
    this.#steps.splice(this.#position - 1, Infinity, { label, patches: [], mergeKey, ...begun });
    this.#changed.emit([]);
    this.#recorded.emit();
  }

  /** Undoes or redoes until this many steps are done. It does nothing in the middle of a gesture. */
  goTo(position: number): void {
    const document = this.#document;
    if (document.isInGesture || position < 0 || position > this.#steps.length) return;
    const between = this.#steps.slice(Math.min(position, this.#position), Math.max(position, this.#position));
    const forward = between.flatMap(({ patches }) => patches);
    const patches = position < this.#position ? invertPatches(forward) : forward;
    const earlier = document.commit();
    this.#position = position;
    document.apply(patches);
    this.#changed.emit([...earlier, ...patches]);
    this.#moved.emit(patches);
  }

  /** Starts afresh with another scene. */
  load(scene: SceneData): void {
    this.#steps = [];
    this.#position = 0;
    this.#start = {};
    this.#editsInGesture = [];
    this.#document.load(scene);
    this.#changed.emit([]);
  }

  /** `committed` holds all that the document has gained, with the changes that belong to no step. */
  #record(step: Step, committed: readonly Patch[]): void {
    if (step.patches.length > 0) {
      const last = this.#position === this.#steps.length ? this.#steps.at(-1) : undefined;
      const begun = step.mergeKey && last?.mergeKey === step.mergeKey ? last.patches : [];
      if (begun.length === 0) this.#position++;
      this.#steps.splice(this.#position - 1, Infinity, { ...step, patches: [...begun, ...step.patches] });
    }
    const patches = committed.length > 0 ? committed : step.patches;
    if (patches.length > 0) this.#changed.emit(patches);
    if (step.patches.length > 0) this.#recorded.emit();
  }
}
