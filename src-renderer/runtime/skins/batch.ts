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
  /** True if two parts can share a batch. */
  areAlike(a: DrawnPart, b: DrawnPart): boolean;
  create(look: BatchLook): Batch;
}

/** What is on top is drawn after everything else. */
export const topOrder = 1000;

/** A GPU's floats place a point to a tenth of a pixel while it is within this many pixels of the origin. */
const maxPixelsFromOrigin = 1e6;

const offset = new Vector3();

/** Draws any number of parts of one shape together. Changing one owner's parts touches no others. */
export abstract class Batch {
  /** Its position is the origin that the GPU's coordinates count from. */
  readonly object = Object.assign(new Group(), { visible: false, matrixAutoUpdate: true });
  readonly #slots = new Map<object, number[]>();
  /** For each slot: its part, and the list of its owner's slots. */
  readonly #parts: DrawnPart[] = [];
  readonly #holders: number[][] = [];
  #capacity = 0;

  set(owner: object, parts: readonly DrawnPart[]): void {
    const slots = this.#slots.get(owner) ?? [];
    if (slots.length !== parts.length) this.#resize(owner, slots, parts.length);
    for (let i = 0; i < parts.length; i++) this.#put(slots[i], parts[i]);
  }

  /** Moves all parts of an owner by the same step. */
  shift(owner: object, step: Vector3): void {
    for (const slot of this.#slots.get(owner) ?? []) {
      const part = this.#parts[slot];
      anchorOf(part).add(step);
      if ('end' in part) part.end.add(step);
      this.write(slot, part);
    }
  }

  /** Keeps the origin near what the camera sees, so that parts far from the world's origin stay exact. */
  follow(view: View): void {
    const first = this.#parts.at(0);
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

  /** Where a part is, from the origin. The vector is reused. */
  protected offsetOf(part: DrawnPart): Vector3 {
    return offset.subVectors(anchorOf(part), this.object.position);
  }

  #put(slot: number, part: DrawnPart): void {
    this.#parts[slot] = part;
    this.write(slot, part);
  }

  /** Gives an owner this many slots. */
  #resize(owner: object, slots: number[], count: number): void {
    const holders = this.#holders;
    while (slots.length > count) this.#free(slots);
    while (slots.length < count) slots.push(holders.push(slots) - 1);
    if (count > 0) this.#slots.set(owner, slots);
    else this.#slots.delete(owner);
    if (holders.length > this.#capacity) {
      this.allocate((this.#capacity = 2 * Math.max(32, holders.length)));
      this.#writeAll();
    }
    this.show(holders.length);
    this.object.visible = holders.length > 0;
  }

  /** The last part of all moves into the gap. */
  #free(slots: number[]): void {
    const gap = slots.pop() ?? 0;
    const part = this.#parts.pop();
    const holder = this.#holders.pop();
    const last = this.#holders.length;
    if (!part || !holder || gap === last) return;
    this.#holders[gap] = holder;
    holder[holder.indexOf(last)] = gap;
    this.#put(gap, part);
  }

  #writeAll(): void {
    this.#parts.forEach((part, slot) => this.write(slot, part));
  }
}

const anchorOf = (part: DrawnPart): Vector3 => ('center' in part ? part.center : part.start);

/**
 * Keeps a mesh out of the application's raycasts, and out of passes that override materials, as ambient occlusion
 * does. `verticesFor` says how many of its vertices a renderer is to draw, or -1 for none.
 */
export function keptApart<Made extends Mesh>(mesh: Made, verticesFor?: (renderer: object) => number): Made {
  mesh.frustumCulled = false;
  mesh.raycast = () => undefined;
  mesh.onBeforeRender = (renderer, scene) => {
    mesh.geometry.setDrawRange(0, scene.overrideMaterial ? -1 : (verticesFor?.(renderer) ?? Infinity));
  };
  return mesh;
}
