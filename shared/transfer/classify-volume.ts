import { type Matrix4, Vector3 } from 'three';
import type { VoxelSampler } from '../volume/voxel-sampler';
import { centrality, combineLayers, compileLayers, type Rgba, usesGradient } from './classify';
import type { TransferFunction } from './transfer-function';

/** A volume with the function that it is seen through. */
export interface ClassifiedVolume {
  readonly sampler: VoxelSampler;
  readonly fn: TransferFunction;
  /** The channel that takes the place of the gradient, and the way from this volume's index space to its. */
  readonly secondAxis?: { readonly sampler: VoxelSampler; readonly toIndex: Matrix4 };
}

/** The colour and opacity at a point of index space; undefined where nothing is shown. */
export type Classifier = (i: number, j: number, k: number) => Rgba | undefined;

/** For many points at a time, as on a slice or along a ray. It takes derivatives only where a layer needs them. */
export function classifierOf({ sampler, fn, secondAxis }: ClassifiedVolume): Classifier {
  const layers = compileLayers(fn);
  const point = new Vector3();
  return (i, j, k) => {
    const value = sampler.valueAt(i, j, k);
    const here = layers.filter(({ support }) => value >= support.value[0] && value <= support.value[1]);
    if (here.length === 0) return undefined;
    let gradient = 0;
    let central = 1;
    if (secondAxis) {
      point.set(i, j, k).applyMatrix4(secondAxis.toIndex);
      gradient = secondAxis.sampler.valueAt(point.x, point.y, point.z);
      if (Number.isNaN(gradient)) return undefined;
    } else if (here.some((layer) => layer.emphasis > 0 || usesGradient(layer))) {
      const derivatives = sampler.derivativesAt(i, j, k);
      gradient = derivatives.gradient;
      central = centrality(fn, gradient, derivatives.second);
    }
    const rgba = combineLayers(here, value, gradient, central);
    return rgba[3] > 0 ? rgba : undefined;
  };
}
