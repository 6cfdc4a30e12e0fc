import { Vector3 } from 'three';
import { beforeEach, expect, test, vi } from 'vitest';
import { colorMaps } from '../../../shared/transfer/color-maps';
import { applyPreset } from '../../../src-renderer/editor/features/transfer/apply-preset';
import { dockOf } from '../../../src-renderer/editor/features/transfer/dock';
import { deletePreset } from '../../../src-renderer/editor/features/transfer/saved-presets';
import { turn } from '../stage-of';
import { giveScan, ramp } from '../volume/scan-stage';
import { TestEditor } from './test-editor';

const bone = { type: 'tent', name: 'Bone', value: [100, 900], gradient: [0, 9000], focus: [500, 0] };

function withScan(fields = {}, more = {}) {
  const editor = new TestEditor({
    widgets: [{ id: 'ct', type: 'volume', ...fields }],
    actions: [{ id: 'fn', type: 'transferFunction', function: { layers: [bone] } }],
    ...more,
  });
  giveScan(editor.stage, 'ct', ramp);
  return editor;
}

test('three slices lie along the axes of the body however it is turned, and keep one window', async () => {
  const editor = withScan({ rotation: turn(0, 0, 90), scale: [2, 2, 2], position: [1, 0, 0] });
  await editor.menu('Volume', 'Add Three Slices');
  const { stage } = editor;
  const ids = ['axial', 'coronal', 'sagittal'];
  expect(ids.map((id) => stage.get(`${id}.planeChanged`).normal)).toBeNear([
    [1, 0, 0],
    [0, 0, 1],
    [0, 1, 0],
  ]);
  expect(ids.map((id) => stage.get(`${id}.sizeChanged`))).toBeNear([
    [8, 6, 0],
    [8, 4, 0],
    [6, 4, 0],
  ]);
  stage.set('ct.probe', stage.get('axial.crosshairChanged'));
  expect(stage.get('ct.valueChanged')).toBeCloseTo(10 + 100 * 5 + 10_000 * 2);

  const windows = () => ids.map((id) => [stage.get(`${id}.windowChanged`), stage.get(`${id}.levelChanged`)]);
  await editor.menu('Volume', 'Window', 'Lung');
  expect(windows()).toEqual(ids.map(() => [1500, -600]));
  editor.change('Set the level', () => stage.set('sagittal.level', -500));
  expect(windows()).toEqual(ids.map(() => [1500, -500]));
  await editor.press('Mod+Z');
  expect(windows()).toEqual(ids.map(() => [1500, -600]));

  await editor.menu('Volume', 'Show Slices Flat');
  expect(editor.ids('controls')).toEqual(['page', 'axialView', 'coronalView', 'sagittalView']);
  expect(editor.offers('Volume', 'Show Slices Flat')).toBe(false);
});

test.for(['Add Clipping Frame', 'Add Three Slices'])(
  'after %s, probing selects and moves nothing',
  async (command) => {
    const editor = withScan();
    await editor.menu('Volume', command);
    editor.select();
    editor.click([1, 0.5, 0]);
    editor.drag([0.6, 0.02, 0], [1.2, 0.4, 0]);
    expect([editor.selected, editor.positionOf('ct')]).toEqual([[], [0, 0, 0]]);
    expect(editor.stage.get('ct.scanPointChanged')[0]).toBeNear(-3);
  },
);

test('what measures chooses the scan, and a transfer view lands beside it', async () => {
  const editor = withScan();
  for (const label of ['Ruler', 'Box', 'Transfer function plot']) await editor.menu('Add', label);
  expect(editor.stored('ruler')).toMatchObject({ volume: 'ct', snap: true });
  expect(editor.stage.get('ruler.measureChanged')).toBeCloseTo(20);
  expect(editor.stored('box').volume).toBe('ct');
  const view = editor.stage.widget('transferView');
  const [top, bottom] = [1, -1].map((y) => editor.view.toScreen(view.toWorld([0, y, 0]))[1]);
  // The scan is wide and low, so there is most room below it.
  expect(top).toBeGreaterThan(editor.view.toScreen(new Vector3(0, -1, 0))[1]);
  expect(bottom).toBeLessThan(600);
});

test('a colour map recolours the selected layer, or else comes with a ramp, and can be added as a layer', async () => {
  const editor = withScan();
  const dock = dockOf(editor);
  const [viridis, plasma] = colorMaps;
  dock.view.set({ layer: 0 });
  await applyPreset(dock, viridis, 'replace');
  expect(dock.function.layers).toMatchObject([{ ...bone, colorMap: expect.arrayContaining(['#440154']) }]);
  await applyPreset(dock, plasma, 'add');
  expect(dock.function.layers).toMatchObject([bone, { name: 'Plasma', opacityPoints: expect.any(Array) }]);
  dock.view.set({ layer: undefined });
  await applyPreset(dock, viridis, 'replace');
  expect(dock.function.layers.map(({ opacityPoints }) => opacityPoints[0][1])).toEqual([0]);
  expect(editor.steps).toEqual(['Recolour Bone with Viridis', 'Add Plasma', 'Apply Viridis']);
});

const later = { name: 'From a later version', function: 2 };
let storage: Map<string, string>;
const stored = () => JSON.parse(storage.get('widgetry.presets'));

beforeEach(() => {
  const mine = { name: 'Mine', fn: { layers: [] }, range: [0, 1] };
  storage = new Map([['widgetry.presets', JSON.stringify([mine, later])]]);
  vi.stubGlobal('localStorage', {
    getItem: (key) => storage.get(key),
    setItem: (key, text) => storage.set(key, text),
  });
});

test('no saved preset is replaced or deleted without a question, and one that cannot be read is kept', async () => {
  const editor = withScan();
  const answering = async (work: unknown, ...answers: unknown[]) => {
    for (const answer of answers) await editor.answer(answer);
    await work;
    return stored().map(({ name, fn }) => `${name} ${fn?.layers.length}`);
  };
  const save = () => editor.menu('Volume', 'Save as Preset');
  const untouched = ['Mine 0', 'From a later version undefined'];
  expect(await answering(save(), 'Mine', undefined)).toEqual(untouched);
  expect(await answering(save(), 'Mine', 'rename', 'Other')).toEqual(['Other 1', ...untouched]);
  expect(await answering(save(), 'Mine', 'replace')).toEqual(['Mine 1', 'Other 1', untouched[1]]);
  expect(await answering(deletePreset({ name: 'Other' }), undefined)).toHaveLength(3);
  expect(await answering(deletePreset({ name: 'Other' }), true)).toEqual(['Mine 1', untouched[1]]);

  localStorage.setItem = () => undefined;
  await answering(save(), 'Lost');
  expect(editor.takeNotices().join()).toContain('storage is full');
});
