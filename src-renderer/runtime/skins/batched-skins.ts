import { Group } from 'three';
import { inherits, type PlacedShape } from '../../../shared/stage/parts';
import type { View } from '../../../shared/stage/view';
import type { Widget } from '../../../shared/stage/widget';
import type { Batch, BatchMaker, DrawnPart } from './batch';
import type { Painter } from './skin';

/** The names of the built-in skins. The first is the default. */
export const builtInSkinNames: readonly string[] = ['shaded', 'flat'];

/** The painter of the built-in skins. It sorts parts into batches, each of which is drawn at once. */
export class BatchedPainter implements Painter {
  readonly object = new Group();
  readonly #batches = new Map<string, { batch: Batch; isSolid: boolean }>();

  constructor(
    private readonly maker: BatchMaker,
    private readonly isShaded: boolean,
  ) {}

  draw(widget: Widget, parts: readonly PlacedShape[]): void {
    const isOnTop = inherits(widget, 'onTop');
    const sorted = new Map<Batch, DrawnPart[]>();
    for (const part of parts) {
      if (part.shape === 'label') continue;
      const batch = this.#batchFor(part, isOnTop);
      if (!sorted.get(batch)?.push(part)) sorted.set(batch, [part]);
    }
    for (const [key, { batch, isSolid }] of this.#batches) {
      batch.set(widget, sorted.get(batch) ?? []);
      // A ring has a form for each thickness, so the batches of solids are not kept once they are empty.
      if (isSolid && !batch.object.visible) this.#drop(key, batch);
    }
  }

  /** Called once in each frame, after the widgets have been drawn. */
  follow(view: View): void {
    for (const { batch } of this.#batches.values()) batch.follow(view);
  }

  dispose(): void {
    for (const [key, { batch }] of this.#batches) this.#drop(key, batch);
  }

  #drop(key: string, batch: Batch): void {
    batch.object.removeFromParent();
    batch.dispose();
    this.#batches.delete(key);
  }

  #batchFor(part: DrawnPart, isOnTop: boolean): Batch {
    const isSolid = part.shape === 'solid';
    const key = `${this.maker.keyOf(part)} ${isOnTop} ${isSolid ? part.form.name : ''}`;
    const known = this.#batches.get(key);
    if (known) return known.batch;
    const batch = this.maker.create({ sample: part, isOnTop, isShaded: this.isShaded });
    this.#batches.set(key, { batch, isSolid });
    this.object.add(batch.object);
    return batch;
  }
}
