import { downsample } from '../../../../shared/volume/downsample';
import { encodeSlab, type EncodedSlab, type Encoding } from '../../../../shared/volume/gpu/encoding';
import { jointHistogram, type JointHistogram } from '../../../../shared/volume/histogram';
import type { Triple } from '../../../../shared/volume/padded-block';
import type { VolumeRanges } from '../../../../shared/volume/ranges';
import type { Slab } from '../../../../shared/volume/slabs';
import type { Voxels } from '../../../../shared/volume/volume';

interface Signatures {
  histogram: { settings: VolumeRanges; result: JointHistogram };
  downsample: { settings: Triple; result: { voxels: Voxels } };
  encode: { settings: Encoding; result: EncodedSlab };
}

export type JobName = keyof Signatures;
export type JobResult<Name extends JobName> = Signatures[Name]['result'];

export interface Job<Name extends JobName = JobName> {
  readonly name: Name;
  readonly slab: Slab;
  readonly settings: Signatures[Name]['settings'];
}

const jobs: { [Name in JobName]: (slab: Slab, settings: Job<Name>['settings']) => JobResult<Name> } = {
  histogram: ({ volume, slices }, ranges) => jointHistogram(volume, ranges, slices),
  downsample: ({ volume }, factors) => downsample(volume, factors),
  encode: encodeSlab,
};

export function runJob<Name extends JobName>({ name, slab, settings }: Job<Name>): JobResult<Name> {
  return jobs[name](slab, settings);
}
