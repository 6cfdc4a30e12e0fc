import type { Matrix4, Plane, Vector3 } from 'three';
import type { TransferFunction } from '../../../shared/transfer/transfer-function';

export const MAX_CLIP_PLANES = 6;

/** All that decides how a volume is drawn, but for the camera. Places are in the stage's world space. */
export interface Look {
  readonly subjectToWorld: Matrix4;
  readonly mode: 'composite' | 'maximum' | 'isosurface';
  /** Compared by identity. Without one, the volume gets a grey ramp. */
  readonly transferFunction?: TransferFunction;
  /** The middle of the volume's range if absent. */
  readonly isoValue?: number;
  /** Of the isosurface, in sRGB from 0 to 1. */
  readonly color: readonly [number, number, number];
  readonly shading?: { readonly ambient: number; readonly diffuse: number; readonly specular: number };
  /** `direction` points towards the light. Without one, the light rides on the camera. */
  readonly light?: { readonly direction: Vector3; readonly intensity: number };
  readonly samplesPerVoxel: number;
  /** The positive side of each plane stays. */
  readonly clipPlanes: readonly Plane[];
  readonly cropPlanes: readonly Plane[];
  readonly sliceOpacity: number;
}
