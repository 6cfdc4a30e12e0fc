import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { classify, compileLayer } from '../../../shared/transfer/classify';
import { layerKinds } from '../../../shared/transfer/layer-kinds';
import { stretchFunction, transferFunctionSchema } from '../../../shared/transfer/transfer-function';

const opacities = (layer, ...points) => points.map(([v, g, h]) => classify({ layers: [layer] }, v, g, h)[3]);
const box = { value: [100, 300], gradient: [20, 60], focus: [200, 40] };

test('a triangle is a ridge from its apex to the middle of its top, cut at the threshold', () => {
  const triangle = {
    type: 'triangle',
    apex: 100,
    center: 140,
    width: 80,
    height: 50,
    threshold: 10,
    opacity: 0.8,
  };
  expect(opacities(triangle, [140, 50], [120, 25], [130, 25], [140, 25], [170, 50])).toBeNear([
    0.8, 0.8, 0.4, 0, 0.2,
  ]);
  expect(opacities(triangle, [104, 5], [141, 51])).toEqual([0, 0]);
  expect(opacities({ ...triangle, threshold: 0 }, [100, 0])).toEqual([0]);
});

test('an ellipse falls off from its focus and is cut to its box', () => {
  const ellipse = { type: 'ellipse', ...box, focus: [280, 40] };
  expect(opacities(ellipse, [280, 40], [230, 40], [230, 50], [180, 40], [301, 40])).toBeNear([
    1, 0.5625, 0.25, 0, 0,
  ]);
});

test('raising the focus of a tent widens its peak into a plateau', () => {
  const along = [100, 125, 150, 200, 275].map((v) => [v, 30]);
  expect(opacities({ type: 'tent', ...box, focus: [200, 20] }, ...along)).toBeNear([0, 0.25, 0.5, 1, 0.25]);
  expect(opacities({ type: 'tent', ...box }, ...along)).toBeNear([0, 0.5, 1, 1, 0.5]);
  expect(opacities({ type: 'tent', ...box, focus: [200, 60] }, ...along)).toEqual([1, 1, 1, 1, 1]);
});

test('a rainbow box sweeps hue along value and rises with gradient', () => {
  const fn = { layers: [{ type: 'rainbow', ...box, color: '#ff0000' }] };
  expect(classify(fn, 100, 60)).toBeNear([1, 0, 0, 1]);
  expect(classify(fn, 100 + 200 / 3, 30)).toBeNear([0, 1, 0, 0.25]);
  expect(classify(fn, 200, 40)).toBeNear([0, 1, 1, 0.5]);
});

describe('a polygon', () => {
  const notched = {
    type: 'polygon',
    points: [
      [0, 0],
      [100, 0],
      [100, 10],
      [50, 4],
      [0, 10],
    ],
  };
  const stops = [
    [0, 1, 0, 0, 0.2],
    [1, 0, 0, 1, 1],
  ];

  test('may be concave', () => {
    expect(opacities(notched, [50, 3], [50, 5], [10, 8], [90, 8], [30, 8])).toEqual([1, 0, 1, 1, 0]);
  });

  test('takes colour and opacity from a linear fill', () => {
    const fn = { layers: [{ ...notched, fill: { type: 'linear', from: [20, 0], to: [60, 0], stops } }] };
    expect(classify(fn, 30, 2)).toBeNear([0.75, 0, 0.25, 0.4]);
    expect(classify(fn, 90, 2)).toBeNear([0, 0, 1, 1]);
  });

  test('has a radial fill that is round at its aspect', () => {
    const fill = { type: 'radial', from: [50, 0], to: [100, 0], aspect: 0.1, stops };
    expect(opacities({ ...notched, fill }, [75, 0], [50, 2.5], [65, 2])).toBeNear([0.6, 0.6, 0.6]);
  });
});

test('later strokes cover earlier ones, and the eraser clears a track through them', () => {
  const red = { radius: [10, 2], path: [0, 5, 100, 5], color: '#ff0000' };
  const blue = { radius: [10, 2], path: [20, 5], color: '#0000ff', opacity: 0.5 };
  const eraser = { radius: [10, 2], path: [70, 0, 70, 10], erase: true };
  const fn = { layers: [{ type: 'paint', strokes: [red, blue, eraser] }] };
  expect(classify(fn, 50, 6)).toBeNear([1, 0, 0, 0.5625]);
  expect(classify(fn, 20, 5)).toBeNear([0, 0, 1, 0.5]);
  expect(opacities(fn.layers[0], [75, 5], [81, 5], [105, 5], [50, 7])).toBeNear([0, 1, 0.5625, 0]);
});

describe('layers together', () => {
  const flat = { type: 'tent', ...box, focus: [200, 60] };
  const [red, blue] = [
    { ...flat, color: '#ff0000', opacity: 0.6 },
    { ...flat, color: '#0000ff', opacity: 0.2 },
  ];
  const mix = (...layers) => classify({ layers }, 200, 40);

  test('mix colour by opacity and multiply transparency', () => {
    expect(mix(red, blue)).toBeNear([0.75, 0, 0.25, 0.68]);
  });

  test('obey hide and solo', () => {
    expect(mix({ ...red, hidden: true }, blue)).toBeNear([0, 0, 1, 0.2]);
    expect(mix({ ...red, solo: true }, blue)).toBeNear([1, 0, 0, 0.6]);
    expect(mix({ ...red, solo: true, hidden: true }, blue)).toBeNear([0, 0, 1, 0.2]);
  });

  test('lose opacity off the centre of a boundary by their emphasis', () => {
    expect(opacities({ ...flat, emphasis: 0.8 }, [200, 40, 0], [200, 40, -20], [200, 40, 99])).toBeNear([
      1, 0.6, 0.2,
    ]);
  });

  test('show nothing for a sample that is not a number', () => {
    expect(classify({ layers: [red, { type: 'curves' }] }, NaN, 40)).toEqual([0, 0, 0, 0]);
  });
});

test('every kind gives the same picture when stretched with its data', () => {
  const layers = Object.values(layerKinds).map((kind) => ({ ...kind.create(box), opacity: 0.3 }));
  layers.find(({ type }) => type === 'paint').strokes.push({ radius: [30, 9], path: [120, 30, 260, 50] });
  layers.find(({ type }) => type === 'polygon').fill = {
    type: 'linear',
    from: [100, 20],
    to: [300, 60],
    stops: [
      [0, 1, 0, 0, 0],
      [1, 0, 1, 0, 1],
    ],
  };
  const fn = transferFunctionSchema.parse({ layers });
  const stretched = stretchFunction(fn, { scale: [16, 4], offset: [-1024, 0] });
  fc.assert(
    fc.property(fc.integer({ min: 50, max: 350 }), fc.integer({ min: 0, max: 70 }), (i, j) => {
      const [v, g] = [i + 0.37, j + 0.21];
      expect(classify(stretched, v * 16 - 1024, g * 4)).toBeNear(classify(fn, v, g));
    }),
  );
});

test('a narrow peak in a wide curve is reported as its finest feature', () => {
  const opacityPoints = [
    [-1000, 0],
    [40, 0],
    [42, 1],
    [44, 0],
    [3000, 0],
  ];
  const { support, finest } = compileLayer({ type: 'curves', opacityPoints });
  expect([support.value, finest]).toEqual([
    [40, 44],
    [2, Infinity],
  ]);
});

describe('the schema', () => {
  test('keeps fields and kinds that it does not know', () => {
    const later = {
      note: 1,
      layers: [
        { type: 'spiral', turns: 3 },
        { type: 'ellipse', ...box, glow: true },
      ],
    };
    expect(transferFunctionSchema.parse(later)).toEqual(later);
    expect(classify(later, 200, 40)).toEqual([1, 1, 1, 1]);
  });

  test('names the place of a mistake', () => {
    const { error } = transferFunctionSchema.safeParse({ layers: [{ type: 'tent', ...box, value: [3, 1] }] });
    expect(error.issues).toMatchObject([
      { path: ['layers', 0, 'value'], message: expect.stringContaining('less than') },
    ]);
  });
});
