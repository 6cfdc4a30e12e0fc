import { Matrix4, Quaternion, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { svgOf } from '../../../shared/exports/svg';
import { connectionCount } from '../../../shared/base/signal';
import { edge, frame, group, item, moving, node, stageOf, turn, wires } from '../stage-of';

const rig = group('rig', { position: [1, 0, 0], rotation: turn(0, 0, 90), scale: [2, 1, 1] });

describe('any widget', () => {
  test("speaks world space and stores the parent's", () => {
    const { stage, positionOf } = stageOf({
      widgets: [node('n', { parent: 'rig', position: [1, 0, 0] }), rig],
    });
    expect(positionOf('n')).toBeNear([1, 2, 0]);
    stage.widget('n').position = new Vector3(0, 4, 0);
    stage.widget('n').rotation = new Quaternion();
    expect([stage.item('n').data.position, stage.item('n').data.rotation]).toBeNear([
      [2, 1, 0],
      turn(0, 0, -90),
    ]);
  });

  test('the normal of a frame stays at right angles to it under a stretched parent', () => {
    const { stage } = stageOf({
      widgets: [group('g', { scale: [2, 1, 1] }), frame('f', { parent: 'g', rotation: turn(0, 45, 0) })],
    });
    expect(stage.get('f.planeChanged').normal).toBeNear([1 / Math.sqrt(5), 0, 2 / Math.sqrt(5)]);
  });

  test("a change to a parent reaches a descendant's signals, between the notices", () => {
    const { stage } = stageOf({
      widgets: [rig, group('arm', { parent: 'rig' }), node('n', { parent: 'arm' })],
    });
    const heard = [];
    stage.item('rig').willChange.connect(() => heard.push(['will', stage.get('rig.pointChanged')]));
    stage.on('n.pointChanged', (point) => heard.push(point));
    stage.item('n').didChange.connect(() => heard.push('did'));
    stage.widget('rig').applyMatrix(new Matrix4().makeTranslation(0, 3, 0));
    expect(heard).toEqual([['will', [1, 0, 0]], [1, 3, 0], 'did']);
  });

  test('keeps its place when it gets another parent, which cannot be its own child', () => {
    const { stage, positionOf } = stageOf({ widgets: [rig, node('n', { position: [3, 1, 2] })] });
    stage.widget('n').parent = stage.widget('rig');
    expect(positionOf('n')).toBeNear([3, 1, 2]);
    expect(() => (stage.widget('rig').parent = stage.widget('n'))).toThrow(
      '"rig" cannot be put inside itself.',
    );
  });

  test('a clone has its own children, inner wires and guides', () => {
    const { stage, positionOf } = stageOf({
      widgets: [
        group('g'),
        edge('rail', { parent: 'g' }),
        node('a', { parent: 'g', ...moving({ type: 'widget', widget: 'rail' }) }),
        node('b', { parent: 'g' }),
      ],
      connections: wires('a.pointChanged > b.position'),
    });
    expect(
      stage
        .widget('g')
        .clone()
        .children.map(({ id }) => id),
    ).toEqual(['rail2', 'a2', 'b2']);
    expect(stage.item('a2').props.bindings[0].constraint.widget).toBe('rail2');
    stage.set('a2.fraction', 1);
    expect([positionOf('b2'), positionOf('b')]).toEqual([
      [1, 0, 0],
      [0, 0, 0],
    ]);
  });

  test('deleting takes children, wires and listeners along', () => {
    const { stage } = stageOf({ widgets: [rig, node('other')] });
    const before = connectionCount();
    stage.add(node('n', { parent: 'rig' }));
    stage.connect('n.pointChanged', 'other.position');
    stage.on('n.pointChanged', () => {});
    stage.item('rig').delete();
    expect(stage.toJSON()).toMatchObject({ widgets: [{ id: 'other' }], connections: [] });
    expect(connectionCount()).toBe(before);
  });

  test('refuses a wrong name or value by name', () => {
    const { stage } = stageOf({ widgets: [node('knob')] });
    expect(() => stage.on('knob.pointChange', () => {})).toThrow(
      '"knob" has no signal "pointChange". Did you mean "pointChanged"?',
    );
    expect(() => stage.set('knob.position', [NaN, 0, 0])).toThrow('knob.position takes a point or vector');
    expect(() => stage.add({ id: 'other', type: 'nod' })).toThrow(
      'no kind "nod" for its widgets. Did you mean "node"?',
    );
    expect(() => stage.add(node('knob'))).toThrow('the id "knob" is already used');
    expect(() => stage.add(node('other', { parent: 'none' }))).toThrow('no widget "none"');
    expect(() => stage.connect('knob.pointChanged', 'knob.visible')).toThrow('takes true or false');
    expect(() => stage.item('knob').set({ radius: -1 })).toThrow(
      'knob.radius: expected more than 0, found -1.',
    );
  });

  test('has a tight outline', () => {
    const { stage, view } = stageOf({
      widgets: [edge('e', { start: [-2, -2, 0], end: [2, 2, 0], ends: 'none', radius: 0.1 })],
    });
    const distances = stage
      .widget('e')
      .outline(view())
      .map(([x, y]) => Math.abs(x + y - 700) / Math.SQRT2);
    expect(Math.max(...distances)).toBeNear(10, 0.25);
  });

  test('is drawn as SVG from back to front, with its text as text', () => {
    const { stage } = stageOf({
      widgets: [
        node('near', { position: [1, 0, 1], color: '#ff0000', label: '<b>&' }),
        node('far', { color: '#00ff00' }),
      ],
    });
    expect(svgOf(stage)).toMatch(
      /cx="400" cy="300" r="10" fill="#00ff00"[^]*cx="500"[^]*>&#60;b&#62;&#38;<\/text>/,
    );
  });
});

test("an edge's end moves alone, and a polygon gains and loses corners by double clicks", () => {
  const { stage, drag, click } = stageOf({
    widgets: [
      edge('e', { position: [0, -2, 0] }),
      item('polygon')('p', {
        points: [
          [0, 0, 0],
          [2, 0, 0],
          [0, 2, 0],
        ],
      }),
    ],
  });
  drag([1, -2, 0], [3, 1, 0]);
  expect([stage.get('e.startChanged'), stage.get('e.lengthChanged')]).toEqual([[-1, -2, 0], 5]);
  click([1, 1, 0], 2);
  click([0, 0, 0], 2);
  expect(stage.get('p.pointsChanged')).toEqual([
    [2, 0, 0],
    [1, 1, 0],
    [0, 2, 0],
  ]);
});

test('a content surface keeps its children on it, under the pointer and inside', () => {
  const { stage, drag } = stageOf({
    camera: { position: [5, 3, 6] },
    widgets: [
      item('contentSurface')('board', { width: 4, height: 2 }),
      node('pin', { parent: 'board', position: [0.5, 0.5, 0] }),
    ],
  });
  drag('pin', [1, 0.5, 0]);
  expect(stage.item('pin').data.position).toBeNear([0.75, 0.75, 0]);
  drag('pin', [3, -0.5, 0]);
  expect(stage.item('pin').data.position).toBeNear([1, 0.25, 0]);
  stage.set('pin.position', [-9, 9, 9]);
  expect(stage.get('pin.pointChanged')).toBeNear([-2, 1, 0]);
  stage.widget('pin').parent = undefined;
  expect(stage.item('pin').data).toEqual(node('pin', { position: [-2, 1, 0] }));
});

test.each([
  ['slider', { min: 10, max: 20, value: 15, step: 1 }, [0, 0, 0], [0.43, 1, 0], 'valueChanged', 17],
  ['slider', {}, [0.6, 0, 0], [0.6, 1, 0], 'pointChanged', [0, 1, 0]],
  ['dial', {}, [0.8, 0, 0], [-2, 2, 0], 'angleChanged', 135],
  ['arrow', { tip: [2, 0, 0] }, [1.9, 0, 0], [2.9, 2, 0], 'vectorChanged', [3, 2, 0]],
  [
    'rake',
    { count: 3 },
    [1, 0, 0],
    [3, 2, 0],
    'pointsChanged',
    [
      [-1, 0, 0],
      [1, 1, 0],
      [3, 2, 0],
    ],
  ],
  ['ruler', {}, [1, 0, 0], [3, -3, 0], 'lengthChanged', 5],
  ['protractor', {}, [0.75, 1.3, 0], [-1, -1, 0], 'angleChanged', 135],
  [
    'polyline',
    {
      points: [
        [0, 0, 0],
        [1, 0, 0],
        [1, 1, 0],
      ],
    },
    [1, 1, 0],
    [1, 2.5, 0],
    'lengthChanged',
    3.5,
  ],
  [
    'polyline',
    {
      points: [
        [0, 0, 0],
        [2, 0, 0],
      ],
    },
    [1, 0, 0],
    [1, 1, 0],
    'pointChanged',
    [0, 1, 0],
  ],
  ['probe', {}, [0.8, 0.8, 0.6], [1.8, 0.8, 0.6], 'pointChanged', [1, 0, 0]],
  ['light', { direction: [0, 1, 0.01] }, [0, 1, 0], [0.6, 0, 0], 'directionChanged', [0.6, 0, 0.8]],
  ['light', { direction: [1, 0, 0] }, [0.5, 0, 0], [0.65, 0, 0], 'intensityChanged', 1.5],
  ['gizmo', {}, [0.5, 0, 0], [1.5, 2, 0], 'pointChanged', [1, 0, 0]],
  [
    'gizmo',
    { mode: 'turn' },
    [0.8 * Math.SQRT1_2, 0.8 * Math.SQRT1_2, 0],
    [-1, 1, 0],
    'rotationChanged',
    turn(0, 0, 90),
  ],
  ['gizmo', { mode: 'scale' }, [0, 0.85, 0], [0, 1.7, 0], 'scaleChanged', [1, 2, 1]],
])('a %s %j dragged from %j to %j signals %s', (type, fields, from, to, signal, value) => {
  const { drag, record } = stageOf({ widgets: [item(type)('it', fields)] });
  const heard = record(`it.${signal}`);
  drag(from, to);
  expect(heard).toHaveLength(1);
  expect(heard[0]).toBeNear(value, 1e-3);
});

test("a box's face moves while the opposite one stays, and comes back without drift", () => {
  const { stage, press, moveTo } = stageOf({ widgets: [item('box')('b', { rotation: turn(20, 30, 0) })] });
  const face = (x: number) =>
    new Vector3(x, 0, 0).applyQuaternion(new Quaternion(...turn(20, 30, 0))).toArray();
  press(face(1));
  [2, -3, 0.3, 3].map(face).forEach(moveTo);
  const { size, center } = stage.get('b.boxChanged');
  expect([size, center]).toBeNear([[4, 2, 2], face(1)]);
});
