import { Group, type Vector3 } from 'three';
import { inherits, type PlacedShape } from '../../../shared/stage/parts';
import type { View } from '../../../shared/stage/view';
import type { Widget } from '../../../shared/stage/widget';
import type { Batch, BatchLook, BatchMaker, DrawnPart } from './batch';
import type { Painter } from './skin';

/** The names of the built-in skins. The first is the default. */
export const builtInSkinNames: readonly string[] = ['shaded', 'flat'];

interface Entry extends BatchLook {
  readonly batch: Batch;
}

const formOf = (part: DrawnPart): string | undefined => (part.shape === 'solid' ? part.form.name : undefined);

/** The painter of the built-in skins. It sorts parts into batches, each of which is drawn at once. */
export class BatchedPainter implements Painter {
  readonly object = new Group();
  #entries: readonly Entry[] = [];

  constructor(
    private readonly maker: BatchMaker,
    private readonly isShaded: boolean,
  ) {}

  draw(widget: Widget, parts: readonly PlacedShape[]): void {
    const isOnTop = inherits(widget, 'onTop');
    const drawn = parts as readonly DrawnPart[];
    const homes = drawn.map((part) => this.#batchFor(part, isOnTop));
    for (const { batch, sample } of this.#entries) {
      batch.set(
        widget,
        drawn.filter((_, i) => homes[i] === batch),
      );
      // A ring has a form for each thickness, so the batches of solids are not kept once they are empty.
      if (sample.shape === 'solid' && !batch.object.visible) this.#drop(batch);
    }
  }

  /** Moves what a widget shows, without changing it. */
  shift(widget: Widget, step: Vector3): void {
    for (const { batch } of this.#entries) batch.shift(widget, step);
  }

  /** Called once in each frame, after the widgets have been drawn. */
  follow(view: View): void {
    for (const { batch } of this.#entries) batch.follow(view);
  }

  dispose(): void {
    for (const { batch } of this.#entries) this.#drop(batch);
  }

  #drop(batch: Batch): void {
    batch.object.removeFromParent();
    batch.dispose();
    this.#entries = this.#entries.filter((entry) => entry.batch !== batch);
  }

  #batchFor(part: DrawnPart, isOnTop: boolean): Batch {
    for (const entry of this.#entries)
      if (
        entry.isOnTop === isOnTop &&
        formOf(entry.sample) === formOf(part) &&
        this.maker.areAlike(entry.sample, part)
      )
        return entry.batch;
    const look = { sample: part, isOnTop, isShaded: this.isShaded };
    const batch = this.maker.create(look);
    this.#entries = [...this.#entries, { ...look, batch }];
    this.object.add(batch.object);
    return batch;
  }
}
