import { expect, test } from 'vitest';
import { validateScene } from '../../../shared/core';
import { renamed, withoutItems } from '../../../shared/document/edits';
import { typesOf } from '../../../shared/exports/types';
import { group, item, node, sceneOf, stageOf, wires } from '../stage-of';

const door = {
  widgets: [
    item('dial')('hinge', { angle: 10 }),
    item('slider')('gauge', { max: 100, position: [0, -2, 0] }),
  ],
  actions: [
    item('states')('door', {
      duration: 0.5,
      easing: 'linear',
      states: [
        { name: 'shut', values: { 'hinge.angle': 0 } },
        { name: 'open', values: { 'hinge.angle': 90, 'hinge.color': '#ff0000' } },
      ],
    }),
  ],
  connections: wires('hinge.angleChanged > gauge.value'),
};

test('states start in the first, ease to another, wrap round, and are never saved', () => {
  const { stage, record } = stageOf(door);
  const heard = record('door.stateChanged');
  expect([stage.get('door.stateChanged'), stage.get('hinge.angleChanged'), stage.isUnderWay]).toEqual([
    'shut',
    0,
    false,
  ]);
  stage.set('door.state', 'open');
  stage.advance(0.25);
  expect([stage.get('hinge.angleChanged'), stage.get('gauge.valueChanged')]).toEqual([45, 45]);
  stage.set('door.next');
  stage.advance(0.25);
  expect([stage.get('hinge.angleChanged'), heard]).toEqual([22.5, ['open', 'shut']]);
  expect(stage.toJSON()).toMatchObject(door);
  expect(() => stage.set('door.state', 'opn')).toThrow('Did you mean "open"?');
});

test('a state follows renaming and deleting, and shows an edit of itself at once', () => {
  const { stage } = stageOf(door);
  stage.edit((scene) => renamed(scene, 'hinge', 'pivot.left', stage.kinds));
  expect([stage.item('door').props.states[0].values, stage.get('pivot.left.angleChanged')]).toEqual([
    { 'pivot.left.angle': 0 },
    0,
  ]);
  stage.item('door').set({ states: [{ name: 'shut', values: { 'pivot.left.angle': 5 } }] });
  expect(stage.get('pivot.left.angleChanged')).toBe(5);
  stage.edit((scene) => withoutItems(scene, ['pivot.left'], stage.kinds));
  expect(stage.item('door').props.states).toEqual([{ name: 'shut', values: {} }]);
});

test('a state places a child after its parent, and flies the camera', () => {
  const states = [
    { name: 'a' },
    {
      name: 'b',
      values: { 'n.position': [1, 1, 0], 'rig.position': [5, 0, 0] },
      camera: { position: [9, 0, 0] },
    },
  ];
  const { stage, positionOf } = stageOf({
    widgets: [group('rig'), node('n', { parent: 'rig' })],
    actions: [item('states')('s', { states })],
  });
  stage.set('s.next');
  expect([positionOf('n'), stage.camera.position]).toEqual([
    [1, 1, 0],
    [9, 0, 0],
  ]);
});

test.each([
  [[{ name: 'a', values: { 'n.position': 3 } }], 'error', 'n.position takes a point or vector, not 3.'],
  [[{ name: 'a', values: { 'n.colour': '#fff' } }], 'warning', 'Did you mean "color"?'],
  [[{ name: 'a', values: { 'm.color': '#fff' } }], 'warning', 'no widget "m"'],
  [[{ name: 'a' }, { name: 'a' }], 'error', 'a name that no other state has'],
])('the states %j are reported', (states, severity, message) => {
  const problems = validateScene(
    sceneOf({ widgets: [node('n')], actions: [item('states')('s', { states })] }),
  );
  expect(problems).toMatchObject([{ severity, message: expect.stringContaining(message) }]);
});

test('each instance of a component has its own state, variable and timer', () => {
  const { stage, click } = stageOf({
    components: [
      {
        id: 'lamp',
        widgets: [node('bulb', { bindings: [] })],
        actions: [
          item('states')('power', {
            states: [
              { name: 'off', values: { 'bulb.color': '#000000' } },
              { name: 'on', values: { '$instance.scale': [2, 2, 2] } },
            ],
          }),
          item('variable')('uses'),
          item('formula')('scaled', { formula: 'uses * factor' }),
        ],
        connections: wires(
          'bulb.clicked > power.next',
          'bulb.clicked > uses.increment',
          'uses.valueChanged > scaled.uses',
        ),
        signals: [
          { name: 'state', inner: 'power.stateChanged' },
          { name: 'score', inner: 'scaled.valueChanged' },
        ],
        slots: [{ name: 'factor', inner: 'scaled.factor' }],
      },
    ],
    widgets: [item('component:lamp')('one'), item('component:lamp')('two', { position: [2, 0, 0] })],
  });
  const before = stage.toJSON();
  for (const id of ['one', 'two']) stage.set(`${id}.factor`, 10);
  click('two');
  expect(
    ['one.state', 'two.state', 'one.score', 'two.score', 'two.scaleChanged'].map((name) => stage.get(name)),
  ).toEqual(['off', 'on', 0, 10, [2, 2, 2]]);
  expect([stage.toJSON(), validateScene(before)]).toEqual([before, []]);
});

function actionOf(type, fields = {}) {
  const user = stageOf({ actions: [item(type)('it', fields)] });
  const send = (...slots) =>
    slots.forEach((slot) => user.stage.set(`it.${[slot].flat()[0]}`, [slot].flat()[1]));
  return { ...user, send };
}

test('a variable is set, toggled, counted within limits and reset', () => {
  const { send, record } = actionOf('variable', { value: 1, step: 0.1, min: 0, max: 1.2 });
  const heard = record('it.valueChanged');
  send('increment', 'increment', 'increment', ['add', -5], 'toggle', ['value', true], 'toggle', 'reset', [
    'value',
    'word',
  ]);
  expect(heard).toEqual([1.1, 1.2, 0, 1, true, false, 1, 'word']);
  expect(() => send('increment')).toThrow('"it" cannot count, as it holds "word".');
});

test('a variable that wraps goes on from the other limit', () => {
  const { send, record } = actionOf('variable', { min: 0, max: 2, wraps: true });
  const heard = record('it.valueChanged');
  send('decrement', 'increment', 'increment');
  expect(heard).toEqual([2, 0, 1]);
});

test('a gate holds back events and values while it is shut', () => {
  const { send, record } = actionOf('gate');
  const heard = ['passed', 'blocked', 'valueChanged'].map((name) => record(`it.${name}`));
  send(
    ['trigger', 'a'],
    ['value', 1],
    ['open', false],
    ['trigger', 'b'],
    ['value', 2],
    ['value', 3],
    ['open', true],
  );
  expect(heard).toEqual([['a'], ['b'], [1, 3]]);
});

test('a gate judges an event by the condition that the same change brings, however long its way', () => {
  const { stage, record } = stageOf({
    widgets: [node('n')],
    actions: [item('split')('s'), item('formula')('isRight', { formula: 'x > 0' }), item('gate')('g')],
    connections: wires(
      'n.pointChanged > g.trigger',
      'n.pointChanged > s.vector',
      's.xChanged > isRight.x',
      'isRight.valueChanged > g.open',
    ),
  });
  const heard = record('g.passed');
  for (const x of [1, -1, 2]) stage.set('n.position', [x, 0, 0]);
  expect(heard).toEqual([
    [1, 0, 0],
    [2, 0, 0],
  ]);
});

test('sixteen gates, each triggered twice by the one before, each pass once', () => {
  const ids = Array.from({ length: 17 }, (_, i) => `g${i}`);
  const { stage, record } = stageOf({
    actions: ids.map((id) => item('gate')(id)),
    connections: ids
      .slice(1)
      .flatMap((id, i) => wires(`g${i}.passed > ${id}.trigger`, `g${i}.passed > ${id}.trigger`)),
  });
  const heard = record('g16.passed');
  stage.set('g0.trigger', 1);
  expect(heard).toEqual([1]);
});

test.each([
  [false, ['a', 'b']],
  [true, ['b']],
])('a delay whose `restarts` is %s', (restarts, expected) => {
  const { stage, send, record } = actionOf('delay', { restarts });
  const heard = record('it.elapsed');
  send(['trigger', 'a']);
  stage.advance(0.5);
  send(['trigger', 'b']);
  stage.advance(0.49);
  expect(heard).toEqual([]);
  stage.advance(0.51);
  send(['trigger', 'c'], 'cancel');
  expect([heard, stage.isUnderWay]).toEqual([expected, false]);
});

test('a timer ticks once for each interval, however long the frame, and only while it runs', () => {
  const { stage, send, record } = actionOf('timer', { interval: 0.1, running: false });
  const counts = record('it.countChanged');
  expect(stage.isUnderWay).toBe(false);
  send('start');
  stage.advance(0.35);
  send('stop');
  stage.advance(1);
  expect([counts.splice(0), stage.isUnderWay]).toEqual([[1, 2, 3], false]);
  send(['running', true], 'reset');
  stage.advance(0.2);
  expect(counts).toEqual([0, 1, 2]);
  stage.item('it').delete();
  expect(stage.isUnderWay).toBe(false);
});

test('a stopwatch counts only the time for which it runs', () => {
  const { stage, send } = actionOf('stopwatch');
  stage.advance(1.5);
  send('stop');
  stage.advance(4);
  send('start');
  stage.advance(0.25);
  expect(stage.get('it.secondsChanged')).toBe(1.75);
});

test('a condition is an event when it changes, and not when the scene is opened or a drag is cancelled', () => {
  const { stage, press, moveTo, key, record } = stageOf({
    widgets: [node('n', { position: [2, 0, 0] })],
    actions: [
      item('formula')('isFar', { formula: 'p.x > 1' }),
      item('when')('far'),
      item('variable')('count'),
    ],
    connections: wires(
      'n.pointChanged > isFar.p',
      'isFar.valueChanged > far.condition',
      'far.becameTrue > count.increment',
    ),
  });
  const falls = record('far.becameFalse');
  press('n');
  for (const x of [3, 0, 2, 3, 0]) moveTo([x, 0, 0]);
  expect([stage.get('count.valueChanged'), falls.length]).toEqual([1, 2]);
  key('Escape');
  expect([stage.get('count.valueChanged'), falls.length]).toEqual([0, 2]);
});

test.each([
  [{}, [5, 12.5, 15, 17.5, 99], ['#000000', '#800000', '#ff0000', '#ff8080', '#ffffff']],
  [{ stepped: true }, [13, 14, 17], ['#000', '#f00', '#fff']],
])('a colour ramp with %j', (more, values, colors) => {
  const { send, record } = actionOf('colorRamp', {
    range: [10, 20],
    colors: ['#000', '#f00', '#fff'],
    ...more,
  });
  const heard = record('it.colorChanged');
  send(...values.map((value) => ['value', value]));
  expect(heard).toEqual(colors);
});

test('inputs and outputs make a named, typed interface', () => {
  const { stage } = stageOf({
    widgets: [item('dial')('d')],
    actions: [item('input')('in', { name: 'heading' }), item('output')('place')],
    connections: wires('in.valueChanged > d.angle', 'd.pointChanged > place.value'),
  });
  stage.input('heading', 30);
  expect(stage.get('d.angleChanged')).toBe(30);
  expect(() => stage.input('haeding', 1)).toThrow('Did you mean "heading"?');
  expect(typesOf(stage)).toContain(
    '  inputs: {\n    "heading": number;\n  };\n  outputs: {\n    "place": Triple;\n  };',
  );
});

test('a scene shows its formulas, variables and states from the start, at once and without an event', () => {
  const scene = {
    widgets: [item('dial')('d', { angle: 90 }), item('dial')('hinge'), item('dial')('echo'), node('hint')],
    actions: [
      item('variable')('turns', { value: 0.25 }),
      item('mapping')('toAngle'),
      item('states')('pose', { states: [{ name: 'ajar', values: { 'hinge.angle': 10 } }] }),
      item('formula')('isAjar', { formula: 'angle > 5' }),
      item('when')('ajar'),
      item('variable')('events'),
    ],
    connections: [
      ...wires(
        'turns.valueChanged > toAngle.value',
        'toAngle.valueChanged > d.angle',
        'd.hoveredChanged > hint.visible',
      ),
      ...wires('hinge.angleChanged > isAjar.angle', 'isAjar.valueChanged > ajar.condition'),
      ...wires('ajar.becameTrue > events.increment', 'd.angleChanged > events.increment'),
      { from: 'hinge.angleChanged', to: 'echo.angle', duration: 1 },
    ],
  };
  const { stage } = stageOf(scene);
  const shown = () => [
    ...['d.angleChanged', 'echo.angleChanged', 'events.valueChanged'].map((name) => stage.get(name)),
    stage.widget('hint').visible,
    stage.isUnderWay,
  ];
  expect(shown()).toEqual([25, 10, 0, false, false]);
  stage.play.setMode('preview');
  stage.set('turns.value', 0.5);
  stage.play.setMode('design');
  expect(shown()).toEqual([25, 10, 0, false, false]);
  expect(stage.toJSON().widgets).toEqual(scene.widgets);
});

const sizes = item('states')('look', {
  duration: 1,
  easing: 'linear',
  states: [0.25, 0.75].map((radius, i) => ({ name: `size ${i}`, values: { 'dot.radius': radius } })),
});

test('hovering eases between two states, and saves nothing', () => {
  const user = stageOf({
    widgets: [node('dot')],
    actions: [sizes],
    connections: wires('dot.hoveredChanged > look.on'),
  });
  const radiusAfter = (seconds: number) => {
    user.stage.advance(seconds);
    return user.stage.item('dot').props.radius;
  };
  user.moveTo('dot');
  expect([radiusAfter(0.5), radiusAfter(0.5)]).toEqual([0.5, 0.75]);
  user.moveTo([3, 2, 0]);
  expect([radiusAfter(1), user.stage.toJSON().widgets]).toEqual([0.25, [node('dot')]]);
});

test('a variable that chooses a state does so from the start', () => {
  const { stage } = stageOf({
    widgets: [node('dot')],
    actions: [sizes, item('variable')('page', { value: 1 })],
    connections: wires('page.valueChanged > look.index'),
  });
  expect([stage.item('dot').props.radius, stage.isUnderWay]).toEqual([0.75, false]);
});

test('a wire sets the pace of a timer from its next tick on', () => {
  const { stage } = stageOf({
    widgets: [item('slider')('pace', { value: 1 })],
    actions: [item('timer')('beat')],
    connections: wires('pace.valueChanged > beat.interval'),
  });
  stage.set('pace.value', 0.25);
  stage.advance(2.1);
  expect(stage.get('beat.countChanged')).toBe(5);
});
