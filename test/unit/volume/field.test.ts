import fc from 'fast-check';
import { Euler, Matrix4, Quaternion, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { downsample, reductionFor, thinOut } from '../../../shared/volume/downsample';
import { FieldWindow } from '../../../shared/volume/field-window';
import { generateVolume } from '../../../shared/volume/generators/generate-volume';
import { jointHistogram } from '../../../shared/volume/histogram';
import { indexToSubject, subjectBounds } from '../../../shared/volume/placement';
import { measureRanges } from '../../../shared/volume/ranges';
import { sampleVolume, sampleVoxel } from '../../../shared/volume/sampling';
import { volumeOf } from './made-volume';

const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((n) => n / 100);
const triple = (min, max) => fc.tuple(between(min, max), between(min, max), between(min, max));
const obliqueGrid = fc
  .tuple(triple(-3, 3), triple(0.3, 4), between(-0.5, 0.5))
  .map(([turn, spacing, tilt]) =>
    new Matrix4()
      .compose(
        new Vector3(1, -2, 3),
        new Quaternion().setFromEuler(new Euler(...turn)),
        new Vector3(...spacing),
      )
      .multiply(new Matrix4().makeShear(0, 0, 0, 0, 0, tilt)),
  );
const onGrid = (grid: Matrix4, field: (point: Vector3) => number) =>
  volumeOf([5, 5, 5], (i, j, k) => field(new Vector3(i, j, k).applyMatrix4(grid)), {
    indexToWorld: grid.clone().transpose().toArray(),
  });

describe('placement', () => {
  const place = (rest, index) =>
    new Vector3(...index).applyMatrix4(indexToSubject(volumeOf([2, 2, 2], () => 0, rest))).toArray();

  test('RAS and LPS files of one subject stand upright, face the viewer, and agree', () => {
    const ras = { space: 'RAS', indexToWorld: [2, 0, 0, 10, 0, 3, 0, 20, 0, 0, 4, 30, 0, 0, 0, 1] };
    const lps = { space: 'LPS', indexToWorld: [-2, 0, 0, -10, 0, -3, 0, -20, 0, 0, 4, 30, 0, 0, 0, 1] };
    // 12 to the subject's right, 23 forward, 34 up.
    expect(place(ras, [1, 1, 1])).toBeNear([-12, 34, 23]);
    expect(place(lps, [1, 1, 1])).toBeNear([-12, 34, 23]);
    expect(place({ space: 'LAS', spacing: [12, 23, 34] }, [-1, 1, 1])).toBeNear([-12, 34, 23]);
  });

  test('a flat or missing orientation falls back on the spacing', () => {
    expect(place({ spacing: [1, 2, 0], indexToWorld: Array(16).fill(0) }, [1, 1, 1])).toBeNear([1, 2, 1]);
  });
});

describe('derivatives', () => {
  test('a linear field has its own gradient everywhere, edges included, on any oblique grid', () => {
    fc.assert(
      fc.property(obliqueGrid, triple(-5, 5), (grid, slope) => {
        const volume = onGrid(grid, (point) => point.dot(new Vector3(...slope)));
        const field = new FieldWindow(volume, [5, 5, 5]).moveTo([0, 0, 0]);
        expect([...field.gradientVector]).toBeNear(Array(125).fill(slope), 1e-4);
        expect([...field.second]).toBeNear(Array(125).fill(0), 1e-4);
      }),
      { numRuns: 50 },
    );
  });

  test('a quadratic field has the analytic second derivative along its gradient', () => {
    fc.assert(
      fc.property(obliqueGrid, (grid) => {
        const volume = onGrid(grid, ({ x, y, z }) => x * x + 3 * x * y - 2 * z * z + y * z + 90 * x);
        const { x, y, z } = new Vector3(2, 2, 2).applyMatrix4(grid);
        const gradient = new Vector3(2 * x + 3 * y + 90, 3 * x + z, y - 4 * z);
        const n = gradient.clone().normalize();
        const sample = sampleVoxel(volume, 2, 2, 2);
        expect(sample.gradient).toBeNear(gradient.length(), 1e-3);
        expect(sample.second).toBeNear(2 * n.x ** 2 + 6 * n.x * n.y - 4 * n.z ** 2 + 2 * n.y * n.z, 1e-4);
      }),
    );
  });

  test('a probe interpolates in data units and lists the eight voxels around it', () => {
    const volume = volumeOf([4, 4, 1], (i, j) => 3 * i + 4 * j, { slope: -2, intercept: 100 });
    const probe = sampleVolume(volume, [1.25, 2.5, 0.3]);
    expect([probe.value, probe.gradient]).toBeNear([72.5, 10]);
    expect(probe.corners.map((corner) => corner.value)).toEqual([78, 72, 70, 64, 78, 72, 70, 64]);
    expect(sampleVolume(volume, [3.6, 0, 0])).toBeNull();
  });

  test('a NaN voxel has no sample and does not spoil its neighbours', () => {
    const volume = volumeOf([5, 5, 5], (i, j, k) => (i === 2 && j === 2 && k === 2 ? NaN : 7 * j));
    expect(sampleVolume(volume, [2.2, 2, 2])).toBeNull();
    expect(sampleVoxel(volume, 1, 2, 2)).toEqual({ value: 14, gradient: 7, second: 0 });
  });
});

describe('ranges and histogram', () => {
  test('outliers, infinities and NaN leave the ranges alone', () => {
    const strays = new Map([1e9, -1e7, NaN, Infinity, 5e4].map((value, n) => [`${3 + 5 * n},9,9`, value]));
    const ranges = measureRanges(volumeOf([30, 30, 30], (i, j, k) => strays.get(`${i},${j},${k}`) ?? 10 * i));
    expect(ranges).toMatchObject({ min: -1e7, max: 1e9, value: [0, 290], gradient: 10 });
  });

  test('a small bright object in an empty scan is not taken for an outlier', () => {
    const volume = volumeOf([40, 40, 40], (i, j, k) => Math.max(0, 3 - Math.hypot(i - 20, j - 20, k - 20)));
    expect(measureRanges(volume).value).toEqual([0, 3]);
  });

  test.each([5, NaN])('a volume that is %d throughout still has axes', (value) => {
    const ranges = measureRanges(volumeOf([4, 4, 4], () => value));
    expect(ranges.value[1]).toBeGreaterThan(ranges.value[0]);
    expect([ranges.gradient, ranges.second]).toEqual([1, 1]);
  });

  test('whole-number data gets one column a value, and every voxel is counted', () => {
    const ramp = volumeOf([10, 3, 2], (i) => i);
    const histogram = jointHistogram({ ...ramp, voxels: Uint8Array.from(ramp.voxels) });
    expect(histogram).toMatchObject({ columns: 10, value: [-0.5, 9.5], gradient: 1 });
    expect([...histogram.counts.slice(-10)]).toEqual(Array(10).fill(6));
  });

  test('the ranges of the phantom span its materials', () => {
    expect(measureRanges(generateVolume('phantom')).value).toBeNear([-1000, 2500], 20);
  });
});

describe('downsampling', () => {
  test('keeps a field where it was in the world', () => {
    const volume = volumeOf([8, 6, 4], (i, j, k) => i + 10 * j + 100 * k, { spacing: [1, 2, 3] });
    const reduced = downsample(volume, [2, 3, 1]);
    expect(reduced.dims).toEqual([4, 2, 4]);
    expect(subjectBounds(reduced)).toEqual(subjectBounds(volume));
    expect(sampleVoxel(reduced, 1, 1, 2).value).toBe(2.5 + 40 + 200);
    expect(sampleVoxel(reduced, 1, 1, 2).gradient).toBeNear(Math.hypot(1, 5, 100 / 3), 1e-4);
  });

  test('can keep one voxel from the middle of each block instead, up to the last and shorter block', () => {
    const volume = volumeOf([7, 6, 3], (i, j, k) => i + 10 * j + 100 * k);
    const thinned = thinOut(volume, [3, 3, 3]);
    expect([...thinned.voxels]).toEqual([111, 114, 116, 141, 144, 146]);
    expect(new Vector3(1, 1, 0).applyMatrix4(indexToSubject(thinned)).toArray()).toEqual([4, 4, 1]);
  });

  test('gives up the finest axes first', () => {
    expect(reductionFor([512, 512, 100], [0.5, 0.5, 3], { side: 2048, voxels: 7e6 })).toEqual([2, 2, 1]);
    expect(reductionFor([5000, 10, 10], [1, 1, 1], { side: 2048, voxels: 1e9 })).toEqual([3, 1, 1]);
  });
});
