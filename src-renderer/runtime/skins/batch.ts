import { Group, type Mesh, Vector3 } from 'three';
import type { PlacedShape } from '../../../shared/stage/parts';
import type { View } from '../../../shared/stage/view';

/** What the parts of one batch have in common. */
export interface BatchLook {
  /** The first of the parts, which stands for their shape and their opacity. */
  readonly sample: DrawnPart;
  readonly isOnTop: boolean;
  readonly isShaded: boolean;
}

export type DrawnPart = Exclude<PlacedShape, { shape: 'label' }>;

/** One way of drawing batches, for one kind of renderer. */
export interface BatchMaker {
  /** Parts with the same key can share a batch. */
  keyOf(part: DrawnPart): string;
  create(look: BatchLook): Batch;
}

/** What is on top is drawn after everything else. */
export const topOrder = 1000;

/** A GPU's floats place a point to a tenth of a pixel while it is within this many pixels of the origin. */
const maxPixelsFromOrigin = 1e6;

/** Draws any number of parts of one shape together. Changing one owner's parts touches no others. */
export abstract class Batch {
  /** Its position is the origin that the GPU's coordinates count from. */
  readonly object = Object.assign(new Group(), { visible: false, matrixAutoUpdate: true });
  readonly #slots = new Map<object, number[]>();
  /** For each slot, its part and the list that it is in. */
  readonly #entries: { part: DrawnPart; holder: number[] }[] = [];
  #capacity = 0;

  set(owner: object, parts: readonly DrawnPart[]): void {
    const slots = this.#slots.get(owner) ?? [];
    if (slots.length + parts.length === 0) return;
    const entries = this.#entries;
    while (slots.length > parts.length) this.#free(slots);
    parts.forEach((part, i) => (entries[(slots[i] ??= entries.length)] = { part, holder: slots }));
    if (entries.length > this.#capacity) {
      this.allocate((this.#capacity = 2 * Math.max(32, entries.length)));
      this.#writeAll();
    } else {
      parts.forEach((part, i) => this.write(slots[i], part));
    }
    if (slots.length > 0) this.#slots.set(owner, slots);
    else this.#slots.delete(owner);
    this.show(entries.length);
    this.object.visible = entries.length > 0;
  }

  /** Keeps the origin near what the camera sees, so that parts far from the world's origin stay exact. */
  follow(view: View): void {
    const first = this.#entries.at(0)?.part;
    if (!first) return;
    const origin = view.isPerspective
      ? view.eye
      : view.pointAt([view.width / 2, view.height / 2], anchorOf(first));
    if (!(origin.distanceTo(this.object.position) > maxPixelsFromOrigin * view.pixelSizeAtDepth(view.near)))
      return;
    this.object.position.copy(origin);
    this.#writeAll();
  }

  abstract dispose(): void;

  /** Makes room for this many parts. All are written anew afterwards. */
  protected abstract allocate(capacity: number): void;
  protected abstract write(slot: number, part: DrawnPart): void;
  /** Draws the first slots, and no others. */
  protected abstract show(count: number): void;

  /** Where a part is, from the origin. */
  protected offsetOf(part: DrawnPart): Vector3 {
    return new Vector3().subVectors(anchorOf(part), this.object.position);
  }

  /** The last part of all moves into the gap. */
  #free(slots: number[]): void {
    const gap = slots.pop() ?? 0;
    const moved = this.#entries.pop();
    const last = this.#entries.length;
    if (!moved || gap === last) return;
    this.#entries[gap] = moved;
    moved.holder[moved.holder.indexOf(last)] = gap;
    this.write(gap, moved.part);
  }

  #writeAll(): void {
    this.#entries.forEach(({ part }, slot) => this.write(slot, part));
  }
}

const anchorOf = (part: DrawnPart): Vector3 => ('center' in part ? part.center : part.start);

/**
 * Keeps a mesh out of the application's raycasts, and out of passes that override materials, as ambient occlusion
 * does. `mayDraw` can keep it out of more.
 */
export function keptApart<Made extends Mesh>(mesh: Made, mayDraw?: (renderer: object) => boolean): Made {
  mesh.frustumCulled = false;
  mesh.raycast = () => undefined;
  mesh.onBeforeRender = (renderer, scene) => {
    const isDrawn = !scene.overrideMaterial && mayDraw?.(renderer) !== false;
    mesh.geometry.setDrawRange(0, isDrawn ? Infinity : -1);
  };
  return mesh;
}
