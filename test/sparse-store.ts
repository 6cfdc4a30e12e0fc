import { gzipSync } from 'node:zlib';
import { zarrMetadata } from './unit/readers/lab-files';

export const side = 4096;
/** The first voxel, along each axis, of the one cube of 64 voxels that is not empty. */
export const cubeStart = 2048;

/**
 * An OME-Zarr image of 4096³ voxels of 16 bits, which is 137 GB, with a level for each of the factors. It is
 * empty but for one cube. That holds `1000 / factor`, so each value tells which level it is from.
 */
export function sparseStore(factors: number[]) {
  const levels = factors.map((factor) => ({
    shape: Array(3).fill(side / factor),
    scale: Array(3).fill(factor),
    translation: Array(3).fill((factor - 1) / 2),
  }));
  const files = zarrMetadata(2, levels, { chunks: [64, 64, 64], type: 'uint16' });
  factors.forEach((factor, level) => {
    const first = (cubeStart / factor) % 64;
    const isInside = (index: number) => index % 64 >= first && index % 64 < first + 64 / factor;
    const chunk = new Uint16Array(64 ** 3).map((_, at) =>
      isInside(at) && isInside(at >> 6) && isInside(at >> 12) ? 1000 / factor : 0,
    );
    const place = Math.floor(cubeStart / factor / 64);
    files[`${level}/${place}/${place}/${place}`] = gzipSync(chunk);
  });
  return files;
}

/** A box around the cube, which is 2 units wide. Only the finest level has values that reach the orange surface. */
export const croppedScene = {
  widgets: [
    {
      id: 'scan',
      type: 'volume',
      source: 'huge.zarr',
      size: 128,
      position: [-1, -1, -1],
      mode: 'isosurface',
      isoValue: 600,
      color: '#ff9020',
      samples: 1,
    },
    { id: 'box', type: 'box', size: [2.5, 2.5, 2.5], color: '#4080ff' },
  ],
  actions: [{ id: 'crop', type: 'cropBox' }],
  connections: [{ from: 'box.boxChanged', to: 'crop.box' }],
};
