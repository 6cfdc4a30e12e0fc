import { Box3, Data3DTexture, RedIntegerFormat, UnsignedIntType } from 'three';
import { type Bricks, occupiedBounds } from '../../../shared/volume/gpu/bricks';
import { addClearance } from '../../../shared/volume/gpu/clearance';
import { markOccupied, type RayGrid } from '../../../shared/volume/gpu/ray-grid';
import type { ShownRange } from '../../../shared/volume/gpu/shown-range';

/** The map of the space in which no channel shows anything, which rays leap over. */
export class EmptySpace {
  readonly clearanceMap: Data3DTexture;
  /** In the ray grid's index space; holds everything that can be seen. */
  occupiedBox = new Box3();
  readonly #clearance: Uint32Array;
  #occupied: Uint8Array = new Uint8Array();
  #shown: readonly ShownRange[] = [];
  readonly #headings = new Set<number>();

  constructor(
    private readonly grid: RayGrid,
    private readonly channels: readonly Bricks[],
  ) {
    const [width, height, depth] = grid.bricks.dims;
    this.#clearance = new Uint32Array(width * height * depth);
    this.clearanceMap = new Data3DTexture(this.#clearance, width, height, depth);
    this.clearanceMap.format = RedIntegerFormat;
    this.clearanceMap.type = UnsignedIntType;
  }

  /** Takes what each channel shows, and compares that by identity. */
  follow(shown: readonly ShownRange[]): void {
    if (shown.every((range, channel) => range === this.#shown[channel])) return;
    this.#shown = shown;
    const { grid, channels } = this;
    const each = channels.map((bricks, channel) => bricks.touching(shown[channel]));
    const occupied = channels.length > 1 ? new Uint8Array(this.#clearance.length) : each[0];
    if (channels.length > 1)
      each.forEach((own, channel) => markOccupied(occupied, grid, channel, channels[channel], own));
    this.#occupied = occupied;
    this.occupiedBox = occupiedBounds(occupied, grid.bricks);
    this.#clearance.fill(0);
    this.#headings.clear();
  }

  /** Completes the map for rays with these headings. Rays with any other heading skip nothing. */
  prepare(headings: readonly number[]): void {
    for (const heading of headings) {
      if (this.#headings.has(heading)) continue;
      this.#headings.add(heading);
      addClearance(this.#clearance, this.#occupied, this.grid.bricks.dims, heading);
      this.clearanceMap.needsUpdate = true;
    }
  }

  dispose(): void {
    this.clearanceMap.dispose();
  }
}
