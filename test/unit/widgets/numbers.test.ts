import { describe, expect, test } from 'vitest';
import { builtInKinds, kindGroups } from '../../../shared/kinds/built-in-kinds';
import { flatShapes } from '../../../shared/stage/flat-shapes';
import { replay } from '../../../shared/stage/input/replay';
import { item, stageOf, turn, wires } from '../stage-of';

const [slider, dial] = ['slider', 'dial'].map(item);
const kinds = ['Ready-made', 'Solids', 'Regions'].flatMap((title) => kindGroups[title]);

describe.each(kinds.map((kind) => [kind.type, kind]))('%s', (type, kind) => {
  test('has a signal and a slot for every number, and each reads back what it was given', () => {
    const numeric = Object.keys(kind.fields).filter((name) => kind.fields[name].type === 'number');
    const signalled = Object.keys(kind.signals).filter((name) => kind.signals[name].type === 'number');
    for (const name of new Set([...numeric, ...signalled.map((each) => each.replace('Changed', ''))])) {
      // A fraction needs a track, and a measure is another of these numbers in a scan's unit.
      if (name === 'fraction' || name === 'measure') continue;
      const { stage } = stageOf({
        widgets: [{ id: 'it', type, scale: [2, 3, 0.5], rotation: turn(10, 20, 30) }],
      });
      const value = kind.fields[name]?.integer ? 4 : 0.75;
      stage.set(`it.${name}`, value);
      expect(stage.get(`it.${name}Changed`), name).toBeCloseTo(value, 9);
    }
  });
});

test('Set Property still writes a length to its field, and a replay prints a newer signal only where it is wired', () => {
  const user = stageOf({
    widgets: [
      slider('level', { scale: [2, 2, 2], position: [0, 2.5, 0] }),
      item('box')('box', { size: [2, 1, 1], rotation: turn(0, 30, 0) }),
      item('textLabel')('note', { visible: false }),
    ],
    actions: [item('setProperty')('stretch', { target: 'level', property: 'length' })],
    connections: wires('box.widthChanged > note.value'),
  });
  user.stage.set('stretch.value', 3);
  expect(user.stage.widget('level').props.length).toBe(3);
  const events = [
    { type: 'down', x: 487, y: 300 },
    { type: 'move', x: 550, y: 300 },
  ];
  const printed = replay(user.stage, { viewport: [800, 600], events }).signals.map(({ from }) => from);
  expect(printed.filter((from) => from.startsWith('box.')).sort()).toEqual([
    'box.boxChanged',
    'box.pointChanged',
    'box.widthChanged',
  ]);
});

describe('a press on the track', () => {
  test('sets a newly placed slider and goes on as a drag, which Escape takes back', () => {
    const user = stageOf({
      widgets: [
        slider('level', { max: 10, step: 1, value: 5, ...builtInKinds.find('widgets', 'slider').placedWith }),
      ],
    });
    const values = user.record('level.valueChanged');
    user.press([0.62, 0, 0]);
    user.moveTo([-3, 1, 0]);
    user.key('Escape');
    expect([values, user.positionOf('level')]).toEqual([
      [8, 0, 5],
      [0, 0, 0],
    ]);
  });

  test('carries a slider of an older scene away, as it always did', () => {
    const user = stageOf({ widgets: [slider('level')] });
    user.drag([0.6, 0, 0], [0.6, 1, 0]);
    expect([user.stage.get('level.valueChanged'), ...user.positionOf('level')]).toBeNear([0.5, 0, 1, 0]);
  });

  test('turns a dial the short way, or the long way where a limit is in between', () => {
    const user = stageOf({
      widgets: [
        dial('a', { trackSetsValue: true }),
        dial('b', { trackSetsValue: true, min: 0, max: 300, position: [2, 0, 0] }),
      ],
    });
    user.click([0, -0.8, 0]);
    user.click([2, -0.8, 0]);
    expect([user.stage.get('a.angleChanged'), user.stage.get('b.angleChanged')]).toBeNear([-90, 270]);
  });
});

test('sliders, dials and boxes show their values, and ticks lie where their values are', () => {
  const user = stageOf({
    widgets: [
      slider('level', { showValue: true, unit: 'kg', ticks: 3 }),
      dial('turn', { showValue: true, angle: 45, min: 0, max: 90, ticks: 2, position: [0, 2, 0] }),
      item('box')('box', { showSize: true, size: [1, 2, 3], unit: 'mm', position: [-3, 0, 0] }),
    ],
  });
  const shapes = flatShapes(user.stage.allWidgets(), user.view());
  expect(shapes.flatMap(({ text }) => text ?? []).sort()).toEqual(['0.5 kg', '1 mm', '2 mm', '3 mm', '45°']);
  const ticks = shapes
    .filter(({ width }) => Math.abs(width - 2.8) < 1e-6)
    .map(({ points }) => points[1].map(Math.round).join());
  expect(ticks.sort()).toEqual(['300,320', '400,0', '400,320', '500,100', '500,320']);
});
