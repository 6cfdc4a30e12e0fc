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
const clusterSize = 32;
const cellsPerAxis = 2 ** 10;
const mostSlots = 2 ** 22;

/**
 * Finds the few things that a ray passes near. They lie in one flat list, roughly sorted by place, and each run
 * of neighbours has a ball of its own. A change only widens or narrows its run's ball; after many, the list is
 * sorted again.
 */
export class BoundsIndex<Thing> {
  #things: Thing[] = [];
  readonly #slots = new Map<Thing, number>();
  #bounds = new Float64Array(clusterSize * stride);
  #clusters = new Float64Array(stride);
  readonly #staleClusters = new Set<number>();
  #changes = 0;

  set(thing: Thing, { center, radius, pixels }: Bounds): void {
    const slot = this.#slots.get(thing) ?? this.#add(thing);
    this.#bounds.set([center.x, center.y, center.z, radius, pixels], slot * stride);
    this.#touch(slot);
  }

  delete(thing: Thing): void {
    const slot = this.#slots.get(thing);
    const end = this.#things.length - 1;
    if (slot === undefined) return;
    this.#things[slot] = this.#things[end];
    this.#slots.set(this.#things[slot], slot);
    this.#bounds.copyWithin(slot * stride, end * stride, (end + 1) * stride);
    this.#things.pop();
    this.#slots.delete(thing);
    this.#touch(slot);
  }

  /** What lies within `reach` pixels of a ray, each with the least distance along it at which it can be met. */
  near(ray: Ray, spread: Spread, reach: number): { thing: Thing; from: number }[] {
    const count = this.#things.length;
    if (this.#changes > 2 * clusterSize + count / 4) this.#sort();
    for (const cluster of this.#staleClusters) this.#enclose(cluster);
    this.#staleClusters.clear();
    const found = [];
    for (let first = 0; first < count; first += clusterSize) {
      if (entryInto(this.#clusters, first / clusterSize, ray, spread, reach) === Infinity) continue;
      for (let slot = first; slot < Math.min(count, first + clusterSize); slot++) {
        const from = entryInto(this.#bounds, slot, ray, spread, reach);
        if (from < Infinity) found.push({ thing: this.#things[slot], from });
      }
    }
    return found;
  }

  #add(thing: Thing): number {
    const slot = this.#things.push(thing) - 1;
    this.#slots.set(thing, slot);
    if (this.#bounds.length <= slot * stride)
      [this.#bounds, this.#clusters] = [doubled(this.#bounds), doubled(this.#clusters)];
    return slot;
  }

  #touch(slot: number): void {
    this.#staleClusters.add(Math.floor(slot / clusterSize));
    this.#changes++;
  }

  #centerOf(slot: number): Vector3 {
    return new Vector3().fromArray(this.#bounds, slot * stride);
  }

  #enclose(cluster: number): void {
    const first = cluster * clusterSize;
    const centers = this.#things.slice(first, first + clusterSize).map((_, i) => this.#centerOf(first + i));
    const middle = new Box3().setFromPoints(centers).getCenter(new Vector3());
    const radii = centers.map(
      (center, i) => center.distanceTo(middle) + this.#bounds[(first + i) * stride + 3],
    );
    const pixels = centers.map((_, i) => this.#bounds[(first + i) * stride + 4]);
    this.#clusters.set([...middle, Math.max(0, ...radii), Math.max(0, ...pixels)], cluster * stride);
  }

  /** Along a Z-order curve. */
  #sort(): void {
    const things = this.#things;
    const bounds = this.#bounds;
    const centers = things.map((_, slot) => this.#centerOf(slot));
    const box = new Box3().setFromPoints(centers);
    const cell = Math.max(...box.getSize(new Vector3())) / (cellsPerAxis - 1) || 1;
    const keys = Float64Array.from(
      centers,
      (center, slot) => interleaved(center.sub(box.min).divideScalar(cell)) * mostSlots + slot,
    );
    [this.#things, this.#bounds] = [[], new Float64Array(bounds.length)];
    keys.sort().forEach((key, slot) => {
      const former = key % mostSlots;
      this.#slots.set((this.#things[slot] = things[former]), slot);
      this.#bounds.set(bounds.subarray(former * stride, (former + 1) * stride), slot * stride);
      this.#touch(slot);
    });
    this.#changes = 0;
  }
}

/** Infinity if the ray passes by. */
function entryInto(
  balls: Float64Array,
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

function interleaved({ x, y, z }: Vector3): number {
  let key = 0;
  for (let bit = cellsPerAxis / 2; bit >= 1; bit /= 2)
    key = 8 * key + (x & bit ? 4 : 0) + (y & bit ? 2 : 0) + (z & bit ? 1 : 0);
  return key;
}

function doubled(numbers: Float64Array): Float64Array<ArrayBuffer> {
  const larger = new Float64Array(2 * numbers.length);
  larger.set(numbers);
  return larger;
}
