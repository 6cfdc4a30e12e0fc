import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hasSampleData, noSampleData, samplePath } from '../../sample-data';
import { widgetry } from '../cli/widgetry';

const references = hasSampleData ? JSON.parse(readFileSync(samplePath('expected.json'), 'utf8')) : {};
const entries = Object.entries<Record<string, never>>(references);

/** What is said about each file that is not a 3D scalar volume, and whether it opens all the same. */
const messages: Record<string, [status: number, message: RegExp]> = {
  'MR_small_RLE.dcm': [0, /2D image of 64 × 64/],
  'MR_small_jp2klossless.dcm': [0, /2D image of 64 × 64/],
  'nifti1.hdr': [1, /"nifti1.img" is missing/],
  'row_major.dconn.nii': [1, /CIFTI-2/],
  'not-nifti.nii': [1, /no NRRD, NIfTI/],
  'test3d_bigendian_raw_noendianfield.nrrd': [1, /no "endian" field/],
  'BallBinary30x30x30_byteskip_minus_five.nhdr': [1, /"byte skip" is "-5"/],
  'polyEx.vtk': [1, /polygonal data/],
  '5D_small.nii': [0, /3 components/],
  'eltype_rgb_u8.nrrd': [0, /2D image of 3 × 5.*3 components \(RGB-color\)/s],
  'test_helix.nrrd': [0, /7 components \(a tensor/],
  'texThres.vtk': [0, /1D array.*colour scalars/s],
  'vase_4comp.vti': [0, /4 components/],
  'beach.nrrd': [0, /^$/],
};

test.skipIf(hasSampleData)(noSampleData, () => {});

describe.runIf(hasSampleData)('widgetry info agrees with Teem, nibabel and pydicom', () => {
  test.for(entries.filter(([, entry]) => !entry.kind))('%s', async ([path, wanted]) => {
    const samples: number[][] = wanted.samples;
    const voxels = samples.flatMap((sample) => ['--voxel', sample.slice(0, 3).join()]);
    const { stdout, stderr, status } = await widgetry('info', samplePath(path), '--json', ...voxels);
    expect(status, stderr).toBe(0);

    const { dims, type, frames = 1, space = null, nonFinite = 0 } = wanted;
    const info = JSON.parse(stdout);
    expect(info).toMatchObject({ dims, type, frames, space, nonFinite });
    expect([info.min, info.max, info.mean]).toBeNear([wanted.min, wanted.max, wanted.mean], 1e-9);
    expect(info.voxels).toBeNear(
      samples.map((sample) => sample[3]),
      1e-9,
    );
    expect(info.spacing ?? []).toBeNear(wanted.spacing ?? [], 1e-9);
    expect(info.indexToWorld ?? []).toBeNear(wanted.indexToWorld ?? [], 1e-9);
  });

  test.for(entries.filter(([, entry]) => entry.kind))('%s says what it is', async ([path, wanted]) => {
    const { stdout, stderr, status } = await widgetry('info', samplePath(path), '--json');
    const [wantedStatus, message] = messages[path.replace(/.*\//, '')] ?? [
      0,
      RegExp(`This is a ${wanted.kind} `),
    ];
    expect(stderr).toMatch(message);
    expect(status).toBe(wantedStatus);
    if (status === 0 && 'mean' in wanted) {
      expect(JSON.parse(stdout)).toMatchObject({ min: wanted.min, max: wanted.max, mean: wanted.mean });
    }
  });
});
