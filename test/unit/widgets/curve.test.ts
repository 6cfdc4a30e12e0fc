import fc from 'fast-check';
import { CubicBezierCurve3, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { group, item, moving, node, stageOf, turn, wires } from '../stage-of';

const curve = item('curve');
const bead = (fields = {}) =>
  node('bead', { ...moving({ type: 'widget', widget: 'path', stays: true }), ...fields });

/** The parabola y = x² from x = -1 to 2, written exactly as one cubic span. */
const parabola = {
  points: [
    [-1, 1, 0],
    [2, 4, 0],
  ],
  tangents: [
    { before: [0, 0, 0], after: [1, -2, 0] },
    { before: [-1, -4, 0], after: [0, 0, 0] },
  ],
};
const primitive = (x) => (x * Math.hypot(1, 2 * x)) / 2 + Math.asinh(2 * x) / 4;
const arcTo = (x) => primitive(x) - primitive(-1);

const arch = {
  points: [
    [-2, 0, 0],
    [0, 1, 0],
    [2, 0, 0],
  ],
  tangents: [
    { before: [0, -1, 0], after: [0, 1, 0] },
    { before: [-1, 0, 0], after: [0.5, 0, 0] },
    { before: [0, 1, 0], after: [0, -1, 0] },
  ],
};

describe('a bead on a curve', () => {
  test('has its fraction by arc length, as the closed form of a parabola gives it', () => {
    const { stage, positionOf } = stageOf({ widgets: [curve('path', parabola), bead()] });
    expect(stage.get('path.lengthChanged')).toBeCloseTo(arcTo(2), 10);
    for (const x of [-1, -0.3, 0, 0.77, 2]) {
      stage.set('bead.fraction', arcTo(x) / arcTo(2));
      expect(positionOf('bead')).toBeNear([x, x * x, 0], 1e-9);
    }
    stage.set('bead.position', [1.2, 1.44, 0]);
    expect(stage.get('bead.fractionChanged')).toBeCloseTo(arcTo(1.2) / arcTo(2), 9);
  });

  test('is dragged exactly along it under a perspective camera, and stops at the ends', () => {
    const camera = { position: [3, 4, 12], target: [0, 1, 0] };
    const user = stageOf({ camera, widgets: [curve('path', { ...parabola, showHandles: false }), bead()] });
    user.drag('bead', [1.3, 1.69, 0]);
    expect(user.positionOf('bead')).toBeNear([1.3, 1.69, 0], 1e-7);
    user.drag('bead', [0.9, -0.2, 0]);
    const [x, y] = user.positionOf('bead');
    expect(y).toBeCloseTo(x * x, 10);
    user.drag('bead', [2.5, 7, 0]);
    expect(user.stage.get('bead.fractionChanged')).toBe(1);
  });

  test('takes steps of equal length along it', () => {
    const stepping = moving({ type: 'widget', widget: 'path', step: 0.5 });
    const user = stageOf({ widgets: [curve('path', parabola), node('bead', stepping)] });
    user.drag('bead', [1, 1, 0]);
    expect(arcTo(user.positionOf('bead')[0])).toBeCloseTo(3, 9);
  });

  test('lies on any curve under a stretched parent, whose length agrees with three.js', () => {
    const point = fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: -20, max: 20 }).map((n) => n / 10)));
    const property = fc.property(
      point,
      point,
      point,
      point,
      fc.integer({ min: 0, max: 100 }),
      (a, after, before, b, percent) => {
        const path = curve('path', {
          parent: 'rig',
          points: [a, b],
          tangents: [
            { before, after },
            { before, after },
          ],
        });
        const { stage } = stageOf({
          widgets: [group('rig', { scale: [2, 1, 0.5], rotation: turn(20, 30, 0) }), path, bead()],
        });
        const plus = (p, q) => p.map((part, i) => part + q[i]);
        const theirs = new CubicBezierCurve3(
          ...[a, plus(a, after), plus(b, before), b].map((each) => stage.widget('path').toWorld(each)),
        );
        theirs.arcLengthDivisions = 4000;
        stage.set('bead.fraction', percent / 100);
        expect(stage.get('path.lengthChanged')).toBeCloseTo(theirs.getLength(), 2);
        expect(stage.widget('bead').position.distanceTo(theirs.getPointAt(percent / 100))).toBeLessThan(2e-3);
      },
    );
    fc.assert(property, { seed: 15, numRuns: 25 });
  });

  test('on a closed curve can be set to 1, and a two-way link leaves it there', () => {
    const { stage } = stageOf({
      widgets: [curve('path', { ...arch, closed: true }), bead(), item('slider')('level')],
      connections: wires('level.valueChanged > bead.fraction', 'bead.fractionChanged > level.value'),
    });
    stage.set('level.value', 1);
    expect([stage.get('bead.fractionChanged'), stage.get('level.valueChanged')]).toEqual([1, 1]);
    expect(stage.get('bead.pointChanged')).toBeNear([-2, 0, 0]);
  });
});

describe('editing a curve', () => {
  const middleOf = ({ stage }) => stage.widget('path').props.tangents[1];

  test('a linked handle turns its partner, which keeps its length', () => {
    const user = stageOf({ widgets: [curve('path', arch)] });
    user.drag([0.5, 1, 0], [0.3, 1.4, 0]);
    expect(middleOf(user).after).toBeNear([0.3, 0.4, 0]);
    expect(middleOf(user).before).toBeNear([-0.6, -0.8, 0]);
  });

  test('Alt breaks the pair for good, and a double click links it again', () => {
    const user = stageOf({ widgets: [curve('path', arch)] });
    user.drag([0.5, 1, 0], [0.5, 1.5, 0], 'alt+left');
    user.drag([0.5, 1.5, 0], [0, 2, 0]);
    expect(middleOf(user)).toEqual({ before: [-1, 0, 0], after: [0, 1, 0], broken: true });
    user.click([0, 2, 0], 2);
    expect(middleOf(user)).toEqual({ before: [0, -1, 0], after: [0, 1, 0] });
  });

  test('a double click adds a point without changing the shape, and removes one', () => {
    const user = stageOf({ widgets: [curve('path', { ...parabola, position: [0, -2, 0] })] });
    const before = user.stage.get('path.pathChanged');
    user.click([1.1, 1.21 - 2, 0], 2);
    expect(user.stage.widget('path').props.points[1]).toBeNear([1.1, 1.21, 0], 1e-7);
    expect(user.stage.get('path.pathChanged').flat()).toBeNear(before.flat(), 1e-9);
    user.click([1.1, 1.21 - 2, 0], 2);
    user.click([-1, -1, 0], 2);
    expect(user.stage.widget('path').props.points).toEqual(parabola.points);
  });

  test('Escape takes back a point that was added and dragged', () => {
    const user = stageOf({ widgets: [curve('path', parabola)] });
    user.press([0, 0, 0], 'left', { clicks: 2 });
    user.moveTo([1, -1, 0]);
    user.key('Escape');
    expect(user.stage.widget('path').data).toEqual(curve('path', parabola));
  });

  test('a closed curve through the corners of a square has the length of its four Catmull-Rom spans', () => {
    const points = [
      [1, 0, 0],
      [0, 1, 0],
      [-1, 0, 0],
      [0, -1, 0],
    ];
    const { stage } = stageOf({
      widgets: [curve('path', { points, closed: true, shape: 'throughPoints', samples: 5 })],
    });
    expect(stage.get('path.pathChanged').flat()).toBeNear([...points, points[0]].flat(), 1e-9);
    const span = new CubicBezierCurve3(
      ...[
        [1, 0],
        [1, 1 / 3],
        [1 / 3, 1],
        [0, 1],
      ].map(([x, y]) => new Vector3(x, y)),
    );
    expect(stage.get('path.lengthChanged')).toBeCloseTo(4 * span.getLength(), 4);
  });

  test('points that coincide give no NaN', () => {
    const { stage } = stageOf({
      widgets: [
        curve('path', {
          points: [
            [1, 1, 1],
            [1, 1, 1],
          ],
        }),
        bead(),
      ],
    });
    expect([stage.get('path.lengthChanged'), stage.get('bead.fractionChanged')]).toEqual([0, 0]);
    expect(stage.get('bead.pointChanged')).toBeNear([1, 1, 1]);
  });
});
