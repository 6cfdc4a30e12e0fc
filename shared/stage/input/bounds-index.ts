import { Box3, type Ray, Vector3 } from 'three';

/** A ball around something, which grows by some pixels wherever it is seen. */
export interface Bounds {
  readonly center: Vector3;
  readonly radius: number;
  readonly pixels: number;
}

/** The world size of a pixel at the start of a ray, and what each unit of distance adds to it. */
export interface Spread {
  readonly atCamera: number;
  readonly perDepth: number;
}

/** The numbers of one `Bounds`. */
const stride = 5;
/** How many balls of one level a ball of the next encloses. */
const fanOut = 8;

/** A ball that a ray passes near, with the least distance along the ray at which anything in it can be met. */
interface Candidate {
  readonly level: number;
  readonly slot: number;
  readonly from: number;
}

/**
 * Finds the few things that a ray passes near. They lie in one flat list, roughly sorted by place. Each run of
 * neighbours has a ball around it, as has each run of those balls, and so on. A change only resizes the balls around
 * it; after many, the list is sorted again.
 */
export class BoundsIndex<Thing> {
  readonly #things: Thing[] = [];
  readonly #slots = new Map<Thing, number>();
  /** The bounds of the things, and then each level of balls around them. */
  readonly #levels: number[][] = [[]];
  /** The runs of things in which something has changed. */
  #staleRuns = new Set<number>();
  #changes = 0;

  set(thing: Thing, bounds: Bounds): void {
    const slot = this.#slots.get(thing) ?? this.#things.length;
    this.#put(thing, slot, bounds);
  }

  delete(thing: Thing): void {
    const slot = this.#slots.get(thing);
    const end = this.#things.length - 1;
    if (slot === undefined) return;
    this.#put(this.#things[end], slot, boundsAt(this.#levels[0], end));
    this.#things.pop();
    this.#levels[0].length = end * stride;
    this.#slots.delete(thing);
    this.#staleRuns.add(Math.floor(end / fanOut));
  }

  /**
   * Visits what lies within `reach` pixels of a ray, nearest first. `visit` gives the distance along the ray beyond
   * which nothing more is wanted.
   */
  search(ray: Ray, spread: Spread, reach: number, visit: (thing: Thing) => number): void {
    if (this.#staleRuns.size > 0) this.#update();
    const levels = this.#levels;
    // The nearest is last. The search starts above the top level, which is a single run.
    const waiting: Candidate[] = [{ level: levels.length, slot: 0, from: -Infinity }];
    let limit = Infinity;
    for (let next = waiting.pop(); next && next.from <= limit; next = waiting.pop()) {
      if (next.level === 0) {
        limit = visit(this.#things[next.slot]);
        continue;
      }
      const level = next.level - 1;
      const first = next.slot * fanOut;
      for (let slot = Math.min(first + fanOut, levels[level].length / stride) - 1; slot >= first; slot--) {
        const from = entryInto(levels[level], slot, ray, spread, reach);
        if (from === Infinity) continue;
        let at = waiting.length;
        for (; at > 0 && waiting[at - 1].from < from; at--) waiting[at] = waiting[at - 1];
        waiting[at] = { level, slot, from };
      }
    }
  }

  #put(thing: Thing, slot: number, bounds: Bounds): void {
    this.#things[slot] = thing;
    this.#slots.set(thing, slot);
    putBounds(this.#levels[0], slot, bounds);
    this.#staleRuns.add(Math.floor(slot / fanOut));
    this.#changes++;
  }

  #update(): void {
    if (this.#changes > 64 + this.#things.length / 4) this.#sort();
    const levels = this.#levels;
    let stale = this.#staleRuns;
    let level = 0;
    for (; levels[level].length > fanOut * stride; level++) {
      const runs = Math.ceil(levels[level].length / stride / fanOut);
      if (level + 1 === levels.length) stale = new Set(Array(runs).keys());
      const above = (levels[level + 1] ??= []);
      above.length = runs * stride;
      for (const run of stale) if (run < runs) putBounds(above, run, boundsAround(levels[level], run));
      stale = new Set(Array.from(stale, (run) => Math.floor(run / fanOut)));
    }
    levels.length = level + 1;
    this.#staleRuns = new Set();
  }

  #sort(): void {
    const entries = this.#things.map((thing, slot) => ({ thing, ...boundsAt(this.#levels[0], slot) }));
    sortedByPlace(entries).forEach((entry, slot) => this.#put(entry.thing, slot, entry));
    this.#changes = 0;
  }
}

/** Cuts the list in two across its longest side, again and again. It cuts at powers of two, where runs end. */
function sortedByPlace<Entry extends Bounds>(entries: Entry[]): Entry[] {
  if (entries.length <= fanOut) return entries;
  const { x, y, z } = boxAround(entries).getSize(new Vector3());
  const axis = x >= y && x >= z ? 0 : y >= z ? 1 : 2;
  entries.sort((a, b) => a.center.getComponent(axis) - b.center.getComponent(axis));
  const cut = 2 ** Math.floor(Math.log2(entries.length - 1));
  return sortedByPlace(entries.slice(0, cut)).concat(sortedByPlace(entries.slice(cut)));
}

const boxAround = (balls: readonly Bounds[]): Box3 =>
  new Box3().setFromPoints(balls.map(({ center }) => center));

function boundsAt(balls: readonly number[], slot: number): Bounds {
  const at = slot * stride;
  return { center: new Vector3().fromArray(balls, at), radius: balls[at + 3], pixels: balls[at + 4] };
}

function putBounds(balls: number[], slot: number, { center, radius, pixels }: Bounds): void {
  [center.x, center.y, center.z, radius, pixels].forEach((number, i) => (balls[slot * stride + i] = number));
}

function boundsAround(balls: readonly number[], run: number): Bounds {
  const length = Math.min(fanOut, balls.length / stride - run * fanOut);
  const members = Array.from({ length }, (_, i) => boundsAt(balls, run * fanOut + i));
  const center = boxAround(members).getCenter(new Vector3());
  return {
    center,
    radius: Math.max(...members.map((each) => each.center.distanceTo(center) + each.radius)),
    pixels: Math.max(...members.map((each) => each.pixels)),
  };
}

/** Infinity if the ray passes by. */
function entryInto(
  balls: readonly number[],
  slot: number,
  { origin, direction }: Ray,
  spread: Spread,
  reach: number,
): number {
  const at = slot * stride;
  const x = balls[at] - origin.x;
  const y = balls[at + 1] - origin.y;
  const z = balls[at + 2] - origin.z;
  const radius = balls[at + 3];
  const along = x * direction.x + y * direction.y + z * direction.z;
  const limit =
    radius + (balls[at + 4] + reach) * (spread.atCamera + spread.perDepth * (Math.abs(along) + radius));
  const px = x - along * direction.x;
  const py = y - along * direction.y;
  const pz = z - along * direction.z;
  return px * px + py * py + pz * pz <= limit * limit ? along - limit : Infinity;
}
