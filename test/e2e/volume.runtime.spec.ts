import fc from 'fast-check';
import { expect, test } from './harness';

const page = new URL('./pages/volume-page.ts', import.meta.url);

const ramp = {
  layers: [
    {
      type: 'curves',
      opacityPoints: [
        [200, 0],
        [1000, 0.08],
        [3000, 0.6],
      ],
      colorPoints: [
        [200, 0.2, 0.4, 1],
        [3000, 1, 0.9, 0.3],
      ],
    },
  ],
};
const shapes = {
  unitDistance: 0.8,
  layers: [
    {
      type: 'triangle',
      apex: 500,
      center: 520,
      width: 1400,
      height: 400,
      threshold: 40,
      color: '#40a0ff',
      opacity: 0.3,
      emphasis: 0.8,
    },
    {
      type: 'ellipse',
      value: [1300, 2700],
      gradient: [100, 700],
      focus: [2000, 400],
      color: '#ff8020',
      opacity: 0.8,
    },
  ],
};
const oblique = [0.8, -0.9, 0, 17.6, 0.6, 1.2, 0, -12.8, 0, 0, 0.7, 4.8, 0, 0, 0, 1];

const cases = {
  'a shaded ramp': { transferFunction: ramp },
  'shapes with boundary emphasis, on floats, orthographic': {
    transferFunction: shapes,
    type: 'float32',
    flat: 30,
  },
  '8-bit data, unshaded': { transferFunction: ramp, type: 'uint8', shading: undefined },
  'uneven, oblique spacing': { transferFunction: shapes, indexToWorld: oblique },
  'maximum intensity': { transferFunction: ramp, mode: 'maximum' },
  'an isosurface': { mode: 'isosurface', isoValue: 600 },
  'six clip planes and a crop box': {
    transferFunction: ramp,
    clip: [
      [-1, 0, -1, 38],
      [1, 0, 0, -8],
      [0, 1, 0, -7],
      [0, -1, 0.2, 21],
      [0, 0, 1, -8],
      [-1, -1, 0, 44],
    ],
    crop: [
      [1, 0, 0, -10],
      [-1, 0, 0, 30],
      [0, 1, 0, 0],
      [0, -1, 0, 22],
      [0, 0, 1, 0],
      [0, 0, -1, 30],
    ],
  },
  'from inside': { transferFunction: ramp, eye: [10, 14, 20], target: [19, 19, 15] },
  'an opaque wall through it': { transferFunction: ramp, wall: 17 },
  'magnified, so that half the rays are spared, with a wall': {
    transferFunction: ramp,
    wall: 17,
    flat: 26,
    everyNth: 7,
  },
};

test.describe('the ray caster', { tag: '@transfer' }, () => {
  test('agrees with a plain one on the CPU', async ({ openPage }) => {
    const opened = await openPage(page);
    for (const [name, given] of Object.entries(cases)) {
      const { mean, most, brightness } = await opened.evaluate((given) => compare(given), given);
      expect.soft(brightness, name).toBeGreaterThan(10);
      expect.soft(mean, name).toBeLessThan(2.5);
      expect.soft(most, name).toBeLessThan(15);
    }
  });

  test('skips nothing that can be seen', async ({ openPage }) => {
    const number = (min: number, max: number) => fc.integer({ min, max });
    const layer = fc
      .tuple(number(0, 3000), number(5, 900), number(0, 400), fc.boolean())
      .map(([low, width, gradient, isFlat]) =>
        isFlat
          ? {
              type: 'curves',
              opacityPoints: [
                [low, 0],
                [low + width / 2, 0.9],
                [low + width, 0],
              ],
            }
          : {
              type: 'tent',
              value: [low, low + width],
              gradient: [gradient, gradient + 600],
              focus: [low + width / 2, gradient + 300],
            },
      );
    const given = fc.record({
      transferFunction: fc.record({ layers: fc.array(layer, { minLength: 1, maxLength: 3 }) }),
      mode: fc.constantFrom('composite', 'composite', 'maximum', 'isosurface'),
      isoValue: number(100, 2900),
      eye: fc.tuple(number(-60, 90), number(-60, 90), number(17, 90)),
      flat: fc.constantFrom(0, 50),
      samplesPerVoxel: fc.constantFrom(0.6, 1, 3),
      clip: fc.array(
        fc
          .tuple(number(-2, 2), number(-2, 2), number(1, 2))
          .map((normal) => [...normal, 8 - 16 * (normal[0] + normal[1] + normal[2])]),
        { maxLength: 2 },
      ),
      crop: fc.constantFrom([], [[-1, 0, 0, 21]]),
    });
    const results = await (
      await openPage(page)
    ).evaluate(
      (cases) => skip(cases),
      JSON.parse(JSON.stringify(fc.sample(given, { seed: 7, numRuns: 60 }))),
    );
    expect(results.filter(({ difference }) => difference > 1)).toEqual([]);
    expect(results.filter(({ isEmpty }) => isEmpty).length).toBeLessThan(15);
  });

  test('leaves no teeth on the straight edge of a magnified cut', async ({ openPage }) => {
    const opened = await openPage(page);
    const rows = [];
    // The cut lies between columns 47 and 48, so the last column that is kept has a ray in every other row.
    for (const y of [47, 48]) {
      const given = {
        field: 'softTissue',
        flat: 16,
        eye: [16, 16, 60],
        target: [16, 16, 0],
        crop: [[-1, 0, 0, 16]],
      };
      rows.push(
        await opened.evaluate(([given, y]) => row(given, y), [{ ...given, transferFunction: ramp }, y]),
      );
    }
    expect(rows[0][44]).toBeGreaterThan(100);
    for (const reds of rows) {
      expect(Math.abs(reds[47] - reds[44])).toBeLessThan(8);
      expect(reds[48]).toBe(0);
    }
  });

  test('keeps the precision of 16-bit data, and shrinks a volume that does not fit', async ({ openPage }) => {
    const opened = await openPage(page);
    const rowFor = (...layers) =>
      opened.evaluate((given) => row(given), {
        field: 'softTissue',
        flat: 31,
        eye: [15.5, 16, 60],
        target: [15.5, 16, 0],
        clip: [[0, 0, -1, 25]],
        shading: undefined,
        transferFunction: { layers },
      });
    const bone = {
      type: 'curves',
      opacityPoints: [
        [3500, 0],
        [4000, 1],
      ],
    };
    const window = await rowFor(
      {
        type: 'curves',
        opacityPoints: [
          [900, 0],
          [990, 1],
        ],
        colorPoints: [
          [1000, 0, 0, 0],
          [1080, 1, 1, 1],
        ],
      },
      bone,
    );
    // The voxels themselves are whole numbers, each up to 1.6 greys off the line.
    expect(
      Math.max(...window.map((grey: number, x: number) => Math.abs(grey - (255 * (x + 0.5)) / 96))),
    ).toBeLessThan(3);
    expect(new Set(window).size).toBe(96);

    const spike = await rowFor(
      {
        type: 'curves',
        opacityPoints: [
          [1039.5, 0],
          [1040.4, 1],
          [1041.3, 0],
        ],
      },
      {
        ...bone,
        opacityPoints: [
          [-3000, 0],
          [3500, 0],
          [4000, 1],
        ],
      },
    );
    // Between voxels of 1039, 1041 and 1044, pixels 46 to 50 see 1039.0, 1039.7, 1040.3, 1041.0 and 1041.9.
    expect(spike.flatMap((grey: number, x: number) => (grey > 200 ? x : []))).toEqual([47, 48, 49]);

    const { dims, error } = await opened.evaluate((given) => shrunk(given, 100_000), {
      transferFunction: ramp,
    });
    expect(dims[0] * dims[1] * dims[2] * 8).toBeLessThanOrEqual(100_000);
    expect(error).toBeLessThan(2);
  });
});

const solid = (color: string, from: number, to: number, opacity: number) => ({
  layers: [
    {
      type: 'curves',
      color,
      opacityPoints: [
        [from, 0],
        [to, opacity],
      ],
    },
  ],
});
const rod = {
  field: 'rod',
  type: 'int16',
  color: [0, 1, 0],
  transferFunction: solid('#00ff40', -200, 500, 0.25),
};
const mixes = {
  'a coarser, turned channel that reaches past the first': {
    transferFunction: ramp,
    others: [{ ...rod, indexToWorld: [1.3, 0.3, 0, -9, -0.3, 1.3, 0, 0, 0, 0, 1.2, -3, 0, 0, 0, 1] }],
  },
  'four channels of four types, with shapes and labels': {
    transferFunction: shapes,
    others: [
      { ...rod, transferFunction: solid('#00ff40', -200, 500, 0.05) },
      { type: 'uint8', color: [1, 0, 0], transferFunction: solid('#ff0000', 1500, 3000, 0.3) },
      {
        field: 'labels',
        type: 'int16',
        isNearest: true,
        color: [1, 1, 1],
        transferFunction: {
          layers: [
            { type: 'label', value: 3, color: '#ffffff' },
            { type: 'label', value: 5, color: '#ff00ff', opacity: 0.03 },
          ],
        },
      },
    ],
    shading: undefined,
  },
  'colours that add up': {
    transferFunction: solid('#ff0000', 200, 1000, 0.1),
    others: [rod],
    isAdditive: true,
    shading: undefined,
  },
  'the maximum of each channel': {
    transferFunction: solid('#ff0000', 200, 1000, 1),
    others: [rod],
    mode: 'maximum',
  },
  'two isosurfaces': {
    mode: 'isosurface',
    isoValue: 600,
    others: [{ ...rod, isoValue: 100 }],
    eye: [16, 60, 70],
  },
  'a hidden channel on the second axis': {
    transferFunction: {
      layers: [
        {
          type: 'tent',
          value: [300, 3300],
          gradient: [-380, -100],
          focus: [1000, -150],
          color: '#ffc040',
          opacity: 0.3,
        },
      ],
    },
    secondAxis: 1,
    others: [{ ...rod, isHidden: true }],
  },
};

const stage = {
  field: 'ballOverFloor',
  transferFunction: solid('#ffffff', 600, 1400, 0.9),
  eye: [40, 50, 60],
  target: [16, 10, 16],
};
const shadowed = {
  shadows: { ...stage, shadows: true },
  'after the light, the function and a cut have changed': {
    ...stage,
    shadows: true,
    towardsLight: [-0.6, 0.7, -0.3],
    clip: [[0, -1, 0, 24]],
    earlier: [{ towardsLight: [1, 1, 0], clip: [] }, { clip: [[0, -1, 0, 10]] }, { transferFunction: ramp }],
  },
  'shadows of an isosurface': { ...stage, mode: 'isosurface', isoValue: 1000, shadows: true },
};

/** The CPU is slow at these, so it casts every seventh pixel, which runs in diagonals across the picture. */
const compareSome = (opened, given) => opened.evaluate((given) => compare(given), { ...given, everyNth: 7 });

test.describe('the ray caster', { tag: '@slices' }, () => {
  test('mixes channels along one ray as a plain one on the CPU does', async ({ openPage }) => {
    const opened = await openPage(page);
    for (const [name, given] of Object.entries(mixes)) {
      const { mean, most, brightness } = await compareSome(opened, given);
      expect.soft(brightness, name).toBeGreaterThan(10);
      expect.soft(mean, name).toBeLessThan(2.5);
      expect.soft(most, name).toBeLessThan(15);
    }
    const eyes = [
      [70, 16, 20],
      [-30, 60, 50],
      [16, 17, 90],
    ];
    const { others } = mixes['a coarser, turned channel that reaches past the first'];
    const results = await opened.evaluate(
      (cases) => skip(cases),
      eyes.map((eye) => ({ transferFunction: ramp, others, eye })),
    );
    expect(results).toEqual(eyes.map(() => ({ difference: expect.closeTo(0.5, -0.1), isEmpty: false })));
  });

  test('casts shadows and occludes as shadow rays on the CPU do', async ({ openPage }) => {
    const opened = await openPage(page);
    const grey = {
      ...stage,
      transferFunction: solid('#ffffff', 600, 1400, 0.25),
      clip: [[0, 0, -1, 16]],
      ambientOcclusion: true,
    };
    for (const [name, given] of Object.entries({ ...shadowed, 'ambient occlusion': grey })) {
      const { mean } = await compareSome(opened, given);
      const without = await compareSome(opened, {
        ...given,
        forReference: { shadows: false, ambientOcclusion: false },
      });
      // The GPU's shadows have a soft rim, which is about one voxel wider than the CPU's hard one.
      expect.soft(mean, name).toBeLessThan(5);
      expect.soft(mean, name).toBeLessThan(without.mean / 2);
    }
  });

  const gpus = {
    'cannot filter floats': { hidden: ['OES_texture_float_linear'] },
    'has neither that nor 16-bit textures': { hidden: ['OES_texture_float_linear', 'EXT_texture_norm16'] },
    'offers 16-bit textures and cannot filter them': { hidden: [], unfiltered: 0x822c },
  };
  test('draws 16-bit and float volumes on GPUs that lack an extension, or cannot do what they offer', async ({
    openPage,
  }) => {
    const opened = await openPage(page);
    await opened.addInitScript(() => {
      const { hidden, unfiltered } = JSON.parse(sessionStorage.gpu);
      const gl = WebGL2RenderingContext.prototype;
      const { getExtension, texStorage3D, texSubImage3D } = gl;
      gl.getExtension = function (name) {
        return hidden.includes(name) ? null : getExtension.call(this, name);
      };
      // A texture of the faulty format stays black, which is what sampling it gives on those GPUs.
      gl.texStorage3D = function (target, levels, format, ...size) {
        texStorage3D.call(this, target, levels, format, ...size);
        if (format === unfiltered)
          (this.faulty ??= new Set()).add(this.getParameter(this.TEXTURE_BINDING_3D));
      };
      gl.texSubImage3D = function (...values) {
        if (!this.faulty?.has(this.getParameter(this.TEXTURE_BINDING_3D))) texSubImage3D.apply(this, values);
      };
    });
    for (const [name, gpu] of Object.entries(gpus)) {
      await opened.evaluate((gpu) => (sessionStorage.gpu = JSON.stringify(gpu)), gpu);
      await opened.reload();
      for (const type of gpu.hidden.length === 1 ? ['float32'] : ['uint16']) {
        const { mean, most } = await compareSome(opened, { transferFunction: shapes, type });
        expect.soft(mean, name).toBeLessThan(2.5);
        expect.soft(most, name).toBeLessThan(15);
      }
    }
  });
});
