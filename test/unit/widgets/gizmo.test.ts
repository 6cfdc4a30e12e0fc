import fc from 'fast-check';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { cornersOf, placedParts } from '../../../shared/stage/parts';
import { group, item, stageOf, turn } from '../stage-of';

const gizmo = (fields = {}) => item('gizmo')('g', { constantSize: true, ...fields });
const gizmoStage = (fields = {}, camera?) => stageOf({ widgets: [gizmo(fields)], ...(camera && { camera }) });
const drawn = ({ stage, view }) => placedParts(stage.widget('g'), view());
const namesOf = (user) => [...new Set(drawn(user).flatMap(({ name }) => name ?? []))].sort();
const propsOf = ({ stage }) => stage.widget('g').props;
const resizing = (more) => ({
  bindings: [{ input: 'left', behavior: 'resize', constraint: { type: 'axis', space: 'local', ...more } }],
});
/** On the Z ring of the turn mode. */
const onRing = (degrees, radius = 0.8) => [
  radius * Math.cos((degrees * Math.PI) / 180),
  radius * Math.sin((degrees * Math.PI) / 180),
  0,
];

describe('drags that once came out wrong', () => {
  test('the centre moves the gizmo, though a ball lies end-on before it', () => {
    const user = gizmoStage();
    user.drag([400, 300], [460, 250]);
    expect(propsOf(user)).toMatchObject({ position: [0.6, 0.5, 0], scale: [1, 1, 1] });
  });

  test('under a stretched parent, the X arrow and the X ball act along X as it is drawn', () => {
    const widgets = [group('rig', { scale: [3, 1, 1] }), gizmo({ parent: 'rig', rotation: turn(0, 0, 45) })];
    const along = (length) => [length / Math.sqrt(10), (3 * length) / Math.sqrt(10), 0];
    const moved = stageOf({ widgets });
    moved.drag(along(0.6), along(1.6));
    expect(moved.positionOf('g')).toBeNear(along(1));
    const scaled = stageOf({ widgets });
    scaled.drag(along(1.17), along(2.34));
    expect(propsOf(scaled).scale).toBeNear([2, 1, 1]);
  });

  test.each([
    [{ min: 0.5, max: 2 }, 790, 2],
    [{ min: 0.5, max: 2 }, 300, 0.5],
    [{ step: 0.5 }, 420, 0.5],
    [{ step: 0.3 }, 300, 0.1],
    [{ step: 2 }, 200, 1],
  ])('a resize with %j to pixel %d stops at %d', (more, x, scale) => {
    const user = gizmoStage(resizing(more));
    user.drag([517, 300], [x, 300]);
    expect(propsOf(user).scale).toBeNear([scale, 1, 1]);
  });
});

test('for any parents, camera and handle, what is drawn is what is dragged', () => {
  const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((x) => x / 100);
  const triple = (part) => fc.tuple(part, part, part);
  const pose = fc.record({
    position: triple(between(-0.3, 0.3)),
    rotation: triple(between(-180, 180)).map((angles) => turn(...angles)),
    scale: triple(fc.tuple(between(0.6, 1.8), fc.constantFrom(1, 1, -1)).map(([size, sign]) => size * sign)),
  });
  const setup = fc.record({
    parents: fc.array(pose, { maxLength: 2 }),
    own: pose,
    eye: fc
      .oneof(triple(between(-1, 1)), fc.constantFrom([0, 0, 1], [1, 0, 0]))
      .filter((eye) => Math.hypot(eye[0], eye[2]) > 0.1),
    projection: fc.constantFrom('perspective', 'orthographic'),
    mode: fc.constantFrom('all', 'move', 'turn', 'scale'),
    space: fc.constantFrom('local', 'world'),
    constantSize: fc.boolean(),
    choice: fc.nat(1000),
  });
  const tried = new Set();
  fc.assert(
    fc.property(setup, ({ parents, own, eye, projection, choice, ...fields }) => {
      const ids = parents.map((_, i) => `p${i}`);
      const user = stageOf({
        camera: { projection, height: 8, position: new Vector3(...eye).setLength(14).toArray() },
        widgets: [
          ...parents.map((each, i) => group(ids[i], { ...each, parent: ids[i - 1] })),
          gizmo({ ...own, ...fields, parent: ids.at(-1) }),
        ],
      });
      const widget = user.stage.widget('g');
      const view = user.view();
      const names = namesOf(user);
      const name = names[choice % names.length];
      const parts = drawn(user).filter((part) => part.name === name);
      const origin = widget.position;
      const corners = cornersOf(parts[choice % parts.length]);
      const grip = corners[0].clone().lerp(corners[corners.length >> 1], 0.5);
      const hit = user.router.widgets.picker.pick(view.toScreen(grip), view);
      // Another handle may lie in front of this one.
      fc.pre(hit.part === name && hit.point.distanceTo(grip) < 1e-6);
      const before = { ...widget.props, turn: widget.rotation };
      const arm = grip.clone().sub(origin);
      const dragBy = (way) => user.drag(grip.toArray(), grip.clone().add(way).toArray());
      const [kind] = /^(scaleAll|[a-z]+)/.exec(name);
      const changed = { turn: 'rotation', scale: 'scale', scaleAll: 'scale' }[kind] ?? 'position';

      if (changed === 'position') {
        const way = {
          move: () => arm.clone().multiplyScalar(0.7),
          slide: () => parts[0].across.clone().multiplyScalar(5).addScaledVector(parts[0].up, -3),
          center: () => view.right.clone().addScaledVector(view.up, 0.5),
        }[kind]();
        dragBy(way);
        expect(widget.position.toArray()).toBeNear(origin.add(way).toArray(), 1e-6);
      } else if (kind === 'turn') {
        const normal = parts[0].start
          .clone()
          .sub(origin)
          .cross(parts[5].start.clone().sub(origin))
          .normalize();
        const isEdgeOn = Math.abs(view.rayAt(view.toScreen(grip)).direction.dot(normal)) < 0.3;
        dragBy(
          isEdgeOn
            ? view.forward.clone().cross(normal).multiplyScalar(0.3)
            : arm.clone().applyAxisAngle(normal, 0.4).sub(arm),
        );
        const { x, y, z, w } = widget.rotation.multiply(before.turn.invert());
        const angle = 2 * Math.atan(new Vector3(x, y, z).dot(normal) / w);
        expect(new Vector3(x, y, z).cross(normal).length()).toBeLessThan(1e-6);
        if (isEdgeOn) expect(angle).toBeGreaterThan(0.01);
        else expect(angle).toBeCloseTo(0.4, 5);
      } else {
        const isEven = kind === 'scaleAll';
        // A handle within a few pixels of the origin gives no lever.
        fc.pre(isEven || arm.length() > 20 * view.pixelSizeAt(origin));
        dragBy(isEven ? view.right.clone().multiplyScalar(100 * view.pixelSizeAt(origin)) : arm);
        const factors = [...'XYZ'].map((axis) => (isEven || name.endsWith(axis) ? 2 : 1));
        expect(widget.props.scale).toBeNear(
          before.scale.map((x, i) => x * factors[i]),
          1e-6,
        );
      }
      for (const field of ['position', 'rotation', 'scale'].filter((each) => each !== changed))
        expect(widget.props[field], field).toEqual(before[field]);
      tried.add(name);
    }),
    { seed: 17, numRuns: 300 },
  );
  expect(tried.size, 'every handle was tried').toBe(15);
});

test('a handle fades as it turns end-on, takes no press once it is faint, and is then gone', () => {
  const seenFrom = (degrees) => {
    const position = new Vector3(0, 0, 10)
      .applyAxisAngle(new Vector3(0, 1, 0), (degrees * Math.PI) / 180)
      .toArray();
    const user = gizmoStage({ mode: 'move' }, { projection: 'orthographic', height: 6, position });
    const tip = drawn(user).find(({ shape, color }) => shape === 'cone' && color === '#4f9cf5');
    return { opacity: tip?.opacity, isTaken: user.press([0, 0, 0.9]) && user.router.widgets.hovered.part };
  };
  expect(seenFrom(30)).toEqual({ opacity: 1, isTaken: 'moveZ' });
  expect(seenFrom(9)).toEqual({ opacity: expect.closeTo(0.2, 1), isTaken: false });
  expect(seenFrom(3)).toEqual({ opacity: undefined, isTaken: 'center' });
});

test("in world space, arrows and rings keep to the world's axes, and the balls to its own", () => {
  const user = gizmoStage({ space: 'world', rotation: turn(0, 0, 30) });
  user.drag(onRing(30, 1.17), onRing(30, 2.34));
  user.drag([0.6, 0, 0], [1.6, 1, 0]);
  expect(propsOf(user)).toMatchObject({ position: [1, 0, 0], scale: [expect.closeTo(2), 1, 1] });
  user.stage.set('g.space', 'local');
  user.drag([1 + onRing(30, 0.6)[0], 0.3, 0], [1 + onRing(30, 1.6)[0], 0.8, 0]);
  expect(user.positionOf('g')).toBeNear([1 + Math.sqrt(0.75), 0.5, 0]);
});

test('a choice of axes leaves out handles, and keeps the centre to the rest', () => {
  const camera = { position: [5, 6, 7] };
  const planner = gizmoStage({ moveAxes: 'xz', turnAxes: 'y', scaleAxes: 'none' }, camera);
  expect(namesOf(planner)).toEqual(['center', 'moveX', 'moveZ', 'slideY', 'turnY']);
  planner.drag('g', [1, 0, -2]);
  expect(planner.positionOf('g')).toBeNear([1, 0, -2]);

  const flat = gizmoStage({ mode: 'scale', scaleAxes: 'xy' });
  flat.drag([400, 300], [500, 300]);
  expect(propsOf(flat).scale).toEqual([2, 2, 1]);
});

test.each([
  [{ moveStep: 0.5, position: [0.1, 0.1, 0] }, [0.7, 0.1, 0], [1.4, 1, 0], 'position', [0.6, 0.1, 0]],
  [
    { moveStep: 0.5, grid: true, position: [0.1, 0.1, 0] },
    [0.7, 0.1, 0],
    [1.4, 1, 0],
    'position',
    [1, 0.1, 0],
  ],
  [{ moveStep: 1, rotation: turn(0, 0, 45) }, [0, 0.42, 0], [0.8, 1.2, 0], 'position', onRing(45, 1)],
  [{ maxX: 1, rotation: turn(0, 0, 45) }, onRing(45, 0.6), [3, 3, 0], 'position', [1, 1, 0]],
  [{ maxX: 0, minY: -2 }, [0.3, 0.3, 0], [2.3, -0.7, 0], 'position', [0, -1, 0]],
  [{ maxX: 1, minY: -2 }, [0, 0, 0], [3, -2.5, 0], 'position', [1, -2, 0]],
  [{ minX: 2 }, [0.6, 0, 0], [-1, 0, 0], 'position', [0, 0, 0]],
  [{ mode: 'turn', turnStep: 15 }, onRing(45), onRing(85), 'rotation', turn(0, 0, 45)],
  [
    { mode: 'turn', turnStep: 15, grid: true, rotation: turn(0, 0, 7) },
    onRing(45),
    onRing(85),
    'rotation',
    turn(0, 0, 45),
  ],
  [{ mode: 'turn', minTurn: -10, maxTurn: 30 }, onRing(45), onRing(135), 'rotation', turn(0, 0, 30)],
  [{ scaleStep: 0.25 }, [1.17, 0, 0], [1.8, 0, 0], 'scale', [1.5, 1, 1]],
  [{ maxScale: 3, scale: [1, -2, 1] }, [0, -1.17, 0], [0, -3, 0], 'scale', [1, -3, 1]],
  [{ mode: 'scale', minScale: 0.5, scale: [1, 2, 4] }, [0, 0, 0], [-3, 0, 0], 'scale', [0.5, 1, 2]],
])('steps and limits: %j from %j to %j gives the %s %j', (fields, from, to, field, value) => {
  const user = gizmoStage(fields);
  user.drag(from, to);
  expect(propsOf(user)[field]).toBeNear(value);
});

test('the outer ring turns about the line of sight, and is there only where any turn is allowed', () => {
  const camera = { projection: 'orthographic', height: 6, position: [4, 5, 6] };
  const user = gizmoStage({ mode: 'turn' }, camera);
  user.drag([498, 300], [400, 100]);
  const wanted = new Matrix4().makeRotationAxis(new Vector3(4, 5, 6).normalize(), Math.PI / 2);
  expect(propsOf(user).rotation).toBeNear(new Quaternion().setFromRotationMatrix(wanted).toArray());
  const hasRing = (fields) => namesOf(gizmoStage(fields, camera)).includes('turnView');
  const others = [{ turnAxes: 'xy' }, { maxTurn: 10 }, { viewRing: 'never' }, resizing({}), { mode: 'all' }];
  expect(others.filter((fields) => hasRing({ mode: 'turn', ...fields }))).toEqual([]);
  expect(hasRing({ viewRing: 'always' })).toBe(true);
});

test.each([
  [{}, [0.6, 0, 0], [-0.65, 1, 0], 'moveX', 'X −1.25'],
  [{}, [0.3, 0.3, 0], [0.8, 2.3, 0], 'slideZ', 'X +0.5   Y +2'],
  [{ mode: 'turn' }, onRing(45), onRing(135), 'turnZ', 'Z +90°'],
  [{}, [0, 1.17, 0], [0, 2.34, 0], 'scaleY', 'Y ×2'],
  [{ readout: false }, [0.6, 0, 0], [1, 0, 0], 'moveX', undefined],
])('during a drag of %j from %j to %j, it shows only %s and reads %s', (fields, from, to, name, text) => {
  const user = gizmoStage(fields);
  const before = namesOf(user);
  const readout = () => drawn(user).find(({ shape }) => shape === 'label')?.text;
  user.press(from);
  user.moveTo(to);
  expect([namesOf(user), readout()]).toEqual([['center', name], text]);
  user.key('Escape');
  expect([namesOf(user), readout()]).toEqual([before, undefined]);
});

test('a modifier with no binding of its own drags as if it were not held', () => {
  const bindings = [
    { input: 'left', behavior: 'move' },
    { input: 'shift+left', behavior: 'move', constraint: { type: 'axis' } },
  ];
  const user = stageOf({ widgets: [gizmo(), gizmo({ id: 'n', position: [-2, -2, 0], bindings })] });
  user.drag([0.6, 0, 0], [1.6, 0, 0], 'ctrl+shift+left');
  user.drag('n', [-1, -1, 0], 'ctrl+shift+left');
  expect([user.positionOf('g'), user.positionOf('n')]).toEqual([
    [1, 0, 0],
    [-1, -2, 0],
  ]);
  expect(user.press('n', 'shift+middle')).toBe(false);
});
