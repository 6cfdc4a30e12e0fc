import {
  type BufferGeometry,
  DynamicDrawUsage,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  type Material,
  Mesh,
} from 'three';

/** The attributes of one instance, each of four numbers. */
const attributes = ['first', 'second', 'third', 'paint'];
const stride = 4 * attributes.length;

/** Draws any number of one shape in one call. Changing an owner's instances touches no others. */
export class Batch {
  readonly mesh: Mesh<InstancedBufferGeometry>;
  readonly #slots = new Map<object, number[]>();
  /** For each slot, the list that it is in. */
  readonly #holders: number[][] = [];
  #buffer = new InstancedInterleavedBuffer(new Float32Array(), stride);

  constructor(shape: BufferGeometry, material: Material) {
    const geometry = new InstancedBufferGeometry();
    geometry.setIndex(shape.index);
    for (const name of ['position', 'normal']) geometry.setAttribute(name, shape.getAttribute(name));
    this.mesh = Object.assign(new Mesh(geometry, material), {
      frustumCulled: false,
      raycast: () => undefined,
    });
  }

  set(owner: object, instances: readonly (readonly number[])[]): void {
    const slots = this.#slots.get(owner) ?? [];
    while (slots.length > instances.length) this.#free(slots);
    while (slots.length < instances.length) slots.push(this.#holders.push(slots) - 1);
    if (this.#holders.length > this.#buffer.count) this.#grow();
    instances.forEach((instance, i) => this.#write(slots[i], instance));
    if (slots.length > 0) this.#slots.set(owner, slots);
    else this.#slots.delete(owner);
    this.mesh.geometry.instanceCount = this.#holders.length;
    this.mesh.visible = this.#holders.length > 0;
  }

  /** The last instance of all moves into the gap. */
  #free(slots: number[]): void {
    const [gap, last] = [slots.pop() ?? 0, this.#holders.length - 1];
    const moved = this.#holders.pop() ?? [];
    if (gap === last) return;
    this.#holders[gap] = moved;
    moved[moved.indexOf(last)] = gap;
    this.#write(gap, this.#buffer.array.slice(last * stride, (last + 1) * stride));
  }

  #write(slot: number, instance: ArrayLike<number>): void {
    const buffer = this.#buffer;
    buffer.array.set(instance, slot * stride);
    const { start, count } = buffer.updateRanges.at(0) ?? { start: slot * stride, count: 0 };
    const [from, to] = [Math.min(start, slot * stride), Math.max(start + count, (slot + 1) * stride)];
    buffer.updateRanges[0] = { start: from, count: to - from };
    buffer.needsUpdate = true;
  }

  #grow(): void {
    const { geometry } = this.mesh;
    const array = new Float32Array(2 * stride * Math.max(32, this.#holders.length));
    array.set(this.#buffer.array);
    // Frees the smaller buffer, and makes three.js count the instances afresh.
    geometry.dispose();
    this.#buffer = new InstancedInterleavedBuffer(array, stride).setUsage(DynamicDrawUsage);
    attributes.forEach((name, i) =>
      geometry.setAttribute(name, new InterleavedBufferAttribute(this.#buffer, 4, 4 * i)),
    );
  }
}
