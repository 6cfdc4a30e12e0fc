import fc from 'fast-check';
import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { validateScene } from '../../../shared/core';
import { History } from '../../../shared/document/history';
import { easings } from '../../../shared/stage/time/easings';
import { group, item, node, sceneOf, stageOf, turn, wires } from '../stage-of';

const button = node('go', { position: [-3, 2, 0], bindings: [] });
const onClick = (to, value, more = {}) => ({
  from: 'go.clicked',
  to,
  value,
  duration: 1,
  easing: 'linear',
  ...more,
});

test.each([
  ['position', [4, 0, 8], 'position', [1, 0, 2]],
  ['rotation', [0, 1, 0, 0], 'rotation', turn(0, 45, 0)],
  ['color', '#fff', 'color', '#404040'],
  ['label', 'done', 'label', 'done'],
])('a quarter of the way through a transition of %s', (slot, value, field, expected) => {
  const { stage, click } = stageOf({
    widgets: [button, node('n', { color: '#000000' })],
    connections: [onClick(`n.${slot}`, value)],
  });
  const before = stage.toJSON();
  click('go');
  stage.advance(0.25);
  const shown = stage.item('n').props[field];
  if (typeof expected === 'string') expect(shown).toBe(expected);
  else expect(shown).toBeNear(expected);
  stage.advance(5);
  expect([stage.item('n').props[field], stage.isUnderWay, stage.toJSON()]).toEqual([value, false, before]);
});

test.each(Object.keys(easings))('the easing %s runs from 0 to 1 without a jump', (name) => {
  const shares = Array.from({ length: 1001 }, (_, i) => easings[name](i / 1000));
  expect([shares[0], shares[1000]]).toBeNear([0, 1]);
  expect(Math.max(...shares.slice(1).map((share, i) => Math.abs(share - shares[i])))).toBeLessThan(0.01);
  expect(Math.max(...shares) > 1.05).toBe(name === 'spring');
});

test('the default easing is smooth, and a newer value takes over from where the transition has got to', () => {
  const { stage } = stageOf({
    widgets: [node('a'), node('b')],
    connections: [{ from: 'a.pointChanged', to: 'b.position', duration: 2 }],
  });
  stage.set('a.position', [32, 0, 0]);
  stage.advance(0.5);
  expect(stage.get('b.pointChanged')).toEqual([5, 0, 0]);
  stage.set('a.position', [7, 0, 0]);
  stage.advance(1);
  expect(stage.get('b.pointChanged')).toEqual([6, 0, 0]);
  stage.set('b.position', [0, 1, 0]);
  stage.advance(1);
  expect(stage.get('b.pointChanged')).toEqual([0, 1, 0]);
});

test('grabbing a widget stops its transition, but not that of its colour', () => {
  const { stage, click, press, positionOf } = stageOf({
    widgets: [button, node('n')],
    connections: [onClick('n.position', [2, 0, 0]), onClick('n.color', '#000000')],
  });
  click('go');
  stage.advance(0.5);
  press('n');
  stage.advance(1);
  expect([positionOf('n'), stage.item('n').props.color]).toEqual([[1, 0, 0], '#000000']);
});

test('Escape stops a transition that the drag started and puts its slot back, and leaves others running', () => {
  const { stage, click, press, moveTo, key, positionOf } = stageOf({
    widgets: [button, node('a'), node('b', { position: [0, 2, 0] }), node('c', { position: [0, -2, 0] })],
    connections: [
      { from: 'a.pointChanged', to: 'b.position', duration: 1 },
      onClick('c.position', [4, -2, 0]),
    ],
  });
  click('go');
  press('a');
  moveTo([1, 0, 0]);
  stage.advance(0.5);
  key('Escape');
  expect(['a', 'b', 'c'].map(positionOf)).toEqual([
    [0, 0, 0],
    [0, 2, 0],
    [2, -2, 0],
  ]);
  stage.advance(1);
  expect(['b', 'c'].map(positionOf)).toEqual([
    [0, 2, 0],
    [4, -2, 0],
  ]);
});

test('a parent and its child both reach their places in the world', () => {
  const { stage, click, positionOf } = stageOf({
    widgets: [button, group('rig'), node('n', { parent: 'rig' })],
    connections: [onClick('n.position', [0, 2, 0]), onClick('rig.position', [4, 0, 0])],
  });
  click('go');
  stage.advance(0.5);
  expect(positionOf('n')).toEqual([0, 1, 0]);
});

test('with reduced motion a transition jumps to its end; in Design it is stored at once', () => {
  const scene = {
    widgets: [node('a'), node('b')],
    connections: [{ from: 'a.pointChanged', to: 'b.position', duration: 1 }],
  };
  const reduced = stageOf(scene).stage;
  reduced.transitions.prefersReducedMotion = () => true;
  reduced.set('a.position', [1, 0, 0]);
  expect([reduced.get('b.pointChanged'), reduced.isUnderWay]).toEqual([[1, 0, 0], false]);
  const designed = stageOf(scene).stage;
  designed.play.setMode('design');
  designed.set('a.position', [1, 0, 0]);
  expect(designed.item('b').data.position).toEqual([1, 0, 0]);
});

test('a spring that swings a slot out of its range reports nothing and arrives', () => {
  const { stage, click } = stageOf({
    widgets: [button, item('frame')('f')],
    connections: [onClick('f.width', 0.01, { easing: 'spring' })],
  });
  click('go');
  for (let frame = 0; frame < 60; frame++) stage.advance(1 / 60);
  expect([stage.item('f').props.width, stage.isUnderWay]).toEqual([0.01, false]);
});

test('the outcome does not depend on how time is cut into frames', () => {
  const scene = {
    widgets: [node('lead'), node('trail'), node('late'), item('dial')('spin')],
    actions: [
      item('timer')('beat', { interval: 0.37 }),
      item('formula')('place', { formula: '[n % 2 * 3, n, 0]' }),
      item('formula')('isFar', { formula: 'p.x > 1' }),
      item('when')('far'),
      item('variable')('count'),
      item('delay')('wait', { seconds: 0.11 }),
      item('stopwatch')('watch'),
    ],
    connections: [
      ...wires(
        'beat.countChanged > place.n',
        'trail.pointChanged > isFar.p',
        'isFar.valueChanged > far.condition',
      ),
      ...wires(
        'far.becameTrue > count.increment',
        'far.becameTrue > wait.trigger',
        'watch.secondsChanged > spin.angle',
      ),
      { from: 'place.valueChanged', to: 'lead.position', duration: 0.25, easing: 'spring' },
      { from: 'lead.pointChanged', to: 'trail.position', duration: 0.05, easing: 'easeOut' },
      { from: 'wait.elapsed', to: 'late.position', value: [9, 0, 0], duration: 5, easing: 'linear' },
    ],
  };
  const outcome = (frames) => {
    const { stage } = stageOf(scene);
    for (const seconds of frames) stage.advance(seconds);
    return [
      'lead.pointChanged',
      'trail.pointChanged',
      'late.pointChanged',
      'spin.angleChanged',
      'count.valueChanged',
    ].flatMap((name) => stage.get(name));
  };
  const total = 1.9371;
  const whole = outcome([total]);
  expect(whole.slice(-2)).toBeNear([total, 3]);
  fc.assert(
    fc.property(
      fc.array(fc.double({ min: 0, max: total, noNaN: true }), { maxLength: 12 }),
      fc.integer({ min: 1, max: 150 }),
      (cuts, count) => {
        const moments = [
          0,
          ...cuts,
          ...Array.from({ length: count }, (_, i) => (total * i) / count),
          total,
        ].sort((a, b) => a - b);
        expect(outcome(moments.slice(1).map((moment, i) => moment - moments[i]))).toBeNear(whole, 1e-7);
      },
    ),
    { numRuns: 15 },
  );
});

test('what the clock drives is no undo step, and stops when Preview is left', () => {
  const { stage } = stageOf({
    widgets: [item('dial')('d')],
    actions: [item('timer')('beat')],
    connections: wires('beat.countChanged > d.angle'),
  });
  const history = new History(stage);
  stage.play.setMode('design');
  expect(stage.isUnderWay).toBe(false);
  stage.play.setMode('preview');
  stage.advance(3);
  expect([stage.get('d.angleChanged'), history.steps, stage.item('d').data.angle]).toEqual([
    3,
    [],
    undefined,
  ]);
  stage.play.setMode('design');
  expect([stage.get('d.angleChanged'), stage.isUnderWay]).toEqual([0, false]);
});

test.each([-1, NaN, Infinity, '1'])('advance refuses %s', (seconds) => {
  expect(() => stageOf({}).stage.advance(seconds)).toThrow('advance takes a number of seconds');
});

test.each([
  [{ value: 'far' }, 'connections[0].value', 'n.position takes a point or vector, not "far".'],
  [{ duration: -1 }, 'connections[0].duration', 'at least 0'],
  [{ easing: 'sprung' }, 'connections[0].easing', 'Did you mean "spring"?'],
  [{ value: undefined }, 'connections[0]', 'carries a trigger'],
])('a wire with %j is refused', (more, path, message) => {
  const scene = sceneOf({
    widgets: [button, node('n')],
    connections: [onClick('n.position', [1, 0, 0], more)],
  });
  expect(validateScene(scene)).toEqual([
    { path, message: expect.stringContaining(message), severity: 'error' },
  ]);
});

const flight = {
  camera: { position: [0, 0, 8] },
  widgets: [node('go', { bindings: [] })],
  actions: [
    item('savedView')('back', { position: [1, 0, -2], target: [1, 0, 0], fov: 25, easing: 'linear' }),
  ],
  connections: wires('go.clicked > back.fly'),
};

test('a flight to the far side orbits the subject, arrives exactly, and is not saved', () => {
  const { stage, click, record } = stageOf(flight);
  const arrivals = record('back.arrived');
  click('go');
  stage.advance(0.5);
  const { position, target, fov } = stage.camera;
  expect([target, fov, position[1], position[2]]).toBeNear([0.5, 0, 0, 35, 0, 0]);
  expect(new Vector3(...position).distanceTo(new Vector3(...target))).toBeNear(Math.sqrt(8 * 2));
  stage.advance(0.5);
  expect([stage.camera.position, arrivals.length, stage.isUnderWay]).toEqual([[1, 0, -2], 1, false]);
  expect(stage.toJSON().camera).toEqual(flight.camera);
});

test('the user’s own camera drag stops a flight where it is', () => {
  const { stage, click, press, record } = stageOf(flight);
  const arrivals = record('back.arrived');
  click('go');
  stage.advance(0.3);
  const { camera } = stage;
  press([5, 5]);
  stage.advance(1);
  expect([stage.camera, arrivals]).toEqual([camera, []]);
});

test.each([
  ['directly', wires('follower.valueChanged > leader.value')],
  ['with a duration too', [{ from: 'follower.valueChanged', to: 'leader.value', duration: 1 }]],
  ['through a formula', wires('follower.valueChanged > same.x', 'same.valueChanged > leader.value')],
])('an eased follower that is linked back %s does not pull its leader back', (_, back) => {
  const { stage } = stageOf({
    widgets: ['leader', 'follower'].map((id) => item('slider')(id, { value: 0 })),
    actions: [item('formula')('same', { formula: 'x' })],
    connections: [
      { from: 'leader.valueChanged', to: 'follower.value', duration: 1, easing: 'linear' },
      ...back,
    ],
  });
  const values = () => ['leader', 'follower'].map((id) => stage.get(`${id}.valueChanged`));
  stage.set('leader.value', 1);
  stage.advance(0.5);
  expect(values()).toEqual([1, 0.5]);
  stage.advance(0.6);
  expect([...values(), stage.isUnderWay]).toEqual([1, 1, false]);
  stage.set('follower.value', 0.25);
  stage.advance(1.1);
  expect(values()).toEqual([0.25, 0.25]);
});

test.each(['smooth', 'easeIn', 'bounce', 'spring'])(
  'a slot with %s easing keeps up with a value that keeps moving',
  (easing) => {
    const { stage } = stageOf({
      widgets: [node('leader'), node('follower')],
      connections: [{ from: 'leader.pointChanged', to: 'follower.position', duration: 0.5, easing }],
    });
    for (let frame = 1; frame <= 120; frame++) {
      stage.set('leader.position', [frame / 60, 0, 0]);
      stage.advance(1 / 60);
    }
    // At one unit a second, it trails by less than the leader covers in one duration.
    expect(stage.widget('follower').position.x).toBeGreaterThan(1.5);
    stage.advance(0.5);
    expect(stage.get('follower.pointChanged')).toEqual([2, 0, 0]);
  },
);

test('a transition through Transform Model starts from where its target is', () => {
  const { stage, click, positionOf } = stageOf({
    widgets: [button, node('n', { position: [2, 0, 0], rotation: turn(0, 30, 0) })],
    actions: [item('transformModel')('move', { target: 'n' })],
    connections: [onClick('move.position', [4, 0, 0]), onClick('move.angle', 90)],
  });
  click('go');
  stage.advance(0.5);
  expect([positionOf('n'), stage.get('n.rotationChanged')]).toBeNear([3, 0, 0, ...turn(0, 60, 0)]);
});
