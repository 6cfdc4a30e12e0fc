import { Matrix4, Vector3 } from 'three';

export const SIZE = 512;

/** Opacity per voxel rises from 0 at `low` to `opacity` at `high`, while the colour goes from rust to ivory. */
export interface Ramp {
  low: number;
  high: number;
  opacity: number;
}

export const LOW_COLOR = [0.8, 0.45, 0.3];
export const HIGH_COLOR = [1, 0.96, 0.88];
export const LIGHTING = { ambient: 0.25, diffuse: 0.75, specular: 0.2 };
export const ELEVATION = 20;

/** Every library gets the same plain grid of unit voxels. */
export async function loadScan(name: string) {
  const { array, ...header } = await (await fetch(`/scans/${name}.json`)).json();
  const voxels = new window[array](await (await fetch(`/scans/${name}.raw`)).arrayBuffer());
  return { ...header, voxels, spacing: [1, 1, 1], indexToWorld: null, space: null };
}

/** The voxels in data units, for the libraries that are given no slope. CT values fit into 16 bits. */
export const valuesOf = ({ voxels, slope, intercept }) =>
  voxels.BYTES_PER_ELEMENT === 1 ? voxels : Int16Array.from(voxels, (stored) => stored * slope + intercept);

export const functionOf = ({ low, high, opacity }: Ramp) => ({
  layers: [
    {
      type: 'curves',
      opacityPoints: [
        [low, 0],
        [high, opacity],
      ],
      colorPoints: [
        [low, ...LOW_COLOR],
        [high, ...HIGH_COLOR],
      ],
    },
  ],
});

/** NiiVue's camera can only be turned, so the others copy it: orthographic, Z up, in index space. */
export function viewOf(dims: number[], azimuth: number) {
  const turn = new Matrix4()
    .makeRotationX(((270 - ELEVATION) * Math.PI) / 180)
    .multiply(new Matrix4().makeRotationZ(((azimuth - 180) * Math.PI) / 180))
    .transpose();
  const right = new Vector3(-1, 0, 0).applyMatrix4(turn);
  const up = new Vector3(0, 1, 0).applyMatrix4(turn);
  const target = new Vector3(...dims).subScalar(1).divideScalar(2);
  const diagonal = Math.hypot(...dims);
  const position = right.clone().cross(up).multiplyScalar(diagonal).add(target);
  return { position: position.toArray(), target: target.toArray(), up: up.toArray(), height: 0.8 * diagonal };
}

export function newHolder() {
  const holder = document.body.appendChild(document.createElement('div'));
  holder.style.cssText = `position: relative; width: ${SIZE}px; height: ${SIZE}px`;
  return holder;
}

export function newCanvas() {
  const canvas = newHolder().appendChild(document.createElement('canvas'));
  canvas.width = canvas.height = SIZE;
  canvas.style.cssText = 'width: 100%; height: 100%';
  return canvas;
}
