import { expect, test } from 'vitest';
import { layOut } from '../../../shared/stage/controls/layout';
import { lookOf } from '../../../src-renderer/runtime/overlay/look';
import { frame, item, node, stageOf, wires } from '../stage-of';

const page = item('page');
const on = (parent: string, type: string, id: string, offset: number[], size: number[], more = {}) => ({
  id,
  type,
  parent,
  offset,
  size,
  ...more,
});
const rectsOf = ({ stage, view }) =>
  Object.fromEntries(layOut(stage, view()).map(({ control, rect }) => [control.id, Object.values(rect)]));

test('anchors, normalized units and named coordinates survive any viewport', () => {
  const contents = {
    widgets: [node('n', { position: [1, 0, 0] })],
    controls: [
      page('p'),
      on('p', 'panel', 'corner', [10, 20], [200, 100], { anchor: 'bottomRight' }),
      on('corner', 'button', 'half', [0, 0], [0.5, 0.5], { anchor: 'center', units: 'normalized' }),
      on('p', 'button', 'cell', [2, 1], [3, 1], { coordinates: 'grid' }),
      on('p', 'label', 'tag', [0, 5], [40, 20], { anchor: 'bottom', follows: 'n' }),
    ],
    registry: [item('coordinates')('grid', { scale: [32, 24] })],
  };
  expect(rectsOf(stageOf(contents))).toMatchObject({
    corner: [590, 480, 200, 100],
    half: [640, 505, 100, 50],
    cell: [64, 24, 96, 24],
    tag: [480, 275, 40, 20],
  });
  expect(rectsOf(stageOf(contents, { size: [400, 300] }))).toMatchObject({
    corner: [190, 180, 200, 100],
    half: [240, 205, 100, 50],
    tag: [230, 125, 40, 20],
  });
});

test('input goes to panels first, through labels and outside a polygon to widgets, and else is not used', () => {
  const { drag, click, positionOf } = stageOf({
    widgets: [node('under', { position: [-3.5, 2.5, 0] }), node('beside', { position: [-2.2, 1.2, 0] })],
    controls: [
      page('p'),
      on('p', 'panel', 'wedge', [0, 0], [200, 200], { border: 'b' }),
      on('p', 'label', 'text', [150, 150], [99, 99]),
    ],
    registry: [
      item('border')('b', {
        outline: 'polygon',
        points: [
          [0, 0, 0],
          [1, 0, 0],
          [0, 1, 0],
        ],
      }),
    ],
  });
  drag('under', [0, 0, 0]);
  drag('beside', [1, 0, 0]);
  expect([positionOf('under'), positionOf('beside')]).toBeNear([
    [-3.5, 2.5, 0],
    [1, 0, 0],
  ]);
  expect([click([10, 10]), click([700, 500])]).toEqual([true, false]);
});

const form = {
  controls: [
    page('p'),
    on('p', 'panel', 'box', [0, 0], [300, 300]),
    on('box', 'button', 'go', [0, 0], [100, 20], { shortcut: 'g' }),
    on('box', 'toggle', 'flag', [0, 30], [100, 20]),
    on('box', 'choice', 'pick', [0, 60], [90, 20]),
    on('box', 'textField', 'name', [0, 90], [100, 20]),
    on('box', 'slider', 'level', [0, 120], [114, 20], { max: 10, step: 0.5 }),
  ],
};

test('each control has its own signal, and the page has one that carries the control', () => {
  const { stage, click, drag, key, record } = stageOf(form);
  const [used, submitted] = [record('p.controlUsed'), record('name.submitted')];
  [
    [5, 5],
    [5, 35],
    [80, 65],
    [5, 95],
  ].forEach((pixel) => click(pixel));
  ['h', 'i', 'Enter'].forEach((name) => key(name));
  drag([7, 130], [79, 400]);
  expect(['flag', 'pick', 'name', 'level'].map((id) => stage.get(`${id}.valueChanged`))).toEqual([
    true,
    'Three',
    'hi',
    7,
  ]);
  expect(submitted).toEqual(['hi']);
  expect([...new Set(used)]).toEqual(['go', 'flag', 'pick', 'name', 'level'].map((id) => stage.item(id)));
});

test('a button does nothing if it is let go elsewhere, or if it or its panel is disabled', () => {
  const { stage, click, drag, record } = stageOf(form);
  const clicks = record('go.clicked');
  drag([5, 5], [200, 200]);
  stage.set('box.enabled', false);
  click([5, 5]);
  expect(clicks).toEqual([]);
});

test('keys go to the focused control, then to its parents, then to the defaults', () => {
  const { stage, click, key, record, router } = stageOf(form);
  const clicks = record('go.clicked');
  click([5, 95]);
  key('g');
  expect([stage.get('name.valueChanged'), clicks.length]).toEqual(['g', 0]);
  key('Tab');
  key('g');
  key('End');
  expect([router.overlay.focus.id, stage.get('level.valueChanged'), clicks.length]).toEqual(['level', 10, 1]);
  expect([key('q'), key('Escape'), router.overlay.focus]).toEqual([false, true, undefined]);
});

test('an action switches pages, and a slider is tied both ways to a frame', () => {
  const user = stageOf({
    widgets: [frame('f')],
    actions: [item('showPage')('turn', { page: 'second' })],
    controls: [
      page('first'),
      on('first', 'button', 'next', [0, 0], [50, 50]),
      page('second'),
      on('second', 'slider', 'depth', [0, 0], [114, 20], { min: -1, max: 1, value: 0 }),
    ],
    connections: wires(
      'next.clicked > turn.show',
      'depth.valueChanged > f.depth',
      'f.depthChanged > depth.value',
    ),
  });
  user.click([5, 5]);
  expect(Object.keys(rectsOf(user))).toEqual(['second', 'depth']);
  user.click([82, 10]);
  expect(user.positionOf('f')).toEqual([0, 0, 0.5]);
  user.stage.set('f.position', [1, 1, -3]);
  expect([user.stage.get('depth.valueChanged'), user.positionOf('f')]).toEqual([-3, [1, 1, -3]]);
});

test('a style reaches all who use it or inherit it, in each state', () => {
  const { stage } = stageOf({
    controls: [page('p', { style: 's' }), on('p', 'button', 'b', [0, 0], [9, 9])],
    registry: [item('style')('s', { fill: '#111111', pressedFill: '#222222', disabledOpacity: 0.2 })],
  });
  const look = (...states) => lookOf(stage.item('b'), states);
  expect([look().fill, look('hover', 'pressed').fill, look('disabled').opacity]).toEqual([
    '#111111',
    '#222222',
    0.2,
  ]);
  stage.item('s').set({ fill: '#333333' });
  expect(look().fill).toBe('#333333');
});

test('a choice whose index lies past its options has chosen the last', () => {
  const choice = { id: 'c', type: 'choice', parent: 'p', options: ['a', 'b'], index: 7 };
  const { stage } = stageOf({ controls: [page('p'), choice] });
  expect([stage.get('c.valueChanged'), stage.get('c.indexChanged')]).toEqual(['b', 1]);
});
