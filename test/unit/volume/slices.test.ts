import fc from 'fast-check';
import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { litFunction } from '../../../shared/kinds/volumes/transfer-function';
import { pictureOf } from '../../../shared/kinds/volumes/slice/slice-picture';
import { item, turn } from '../stage-of';
import { ramp, scanStage } from './scan-stage';

const [volume, slice] = ['volume', 'slice'].map(item);
const ct = volume('ct', { visible: false });

/** Fitted to four units, a world unit is 10 mm. The subject's left is +X, up is +Y and front is +Z. */
const valueAt = ({ x, y, z }) => 9.5 - 5 * x + 100 * (4.5 + z / 0.3) + 10_000 * (2 + y / 0.4);

const pixelOf = (widget, x: number, y: number) => {
  const { width, height, data } = pictureOf(widget);
  const column = Math.floor((x / widget.props.width + 0.5) * width);
  const row = Math.floor((0.5 - y / widget.props.height) * height);
  const middle = [
    ((column + 0.5) / width - 0.5) * widget.props.width,
    (0.5 - (row + 0.5) / height) * widget.props.height,
  ];
  const at = 4 * (row * width + column);
  return { color: [...data.subarray(at, at + 4)], point: widget.toWorld([...middle, 0]) };
};

test('a slice shows a hidden volume at any angle, through its window and level', () => {
  const { stage } = scanStage({
    widgets: [ct, slice('cut', { width: 1, height: 0.8, window: 40_000, level: 21_000 })],
  });
  const cut = stage.widget('cut');
  const angle = fc.integer({ min: -180, max: 180 });
  const share = fc.double({ min: -0.39, max: 0.39, noNaN: true });
  fc.assert(
    fc.property(angle, angle, angle, share, share, (a, b, c, x, y) => {
      stage.set('cut.rotation', turn(a, b, c));
      const { color, point } = pixelOf(cut, x, y);
      const grey = 255 * (0.5 + (valueAt(point) - 21_000) / 40_000);
      expect(color).toBeNear([grey, grey, grey, 255], 0.51);
    }),
    { numRuns: 40 },
  );
  stage.set('cut.rotation', turn(0, 0, 0));
  stage.set('cut.width', 6);
  expect([1.9, 2.1].map((x) => pixelOf(cut, x, 0).color[3])).toEqual([255, 0]);
});

test("it starts with the file's window, takes the usual ones by name, and a right drag sets any other", () => {
  const user = scanStage(
    { widgets: [ct, slice('cut')] },
    { ct: { ...ramp, greyWindow: { window: 100, level: 35 } } },
  );
  const { stage } = user;
  const window = () => [stage.get('cut.windowChanged'), stage.get('cut.levelChanged')];
  expect(window()).toEqual([100, 35]);
  stage.set('cut.ctWindow', 'lung');
  expect(window()).toEqual([1500, -600]);
  expect(() => stage.set('cut.ctWindow', 'Bnoe')).toThrow('Did you mean "Bone"?');
  user.drag([400, 300], [550, 240], 'right');
  expect(window()).toEqual([3000, -300]);
  stage.set('cut.window', 0);
  expect(pixelOf(stage.widget('cut'), 0, 0).color).toEqual([255, 255, 255, 255]);
});

test('a click probes, lights the brush in the tint, and paints', () => {
  const user = scanStage({
    widgets: [ct, slice('cut', { tinted: true, window: 1, level: 1e6 })],
    actions: [{ id: 'fn', type: 'transferFunction', paintColor: '#0f0' }],
  });
  const { stage } = user;
  const colorAt = (y: number) => pixelOf(stage.widget('cut'), 0.5, y).color;
  expect(colorAt(0.4)).toEqual([0, 0, 0, 255]);
  stage.set('cut.depth', 0.15);
  user.click([0.5, 0.4, 0]);
  expect(stage.get('ct.valueChanged')).toBeCloseTo(valueAt(new Vector3(0.5, 0.4, 0.15)));
  expect(stage.get('ct.scanPointChanged')).toBeNear([4, 15, 17]);
  expect(stage.get('ct.voxelChanged')).toEqual([7, 5, 3]);
  user.key('p');
  user.key('Escape');
  expect(stage.get('ct.valueChanged')).toBeUndefined();
  expect([colorAt(0.4), colorAt(-0.6)]).toBeNear(
    [
      [0, 204, 0, 255],
      [0, 0, 0, 255],
    ],
    2,
  );
});

const three = [
  ct,
  slice('front', { crosshair: true }),
  slice('side', { crosshair: true, rotation: turn(0, 90, 0), position: [-1, 0, 0] }),
  slice('tilted', {
    crosshair: true,
    rotation: turn(60, 0, 20),
    position: [0, -3, -3],
    width: 0.5,
    height: 0.5,
  }),
  slice('apart', { rotation: turn(90, 0, 0), position: [0, -2.5, 0] }),
];

test('a click brings the shared crosshair to that point, also among oblique slices', () => {
  const user = scanStage({ widgets: three });
  user.click([0.7, 0.3, 0]);
  for (const id of ['front', 'side', 'tilted'])
    expect(user.stage.get(`${id}.crosshairChanged`)).toBeNear([0.7, 0.3, 0]);
  expect(['front', 'side', 'apart'].map(user.positionOf)).toBeNear([
    [0, 0, 0],
    [0.7, 0, 0],
    [0, -2.5, 0],
  ]);
  user.stage.set('side.crosshair', [0.1, 0.2, 0.3]);
  expect(user.stage.get('front.crosshairChanged')).toBeNear([0.1, 0.2, 0.3]);
});

test('a flat view has side letters, probes where it is clicked, and pages voxel by voxel to the last', () => {
  const user = scanStage({
    widgets: three,
    controls: [
      { id: 'page', type: 'page' },
      { id: 'flat', type: 'sliceView', parent: 'page', slice: 'front', size: [300, 200] },
    ],
  });
  const { stage, router } = user;
  const flat = stage.item('flat');
  const letters = () => {
    const { captions } = flat.kind.picture(flat, { x: 0, y: 0, width: 300, height: 200 });
    return ['left', 'right', 'top', 'bottom'].map(
      (side) => captions.find(({ anchor }) => anchor === side).text,
    );
  };
  expect(letters()).toEqual(['R', 'L', 'S', 'I']);
  // The square slice fills the middle 200 pixels, at 50 to a unit.
  user.click([200, 80]);
  expect(stage.get('side.crosshairChanged')).toBeNear([1, 0.4, 0]);
  expect(router.overlay.wheel([150, 100], 2, user.view())).toBe(true);
  expect(user.positionOf('front')).toBeNear([0, 0, 0.6]);
  for (let press = 0; press < 9; press++) user.key('ArrowUp');
  expect(user.positionOf('front')).toBeNear([0, 0, 1.35]);
  expect(router.overlay.wheel([500, 100], 1, user.view())).toBe(false);
  stage.set('front.rotation', turn(0, 30, 0));
  expect(letters()).toEqual(['RA', 'LP', 'S', 'I']);
});

test("a slice with a crosshair and no tint keeps the brush out of the volume's picture, and still paints", () => {
  const user = scanStage({
    widgets: [volume('ct'), { id: 'cut', type: 'slice', crosshair: true }],
    actions: [{ id: 'fn', type: 'transferFunction', function: { layers: [] } }],
  });
  const shownLayers = () => litFunction(user.stage.item('fn')).layers.length;
  user.click([0.5, 0.5, 0]);
  expect(shownLayers()).toBe(0);
  user.stage.set('fn.drop');
  expect(shownLayers()).toBe(1);
  user.stage.set('ct.probe', [1, 0, 0]);
  expect(shownLayers()).toBe(2);
});

test('a flat view shows a ruler that lies in its slice, and a dot where another passes through', () => {
  const ruler = (id, start, end) => item('ruler')(id, { start, end, volume: 'ct' });
  const { stage } = scanStage({
    widgets: [
      ct,
      slice('cut', { width: 4, height: 2 }),
      ruler('within', [-1, 0.5, 0], [1, 0.5, 0.1]),
      ruler('through', [0, -0.5, -1], [2, -0.5, 3]),
      ruler('beside', [-1, 0, 1], [1, 0, 1]),
    ],
    controls: [item('page')('page'), item('sliceView')('flat', { parent: 'page' })],
  });
  const flat = stage.item('flat');
  // A world unit is 100 pixels, and the origin is at (200, 100).
  const picture = () => flat.kind.picture(flat, { x: 0, y: 0, width: 400, height: 200 });
  const { lines, dots, labels } = picture();
  expect(lines.map(({ isDashed }) => isDashed)).toEqual([false, true]);
  expect([...lines[0].from, ...lines[0].to]).toBeNear([100, 50, 300, 50]);
  expect(dots.flatMap(({ at }) => at)).toBeNear([100, 50, 300, 50, 250, 150]);
  expect(labels.map(({ text }) => parseFloat(text))).toBeNear([20], 0.05);
  stage.set('within.visible', false);
  expect([picture().lines.length, picture().labels]).toEqual([1, []]);
});
