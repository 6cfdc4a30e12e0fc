import { expect, test } from 'vitest';
import { PreviewChanges } from '../../../shared/stage/preview-changes';
import { defineWidget, replay } from '../../../shared/core';
import { detached, piecesFor, withComponent } from '../../../shared/document/components';
import { renamed } from '../../../shared/document/edits';
import { group, item, moving, node, stageOf, turn, wires } from '../stage-of';

const names = ['hoveredChanged', 'pressedChanged', 'clicked', 'doubleClicked', 'dragStarted', 'dragEnded'];

function listening(id, widgets = [group('rig'), node('n', { parent: 'rig' })], more = {}) {
  const user = stageOf({ widgets, ...more });
  const heard = [];
  for (const name of names)
    user.stage.on(`${id}.${name}`, (value) =>
      heard.push(typeof value === 'boolean' ? `${name} ${value}` : name),
    );
  return { ...user, heard };
}

test.each(['n', 'rig'])('%s hears a hover, a click that wobbles and a double click', (id) => {
  const { moveTo, press, release, click, heard, positionOf } = listening(id);
  moveTo('n');
  press([400, 300]);
  moveTo([404, 300]);
  release();
  expect(heard.splice(0)).toEqual([
    'hoveredChanged true',
    'pressedChanged true',
    'pressedChanged false',
    'clicked',
  ]);
  expect(positionOf('n')).toEqual([0, 0, 0]);
  click('n', 2);
  moveTo([10, 10]);
  expect(heard.slice(2)).toEqual(['clicked', 'doubleClicked', 'hoveredChanged false']);
});

test('a release 5 pixels from the press ends a drag, and is no click', () => {
  const { drag, heard, positionOf } = listening('n');
  drag([400, 300], [405, 300]);
  expect(heard.slice(1)).toEqual(['pressedChanged true', 'dragStarted', 'pressedChanged false', 'dragEnded']);
  expect(positionOf('n')).toBeNear([0.05, 0, 0]);
});

test('a parent stays hovered as the pointer goes from one child to another', () => {
  const { moveTo, heard } = listening('rig', [
    group('rig'),
    node('a', { parent: 'rig' }),
    node('b', { parent: 'rig', position: [1, 0, 0] }),
  ]);
  moveTo('a');
  moveTo('b');
  expect(heard).toEqual(['hoveredChanged true']);
});

test('Escape ends a drag without a click, and takes back what its start had caused', () => {
  const { press, moveTo, key, release, heard, stage } = listening('n', undefined, {
    connections: [
      { from: 'n.dragStarted', to: 'n.color', value: '#ff0000' },
      { from: 'n.dragEnded', to: 'n.label', value: 'moved' },
    ],
  });
  const before = stage.toJSON();
  press('n');
  moveTo([1, 0, 0]);
  expect(stage.item('n').props.color).toBe('#ff0000');
  moveTo([0, 0, 0]);
  key('Escape');
  release();
  expect(heard.filter((name) => !name.includes(' '))).toEqual(['dragStarted', 'dragEnded']);
  expect(stage.toJSON()).toEqual(before);
});

test('a widget with no binding takes the left button only while someone listens', () => {
  const { stage, click, press } = stageOf({
    widgets: [group('rig'), node('n', { parent: 'rig', bindings: [] })],
  });
  expect(click('n')).toBe(false);
  stage.on('rig.clicked', () => {});
  expect([click('n'), press('n', 'right')]).toEqual([true, false]);
});

test('Enter and Space click the focused widget, and an arrow key does not', () => {
  const { key, heard } = listening('n');
  key(']');
  expect([key('Enter'), key(' '), key('ArrowRight')]).toEqual([true, true, true]);
  expect(heard.slice(1)).toEqual(['clicked', 'clicked', 'dragStarted', 'dragEnded']);
});

test('what hovering does is never saved, and in Design the pointer means nothing', () => {
  const { stage, moveTo, click, heard } = listening(
    'n',
    [node('n'), node('hint', { visible: false, position: [2, 0, 0] })],
    {
      connections: wires('n.hoveredChanged > hint.visible'),
    },
  );
  const preview = new PreviewChanges(stage);
  stage.play.setMode('preview');
  moveTo('n');
  expect([stage.widget('hint').visible, stage.toJSON().widgets[1].visible, preview.canKeep]).toEqual([
    true,
    false,
    false,
  ]);
  stage.play.setMode('design');
  heard.length = 0;
  click('n');
  expect([stage.widget('hint').visible, heard]).toEqual([false, []]);
});

test('a kind’s own `clicked` is left to that kind', () => {
  const own = defineWidget({
    type: 'own',
    description: '',
    parts: () => [{ shape: 'ball', name: 'ball', center: [0, 0, 0], radius: 0.2 }],
    signals: { clicked: { type: 'number' } },
  });
  const { click, record } = stageOf({ widgets: [item('own')('o')] }, { kinds: [own] });
  const heard = record('o.clicked');
  click('o');
  expect(heard).toEqual([]);
});

test('a replay prints the pointer’s signals only where they are wired, and lets time pass', () => {
  const { stage } = stageOf({
    widgets: [node('n'), item('dial')('hinge', { position: [3, 0, 0] })],
    connections: [{ from: 'n.clicked', to: 'hinge.angle', value: 90, duration: 0.5, easing: 'linear' }],
  });
  const events = [{ type: 'down', x: 400, y: 300 }, { type: 'up' }, { type: 'wait', seconds: 0.25 }];
  expect(replay(stage, { viewport: [800, 600], events }).signals).toEqual([
    { from: 'n.clicked', value: null },
    { from: 'hinge.angleChanged', value: 45 },
  ]);
});

const alongX = {
  input: 'left',
  behavior: 'move',
  target: 'rig',
  constraint: { type: 'axis', direction: [1, 0, 0] },
};
const rig = [group('rig'), node('handle', { parent: 'rig', position: [0, 1, 0], bindings: [alongX] })];

test('a handle moves its target, also after that is renamed', () => {
  const { stage, drag, positionOf } = stageOf({ widgets: rig });
  stage.edit((scene) => renamed(scene, 'rig', 'cart', stage.kinds));
  drag('handle', [2, 2, 0]);
  expect([positionOf('cart'), stage.item('handle').props.position]).toEqual([
    [2, 0, 0],
    [0, 1, 0],
  ]);
});

test('a handle turns a door about the door’s own hinge, within limits', () => {
  const binding = {
    input: 'left',
    behavior: 'rotate',
    target: 'door',
    constraint: { type: 'axis', direction: [0, 0, 1], min: 0, max: 60 },
  };
  const { stage, drag } = stageOf({
    widgets: [
      group('door', { position: [1, 0, 0] }),
      node('knob', { parent: 'door', position: [1, 0, 0], bindings: [binding] }),
    ],
  });
  drag('knob', [1, 1, 0]);
  expect(stage.get('door.rotationChanged')).toBeNear(turn(0, 0, 60));
});

test('a handle that moved its group moves its own instance once that is a component, and its group again when detached', () => {
  const { stage, drag, positionOf } = stageOf({ widgets: rig });
  const outside = { id: 'mover', properties: [], signals: [], slots: [] };
  stage.edit((scene) =>
    withComponent(scene, 'rig', piecesFor(scene, ['rig'], stage.kinds), outside, stage.kinds),
  );
  stage.add({ id: 'second', type: 'component:mover', position: [0, -2, 0] });
  drag([0, -1, 0], [1, -1, 0]);
  expect([positionOf('rig'), stage.item('second').data]).toEqual([
    [0, 0, 0],
    { id: 'second', type: 'component:mover', position: [1, -2, 0] },
  ]);
  stage.edit((scene) => detached(scene, stage.item('second').data, stage.kinds));
  drag([1, -1, 0], [2, -1, 0]);
  expect(positionOf('second')).toBeNear([2, -2, 0]);
});

test.each([
  [{ type: 'free' }, [1.5, 1, 0], [1.3, 0.6, 0]],
  [{ type: 'axis' }, [1.5, 0.1, 0], [1.3, 0.1, 0]],
  [{ type: 'plane' }, [1.5, 1, 0], [1.3, 0.6, 0]],
  [{ type: 'box', max: [9, 9, 9] }, [1.5, 1, 0], [1.3, 0.6, 0]],
])('a grid rounds the place, and a plain step the distance: %j', (constraint, onGrid, stepped) => {
  for (const [grid, expected] of [
    [true, onGrid],
    [false, stepped],
  ]) {
    const { drag, positionOf } = stageOf({
      widgets: [node('n', { position: [0.3, 0.1, 0], ...moving({ ...constraint, step: 0.5, grid }) })],
    });
    drag('n', [1.4, 0.8, 0]);
    expect(positionOf('n')).toBeNear(expected);
  }
});

test('a grid rounds the angle of a turn', () => {
  const constraint = { type: 'axis', direction: [0, 0, 1], step: 45, grid: true };
  const { stage, drag } = stageOf({
    widgets: [item('edge')('e', { rotation: turn(0, 0, 10), ends: 'none', ...moving(constraint, 'rotate') })],
  });
  drag(stage.widget('e').toWorld([0.9, 0, 0]).toArray(), [0.1, 1, 0]);
  expect(stage.get('e.rotationChanged')).toBeNear(turn(0, 0, 90));
});
