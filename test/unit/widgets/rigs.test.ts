import fc from 'fast-check';
import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { group, item, node, stageOf, turn } from '../stage-of';

const [lookAt, follow, fixedDistance, reach] = ['lookAt', 'follow', 'fixedDistance', 'reach'].map(item);
const pair = { widget: 'a', target: 'b' };
const axisOf = (widget, ...axis) => new Vector3(...axis).applyQuaternion(widget.rotation).toArray();

describe('look-at', () => {
  test('points the chosen axis at the target and keeps upright, under a turned parent', () => {
    const { stage } = stageOf({
      widgets: [
        group('rig', { rotation: turn(30, 50, 70) }),
        node('a', { parent: 'rig' }),
        node('b', { position: [0, 0, 1] }),
      ],
      actions: [lookAt('aim', { ...pair, forward: [1, 0, 0] })],
    });
    stage.set('b.position', [0, 3, -4]);
    expect(axisOf(stage.widget('a'), 1, 0, 0)).toBeNear([0, 0.6, -0.8]);
    expect(axisOf(stage.widget('a'), 0, 1, 0)).toBeNear([0, 0.8, 0.6]);
    stage.set('b.position', [0, 2, 0]);
    expect(axisOf(stage.widget('a'), 1, 0, 0)).toBeNear([0, 1, 0]);
    expect(stage.toJSON().widgets[1]).toEqual(node('a', { parent: 'rig' }));
  });

  test('refuses a target that turns with the widget, and says why', () => {
    const user = stageOf({
      widgets: [node('a'), node('b', { parent: 'a', position: [1, 0, 0] })],
      actions: [lookAt('aim', { widget: 'a' })],
    });
    user.stage.item('aim').set({ target: 'b' });
    expect(user.problems.splice(0)).toEqual([expect.stringContaining('"b", which moves with "a"')]);
  });
});

describe('follow', () => {
  const scene = {
    widgets: [node('a', { position: [-2, 0, 0] }), node('b')],
    actions: [follow('rig', { ...pair, offset: [1, 0, 0], turns: true })],
  };

  test('keeps the offset, and emits once for a change', () => {
    const user = stageOf(scene);
    const places = user.record('a.pointChanged');
    user.stage.widget('b').set({ position: [0, 1, 0], rotation: turn(0, 0, 90) });
    expect(places).toEqual([[0, 2, 0]]);
    expect(axisOf(user.stage.widget('a'), 1, 0, 0)).toBeNear([0, 1, 0]);
  });

  test.each([
    ['switched off', (stage) => stage.set('rig.enabled', false)],
    ['deleted', (stage) => stage.item('rig').delete()],
    ['left without its target', (stage) => stage.item('b').delete()],
  ])('gives the widget back when it is %s', (_, change) => {
    const { stage, positionOf } = stageOf(scene);
    expect(positionOf('a')).toEqual([1, 0, 0]);
    change(stage);
    expect(positionOf('a')).toEqual([-2, 0, 0]);
  });
});

describe('a fixed distance', () => {
  const sceneWith = (mode) => ({
    widgets: [node('a', { position: [2, 0, 0] }), node('b')],
    actions: [fixedDistance('rod', { ...pair, distance: 2, mode })],
  });

  test('holds while either end is dragged, and no listener hears of a wrong place', () => {
    const user = stageOf(sceneWith('exactly'));
    const places = user.record('a.pointChanged');
    user.drag('a', [0.6, 0.8, 0]);
    expect(places).toEqual([[1.2, 1.6, 0]]);
    user.drag('b', [0.6, -1, 0]);
    expect(user.positionOf('a')).toBeNear([0.6, 1, 0]);
  });

  test.each([
    ['atMost', 1, 1],
    ['atMost', 3, 2],
    ['atLeast', 1, 2],
    ['atLeast', 3, 3],
    ['exactly', 0, 2],
  ])('%s: %d becomes %d', (mode, wanted, allowed) => {
    const { stage, positionOf } = stageOf(sceneWith(mode));
    stage.set('a.position', [wanted, 0, 0]);
    expect(positionOf('a')).toBeNear([allowed, 0, 0]);
  });
});

describe('two-bone reach', () => {
  /** Bones of 3 and 4, so that a goal at 5 makes a right angle. */
  const chain = [
    node('shoulder'),
    node('elbow', { parent: 'shoulder', position: [3, 0, 0] }),
    node('hand', { parent: 'elbow', position: [4, 0, 0] }),
  ];
  const loose = [
    node('shoulder'),
    node('elbow', { position: [3, 0, 0] }),
    node('hand', { position: [7, 0, 0] }),
  ];
  const joints = { root: 'shoulder', middle: 'elbow', end: 'hand' };

  test.each([
    ['a parent chain', chain, { end: 'hand' }],
    ['plain nodes', loose, joints],
  ])('bends %s towards the pole', (_, arm, fields) => {
    const widgets = [
      ...arm,
      node('pole', { position: [1, 0, 9] }),
      reach('goal', { ...fields, pole: 'pole', position: [5, 0, 0] }),
    ];
    const { stage, positionOf } = stageOf({ widgets });
    expect(positionOf('elbow')).toBeNear([1.8, 0, 2.4]);
    expect(stage.get('goal.angleChanged')).toBeCloseTo(90, 9);
    stage.set('goal.position', [0, 20, 0]);
    expect([...positionOf('elbow'), ...positionOf('hand')]).toBeNear([0, 3, 0, 0, 7, 0]);
    expect(stage.get('goal.reachedChanged')).toBe(false);
    stage.set('goal.position', [0.2, 0, 0]);
    expect(positionOf('hand')).toBeNear([1, 0, 0]);
    expect(stage.toJSON().widgets.slice(0, 3)).toEqual(arm);
  });

  test('only turns the joints of a chain, keeps the elbow a hinge, and does not depend on the way there', () => {
    const arm = [
      group('base', { rotation: turn(10, 40, 0), scale: [2, 2, 2], position: [1, 0, 0] }),
      node('shoulder', { parent: 'base', rotation: turn(0, 20, 30) }),
      node('elbow', { parent: 'shoulder', position: [0, 1, 0], rotation: turn(0, 0, -40) }),
      node('hand', { parent: 'elbow', position: [0, 1, 0] }),
    ];
    const { stage, positionOf } = stageOf({ widgets: [...arm, reach('goal', { end: 'hand' })] });
    const part = fc.integer({ min: -22, max: 22 }).map((n) => n / 10);
    const property = fc.property(part, part, part, (x, y, z) => {
      stage.set('goal.position', [x + 1, y, z]);
      expect(positionOf('hand')).toBeNear([x + 1, y, z], 1e-8);
      expect(['elbow', 'hand'].map((id) => stage.widget(id).props.position)).toEqual([
        [0, 1, 0],
        [0, 1, 0],
      ]);
      expect(stage.widget('elbow').props.rotation.slice(0, 2)).toBeNear([0, 0], 1e-8);
      const fresh = stageOf(stage.toJSON());
      expect(positionOf('elbow')).toBeNear(fresh.positionOf('elbow'), 1e-8);
    });
    fc.assert(property, { seed: 15, numRuns: 40 });
  });

  test('a drag emits each joint once a move, and Escape restores the pose', () => {
    const user = stageOf({
      widgets: [
        ...loose,
        node('aim', { position: [2, 2, 0], radius: 0.3 }),
        reach('arm', { ...joints, goal: 'aim' }),
      ],
    });
    const before = user.positionOf('elbow');
    const hands = user.record('hand.pointChanged');
    user.press('aim');
    user.moveTo([-3, 1, 0]);
    expect(hands.flat()).toBeNear([-3, 1, 0]);
    user.key('Escape');
    expect(user.positionOf('elbow')).toBeNear(before);
  });

  test('joints that are missing or coincide leave everything as it is', () => {
    const widgets = [
      node('shoulder'),
      node('elbow'),
      node('hand'),
      reach('a', { ...joints, position: [1, 1, 1] }),
      reach('b'),
    ];
    const { stage, positionOf } = stageOf({ widgets });
    expect([positionOf('hand'), stage.get('b.angleChanged')]).toEqual([[0, 0, 0], undefined]);
  });
});
