import type { Matrix4, Plane, Vector3 } from 'three';
import type { TransferFunction } from '../../../shared/transfer/transfer-function';

export const MAX_CLIP_PLANES = 6;

/** What each channel of a mix has of its own. */
export interface ChannelLook {
  /** Compared by identity. Without one, the channel gets a grey ramp. */
  readonly transferFunction?: TransferFunction;
  /** The number of the channel whose value takes the gradient's place in that function. */
  readonly secondAxis?: number;
  /** The middle of the channel's range if absent. */
  readonly isoValue?: number;
  /** Of the isosurface, in sRGB from 0 to 1. */
  readonly color: readonly [number, number, number];
  /** True if a point has the value of its nearest voxel, as in a label map. */
  readonly isNearest?: boolean;
  /** True if it is there only as another channel's second axis. */
  readonly isHidden?: boolean;
}

/** All that decides how a volume is drawn, but for the camera. Places are in the stage's world space. */
export interface Look extends ChannelLook {
  /** The channels that follow the first. */
  readonly others?: readonly ChannelLook[];
  /** True if the colours of channels add up, instead of being averaged. */
  readonly isAdditive?: boolean;
  /** Of the first channel. */
  readonly subjectToWorld: Matrix4;
  readonly mode: 'composite' | 'maximum' | 'isosurface';
  readonly shading?: { readonly ambient: number; readonly diffuse: number; readonly specular: number };
  readonly shadows?: boolean;
  readonly ambientOcclusion?: boolean;
  /** `direction` points towards the light. Without one, the light rides on the camera. */
  readonly light?: { readonly direction: Vector3; readonly intensity: number };
  readonly samplesPerVoxel: number;
  /** The positive side of each plane stays. */
  readonly clipPlanes: readonly Plane[];
  readonly cropPlanes: readonly Plane[];
  readonly sliceOpacity: number;
}
