import type { Scan } from '../kinds/volumes/scan';
import type { JointHistogram } from './histogram';
import { indexToSubject, subjectBounds } from './placement';
import { sampleVolume } from './sampling';
import type { Volume } from './volume';
import { keyOfOrigin, type VolumeOrigin } from './volume-of';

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
