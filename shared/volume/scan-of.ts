import type { Scan } from '../widgets/kinds/scan';
import type { JointHistogram } from './histogram';
import { indexToSubject, subjectBounds } from './placement';
import { sampleVolume } from './sampling';
import type { Volume } from './volume';

export function scanOf(volume: Volume, histogram: JointHistogram): Scan {
  const toIndex = indexToSubject(volume).invert();
  return {
    volume,
    histogram,
    bounds: subjectBounds(volume),
    sample: (point) => sampleVolume(volume, point.clone().applyMatrix4(toIndex).toArray()) ?? undefined,
  };
}
