import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { InputError } from '../../../shared/base/input-error';
import * as scalarTypes from '../../../shared/volume/readers/scalar-types';
import { png, zarrForms } from './lab-files';
import { memoryFolder } from './memory-folder';
import { damage, fuzzRuns } from './mutations';
import { allForms, readVolume } from './reading';

const forms = { ...allForms, ...zarrForms, 'PNG slices': { 's1.png': png(0), 's2.png': png(1) } };

test.for(Object.keys(forms))('damaged %s gives a volume or a clear error', async (form) => {
  const names = Object.keys(forms[form]);
  const allocate = vi.spyOn(scalarTypes, 'allocateVoxels');
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...names), damage, async (name, damaged) => {
      const folder = memoryFolder({ ...forms[form], [name]: damaged(forms[form][name]) });
      try {
        const { dims, voxels, indexToWorld, spacing, slope, intercept } = await readVolume(folder, names[0]);
        expect(voxels).toHaveLength(dims[0] * dims[1] * dims[2]);
        expect([indexToWorld ?? [], spacing ?? [], slope, intercept].flat().every(Number.isFinite)).toBe(
          true,
        );
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).not.toMatch(/undefined|\[object/);
      }
      const largest = Math.max(0, ...allocate.mock.calls.map(([dims]) => scalarTypes.product(dims)));
      allocate.mockClear();
      expect(largest).toBeLessThan(2 ** 20);
    }),
    fuzzRuns,
  );
});
