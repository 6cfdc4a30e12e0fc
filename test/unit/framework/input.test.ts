import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { edge, frame, group, item, moving, node, stageOf, turn } from '../stage-of';

describe('picking', () => {
  const picked = (user, pixel) => user.router.widgets.picker.pick(pixel, user.view())?.widget.id;

  test('the nearest part wins, in whatever order the widgets stand', () => {
    const widgets = [
      node('far', { position: [0, 0, -2], radius: 1 }),
      item('surface')('middle'),
      node('near', { position: [0.5, 0, 1] }),
    ];
    for (const order of [widgets, widgets.toReversed()]) {
      const user = stageOf({ widgets: order });
      expect(
        [
          [450, 300],
          [400, 300],
          [700, 300],
        ].map((pixel) => picked(user, pixel)),
      ).toEqual(['near', 'middle', undefined]);
    }
  });

  test('among many widgets that move and go, the pick is the nearest ball on the ray', () => {
    const coordinate = fc.integer({ min: -300, max: 300 }).map((x) => x / 100);
    const [places, moves] = [1, 2].map((seed) =>
      fc.sample(fc.tuple(coordinate, coordinate, coordinate), { seed, numRuns: 600, unbiased: true }),
    );
    const user = stageOf({ widgets: places.map((position, i) => node(`n${i}`, { position, radius: 0.2 })) });
    moves.forEach(([x, y, z], i) => {
      if (i % 5 === 0) user.stage.item(`n${i}`).delete();
      else user.stage.set(`n${i}.position`, [z, x, y]);
      const heights = user.stage.items.map(({ id, position }) => ({
        id,
        height: position.z + Math.sqrt(0.04 - (position.x - x - 0.003) ** 2 - (position.y - y) ** 2),
      }));
      const [nearest] = heights
        .filter(({ height }) => !Number.isNaN(height))
        .sort((a, b) => b.height - a.height);
      expect(picked(user, user.pixelOf([x + 0.003, y, 0]))).toBe(nearest?.id);
    });
  });

  test('a hair-thin edge has five pixels of tolerance, and more for a finger', () => {
    const user = stageOf({ widgets: [edge('hair', { radius: 1e-4 })] });
    expect([304, 306].map((y) => picked(user, [400, y]))).toEqual(['hair', undefined]);
    expect(user.press([400, 312], 'left', { pointer: 'touch' })).toBe(true);
  });

  test('hidden and locked widgets let the pointer through, and one on top goes first', () => {
    const user = stageOf({
      widgets: [
        group('g', { locked: true }),
        node('a', { parent: 'g', position: [0, 0, 3] }),
        node('b', { visible: false, position: [0, 0, 2] }),
        node('c'),
        node('d', { position: [0, 0, -5] }),
      ],
    });
    expect(picked(user, [400, 300])).toBe('c');
    user.stage.item('d').set({ onTop: true });
    expect(picked(user, [400, 300])).toBe('d');
  });

  test.each([2, 20, 2000])(
    'a handle of constant size is 20 pixels in radius at a distance of %d',
    (distance) => {
      const user = stageOf({
        camera: { position: [0, 0, distance] },
        widgets: [node('n', { constantSize: true, radius: 0.2 })],
      });
      expect([419, 421].map((x) => picked(user, [x, 300]))).toEqual(['n', undefined]);
    },
  );
});

describe('constraints', () => {
  test.each([
    ['axis with limits', { type: 'axis', direction: [1, 0, 0], max: 1.5 }, [1.5, 0, 0]],
    ['axis with a step', { type: 'axis', direction: [0, 1, 0], step: 0.75 }, [0, 0.75, 0]],
    ['free with a step', { type: 'free', step: 0.8 }, [3.2, 0.8, 0]],
    ['segment', { type: 'segment', start: [0, 0, 0], end: [0, 0.5, 0] }, [0, 0.5, 0]],
    ['box', { type: 'box', min: [-1, -1, -1], max: [2, 2, 2] }, [2, 1, 0]],
    ['sphere', { type: 'sphere', center: [0, 1, 0], radius: 1 }, [1, 1, 0]],
    ['edge', { type: 'widget', widget: 'rail' }, [2, 2, 0]],
    ['surface', { type: 'widget', widget: 'sheet' }, [1, 1, 0]],
  ])('%s', (_name, constraint, end) => {
    const guides = [
      edge('rail', { start: [-3, -3, 0], end: [3, 3, 0], locked: true }),
      item('surface')('sheet', { visible: false }),
    ];
    const { drag, positionOf } = stageOf({ widgets: [node('knob', moving(constraint)), ...guides] });
    drag('knob', [3, 1, 0]);
    expect(positionOf('knob')).toBeNear(end);
  });

  test('a turn about an axis follows the pointer around, by steps and within limits', () => {
    const turned = (more) => {
      const { stage, drag } = stageOf({
        widgets: [
          edge('hand', {
            ends: 'none',
            ...moving({ type: 'axis', direction: [0, 0, 1], ...more }, 'rotate'),
          }),
        ],
      });
      drag([0.9, 0, 0], [Math.cos(0.7), Math.sin(0.7), 0]);
      return stage.get('hand.rotationChanged');
    };
    expect(turned({})).toBeNear([0, 0, Math.sin(0.35), Math.cos(0.35)]);
    expect(turned({ step: 15 })).toBeNear(turn(0, 0, 45));
    expect(turned({ max: 30 })).toBeNear(turn(0, 0, 30));
  });

  test('a resize keeps the grabbed point under the pointer', () => {
    const { stage, drag } = stageOf({ widgets: [item('surface')('s', moving({ type: 'free' }, 'resize'))] });
    drag([0.5, 0.5, 0], [1.5, 1.5, 0]);
    expect(stage.get('s.scaleChanged')).toBeNear([3, 3, 3]);
  });
});

describe('bindings', () => {
  test('each goes with exactly its own button and modifiers, in any order', () => {
    const bindings = [
      { input: 'shift+ctrl+right', behavior: 'move' },
      { input: 'middle', behavior: 'none' },
    ];
    const { press, release, drag, positionOf } = stageOf({ widgets: [node('n', { bindings })] });
    expect(
      ['left', 'right', 'shift+right', 'middle'].map((input) => [press('n', input), release()][0]),
    ).toEqual([false, false, false, true]);
    drag('n', [1, 0, 0], 'ctrl+shift+right');
    expect(positionOf('n')).toEqual([1, 0, 0]);
  });

  test('a parent is asked first', () => {
    const { drag, positionOf, stage } = stageOf({
      widgets: [group('g', { grabsChildren: true }), node('n', { parent: 'g', position: [1, 0, 0] })],
    });
    drag('n', [1, 1, 0]);
    expect([positionOf('g'), stage.item('n').props.position]).toEqual([
      [0, 1, 0],
      [1, 0, 0],
    ]);
  });

  test("a frame's bars move it, and a corner resizes it about the opposite one", () => {
    const { drag, stage, positionOf } = stageOf({ widgets: [frame('f', { width: 4, height: 2 })] });
    drag([0, 1, 0], [0.5, 1, 0]);
    expect(stage.get('f.planeChanged')).toEqual({ point: [0.5, 0, 0], normal: [0, 0, 1] });
    drag([2.5, 1, 0], [3.5, 2, 0]);
    expect([stage.get('f.sizeChanged'), positionOf('f')]).toBeNear([
      [5, 3, 0],
      [1, 0.5, 0],
    ]);
  });

  test('arrow keys move the focused widget, by a whole step where it has one, and other keys are signalled', () => {
    const { click, key, positionOf, record } = stageOf({
      widgets: [
        node('free'),
        node('stepped', { position: [0, 2, 0], ...moving({ type: 'axis', step: 0.5 }) }),
      ],
    });
    const keys = record('free.keyPressed');
    click('free');
    key('ArrowUp', 'shift');
    for (const name of ['x', ']', 'ArrowRight']) key(name);
    expect([positionOf('free'), positionOf('stepped')]).toBeNear([
      [0, 0.2, 0],
      [0.5, 2, 0],
    ]);
    expect(keys).toEqual(['x']);
  });
});
