import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeGlb } from '../../../shared/kinds/models/files/glb';
import { readModelFile } from '../../../shared/kinds/models/files/model-file';
import { readModels } from '../../../src-main/cli/read-models';
import { memoryFolder } from '../readers/memory-folder';
import { item, moving, node, turn } from '../stage-of';
import { volumeOf } from './made-volume';
import { giveScan, ramp, scanStage } from './scan-stage';

const [volume, ruler] = ['volume', 'ruler'].map(item);
const labelsOf = (widget) => widget.kind.parts(widget).flatMap(({ text }) => text ?? []);

test("a ruler measures in the scan's millimetres, however the scan and the ruler are placed", () => {
  const { stage } = scanStage({
    widgets: [volume('ct'), ruler('rule', { volume: 'ct', scale: [3, 1, 2], rotation: turn(10, 20, 30) })],
  });
  const ct = stage.widget('ct');
  const factor = fc.double({ min: 0.05, max: 20, noNaN: true });
  fc.assert(
    fc.property(factor, factor, factor, fc.integer({ min: 0, max: 360 }), (size, x, y, angle) => {
      ct.set({ size, scale: [x, -y, 1], rotation: turn(angle, 40, 0), position: [x, 1, 2] });
      // From corner to corner of a scan that is 40 by 20 by 30 mm.
      stage.set('rule.start', ct.toWorld([-size / 2, -size / 4, (-3 * size) / 8]).toArray());
      stage.set('rule.end', ct.toWorld([size / 2, size / 4, (3 * size) / 8]).toArray());
      expect(stage.get('rule.measureChanged')).toBeCloseTo(Math.hypot(40, 20, 30), 6);
    }),
    { numRuns: 30 },
  );
  expect(labelsOf(stage.widget('rule'))).toEqual(['53.85 mm']);
  stage.set('rule.measure', 25);
  expect(stage.get('rule.measureChanged')).toBeCloseTo(25, 6);
});

test.for([
  [{ metresPerUnit: 1e-6 }, {}, 0.02, '20 µm'],
  [{ metresPerUnit: 1e-10 }, {}, 2e-6, '2 nm'],
  [{ metresPerUnit: 1 }, {}, 20_000, '20 m'],
  [{}, { unit: 'cm' }, 20, '2 cm'],
  [{ metresPerUnit: null }, {}, 20, '20 mm (assumed)'],
  [{ metresPerUnit: null, space: null }, {}, 20, '20 units (no unit stated)'],
  [
    { metresPerUnit: null, space: null, spacing: null, indexToWorld: null },
    {},
    10,
    '10 voxels (no unit stated)',
  ],
])('a scan with %j and a ruler with %j gives %s, shown as %s', ([scan, fields, measure, label]) => {
  const user = scanStage({ widgets: [volume('ct'), ruler('rule', { volume: 'ct', ...fields })] }, {});
  const measures = user.record('rule.measureChanged');
  expect(labelsOf(user.stage.widget('rule'))).toEqual(['…']);
  giveScan(user.stage, 'ct', { ...ramp, ...scan });
  user.stage.set('ct.scale', [2, 2, 2]);
  user.stage.set('ct.scale', [1, 1, 1]);
  expect(measures).toEqual([measure, measure / 2, measure]);
  expect(labelsOf(user.stage.widget('rule'))).toEqual([label]);
});

test('small lengths keep their digits', () => {
  const lengths = [0.002, 0.0000123, 0.456, 1234.567, 0];
  const { stage } = scanStage(
    { widgets: lengths.map((x, n) => ruler(`r${n}`, { start: [0, 0, 0], end: [x, 0, 0] })) },
    {},
  );
  expect(stage.items.flatMap(labelsOf)).toEqual(['0.002', '0.000012', '0.46', '1234.57', '0']);
});

test('boxes, paths, regions and distances measure in the scan too', () => {
  const points = [
    [0, 0, 0],
    [0.3, 0.4, 0],
    [0.6, 0.8, 0],
  ];
  const { stage } = scanStage({
    widgets: [
      volume('ct'),
      { id: 'box', type: 'box', volume: 'ct', size: [1, 2, 0.5], showSize: true },
      { id: 'path', type: 'polyline', volume: 'ct', points },
      { id: 'curve', type: 'curve', volume: 'ct', points },
      { id: 'region', type: 'circleRegion', volume: 'ct', showSize: true },
    ],
    actions: [{ id: 'gap', type: 'distance', volume: 'ct' }],
  });
  stage.set('gap.start', [0, 0, 0]);
  stage.set('gap.end', [0, 0, 1]);
  expect(['path', 'curve', 'region', 'gap'].map((id) => stage.get(`${id}.measureChanged`))).toBeNear([
    10, 10, 10, 10,
  ]);
  expect(stage.get('box.measureChanged')).toEqual([10, 20, 5]);
  expect(['box', 'region'].flatMap((id) => labelsOf(stage.widget(id)))).toEqual([
    '10 mm',
    '20 mm',
    '5 mm',
    '10 mm',
  ]);
});

test('a point snaps to the first visible surface, through haze, within cuts, and to a slice', () => {
  // A world unit is ten voxels. Bone begins at the radius 1.2, within a haze that fills the rest.
  const ball = volumeOf([40, 40, 40], (i, j, k) => 100 - Math.hypot(i - 19.5, j - 19.5, k - 19.5));
  const bone = {
    type: 'curves',
    opacityPoints: [
      [0, 0.02],
      [88, 0.02],
      [88.01, 0.95],
    ],
  };
  const user = scanStage(
    {
      widgets: [
        volume('ct'),
        node('pin', { position: [-3, 0, 2], ...moving({ type: 'scan' }), onTop: true }),
        { id: 'cut', type: 'slice', position: [0, 0, 1.5], visible: false },
      ],
      actions: [
        { id: 'fn', type: 'transferFunction', function: { layers: [bone] } },
        { id: 'clip', type: 'clipPlane' },
      ],
    },
    { ct: ball },
  );
  const dragTo = (x: number) => (user.drag('pin', [x, 0, 0]), user.positionOf('pin'));
  expect(dragTo(0.72)).toBeNear([0.72, 0, 0.96], 0.02);
  user.stage.set('clip.plane', { point: [0, 0, 0.3], normal: [0, 0, 1] });
  expect(dragTo(0.2)).toBeNear([0.2, 0, 0.3], 0.02);
  expect(dragTo(3)).toBeNear([3, 0, 0.3], 0.02);
  user.stage.set('cut.visible', true);
  expect(dragTo(-1)).toBeNear([-1, 0, 1.5]);
});

test('a ruler on a fitted model measures metres in a glTF, and says that an OBJ has no unit, also once packed', async () => {
  const folder = memoryFolder({ 'bar.obj': 'v 0 0 0\nv 0.5 0 0\nv 0 0.1 0\nf 1 2 3\n' });
  const locate = async (name: string) => ({ folder, name });
  const packed = await readModelFile('bar.obj', locate);
  const asGlb = (asset) =>
    `data:model/gltf-binary;base64,${Buffer.from(writeGlb({ ...packed, json: { ...packed.json, asset } })).toString('base64')}`;
  const labels = [];
  for (const source of ['bar.obj', asGlb(packed.json.asset), asGlb({ version: '2.0' })]) {
    const widgets = [
      { id: 'bar', type: 'model', source, scale: [2, 1, 1] },
      ruler('rule', { volume: 'bar' }),
    ];
    const { stage } = scanStage({ widgets }, {});
    await readModels(stage, locate, expect.unreachable);
    stage.set('rule.start', [-4, 0, 0]);
    stage.set('rule.end', [4, 0, 0]);
    labels.push(...labelsOf(stage.widget('rule')));
  }
  expect(labels).toEqual(['0.5 units (no unit stated)', '0.5 units (no unit stated)', '500 mm']);
});
