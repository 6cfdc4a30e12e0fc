import { Box3, Data3DTexture, RedFormat } from 'three';
import type { Box } from '../../../shared/transfer/layer-kind';
import { type Bricks, occupiedBounds } from '../../../shared/volume/gpu/bricks';
import { clearance } from '../../../shared/volume/gpu/clearance';
import { markOccupied, type RayGrid } from '../../../shared/volume/gpu/ray-grid';

/** The map of the space in which no channel shows anything, which rays leap over. */
export class EmptySpace {
  readonly clearanceMap: Data3DTexture;
  /** In the ray grid's index space; holds everything that can be seen. */
  occupiedBox = new Box3();
  #key: string | undefined;

  constructor(
    private readonly grid: RayGrid,
    private readonly channels: readonly Bricks[],
  ) {
    this.clearanceMap = new Data3DTexture(null, ...grid.bricks.dims);
    this.clearanceMap.format = RedFormat;
  }

  /** For each channel, the boxes of value and gradient that hold all that it shows. */
  follow(visible: readonly (readonly Box[])[]): void {
    const key = visible
      .map((boxes) => boxes.map(({ value, gradient }) => [value, gradient]).join())
      .join(';');
    if (key === this.#key) return;
    this.#key = key;
    const { grid, channels } = this;
    const each = channels.map((bricks, channel) => bricks.touching(visible[channel]));
    let [occupied] = each;
    if (channels.length > 1) {
      const [width, height, depth] = grid.bricks.dims;
      occupied = new Uint8Array(width * height * depth);
      each.forEach((own, channel) => markOccupied(occupied, grid, channel, channels[channel], own));
    }
    this.occupiedBox = occupiedBounds(occupied, grid.bricks);
    this.clearanceMap.image.data = clearance(occupied, grid.bricks.dims);
    this.clearanceMap.needsUpdate = true;
  }

  dispose(): void {
    this.clearanceMap.dispose();
  }
}
