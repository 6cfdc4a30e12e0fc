import { lengthOf, type Solid } from './solid';

/** Balls of known value in air, each drawn over those before it; in the cube from -1 to 1. */
export const phantomMaterials = [
  { name: 'air', value: -1000, centre: [0, 0, 0], radius: Infinity },
  { name: 'water', value: 0, centre: [0, 0, 0], radius: 0.85 },
  { name: 'bone', value: 1000, centre: [-0.15, 0, 0], radius: 0.55 },
  { name: 'metal', value: 2500, centre: [-0.15, 0.1, 0], radius: 0.28 },
] as const;

export const phantom: Solid = (x, y, z, inside) => {
  let value = 0;
  for (const { value: material, centre, radius } of phantomMaterials) {
    value += (material - value) * inside(lengthOf(x - centre[0], y - centre[1], z - centre[2]) - radius);
  }
  return value;
};
