import { expect, test } from 'vitest';
import { StagePicture } from '../../../src-renderer/runtime/stage-picture';
import { edge, item, node, stageOf, turn, wires } from '../stage-of';

const widgets = [
  node('alone'),
  edge('line', { rotation: turn(0, 0, 30), ends: 'arrow' }),
  item('surface')('face', { position: [0, 1, 0] }),
  node('parent', { scale: [2, 1, 1], rotation: turn(0, 0, 90) }),
  node('child', { parent: 'parent', position: [1, 0, 0] }),
];
const values = Object.fromEntries(widgets.map(({ id }, i) => [`${id}.position`, [4, i, -1]]));
const actions = [
  item('states')('layout', {
    duration: 1,
    easing: 'linear',
    states: [{ name: 'here' }, { name: 'there', values }],
  }),
];

/** The numbers that a picture gives the GPU. */
function numbersOf(picture: StagePicture) {
  const numbers = [];
  picture.update();
  picture.traverse(({ geometry }) => numbers.push(...(geometry?.getAttribute('first').data.array ?? [])));
  return numbers.map((x) => Math.round(x * 1e4) + 0);
}

test('widgets in motion are drawn as a new picture would draw them, whatever else happens to them', () => {
  const { stage, view, moveTo, positionOf } = stageOf({ widgets, actions });
  const newPicture = () => new StagePicture(stage, view, { requestFrame() {} });
  const picture = newPicture();
  picture.update();
  stage.set('layout.next');
  const events = {
    3: () => stage.set('line.color', '#ff0000'),
    5: () => moveTo('alone'),
    6: () => expect(stage.widget('alone').hoveredPart).toBe('ball'),
    7: () => stage.set('parent.scale', [3, 3, 3]),
  };
  for (let frame = 1; frame <= 10; frame++) {
    stage.advance(0.1);
    events[frame]?.();
    const fresh = newPicture();
    expect(numbersOf(picture)).toEqual(numbersOf(fresh));
    fresh.dispose();
    expect(positionOf('alone')[0]).toBeCloseTo(0.4 * frame, 9);
  }
  picture.dispose();
  expect(stage.toJSON().widgets[0]).toEqual(widgets[0]);
});

test('a listener that comes in the middle of a motion hears the rest of it', () => {
  const { stage, record } = stageOf({ widgets, actions });
  stage.set('layout.next');
  for (const seconds of [0.25, 0.25]) stage.advance(seconds);
  const points = record('alone.pointChanged');
  for (const seconds of [0.25, 0.25]) stage.advance(seconds);
  expect(points).toEqual([
    [3, 0, -0.75],
    [4, 0, -1],
  ]);
});

test.each([true, false])(
  'a transition outranks an action that writes to its slot (listened to: %s)',
  (isHeard) => {
    const { stage, record, positionOf } = stageOf({
      widgets,
      actions: [...actions, item('setProperty')('copy', { target: 'alone', property: 'position' })],
      connections: wires('line.pointChanged > copy.value'),
    });
    if (isHeard) record('alone.pointChanged');
    stage.set('layout.next');
    stage.advance(0.5);
    expect(positionOf('alone')).toEqual([2, 0, -0.5]);
  },
);
