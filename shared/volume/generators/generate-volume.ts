import type { Volume } from '../volume';
import { orb } from './orb';
import { phantom } from './phantom';
import { scanSolid } from './solid';

const generators = {
  orb: { solid: orb, size: 112, noise: 6 },
  phantom: { solid: phantom, size: 64, noise: 15 },
};

export type GeneratorName = keyof typeof generators;

/** The same name and size always give the same voxels. */
export function generateVolume(name: GeneratorName, size = generators[name].size): Volume {
  return scanSolid(generators[name].solid, size, generators[name].noise);
}
