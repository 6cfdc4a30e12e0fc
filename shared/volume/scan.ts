import type { Box3, Vector3 } from 'three';
import type { JointHistogram } from './histogram';
import { indexToSubject, subjectBounds } from './placement';
import { type Probe, sampleVolume } from './sampling';
import type { Volume } from './volume';
import { keyOfOrigin, type VolumeOrigin } from './volume-of';

/** What behaviour needs of a volume that has been read. Places are in the subject's space. */
export interface Scan {
  /** The same for all widgets that show these voxels. */
  readonly key: string;
  readonly volume: Volume;
  readonly bounds: Box3;
  /** For a series, it counts all of its time points. */
  readonly histogram: JointHistogram;
  /** How many time points there are, if it is one of a series. */
  readonly frameCount?: number;
  sample(point: Vector3): Probe | undefined;
}

export function scanOf(origin: VolumeOrigin, volume: Volume, histogram: JointHistogram): Scan {
  const toIndex = indexToSubject(volume).invert();
  return {
    key: keyOfOrigin(origin),
    volume,
    histogram,
    bounds: subjectBounds(volume),
    sample: (point) => sampleVolume(volume, point.clone().applyMatrix4(toIndex).toArray()) ?? undefined,
  };
}
