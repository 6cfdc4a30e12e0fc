import fc from 'fast-check';
import { Matrix4, OrthographicCamera, PerspectiveCamera, Quaternion, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { group, moving, node, stageOf, turn } from '../stage-of';

const between = (min: number, max: number) =>
  fc.integer({ min: min * 1000, max: max * 1000 }).map((x) => x / 1000);
const triple = (part) => fc.tuple(part, part, part);
const direction = triple(between(-1, 1)).filter((parts) => Math.hypot(...parts) > 0.2);
const stretch = fc.tuple(between(0.3, 3), fc.constantFrom(1, 1, -1)).map(([size, sign]) => size * sign);
const pose = fc.record({
  position: triple(between(-2, 2)),
  rotation: triple(between(-180, 180)).map((angles) => turn(...angles)),
  scale: triple(stretch),
});
const pixel = fc.tuple(between(2, 798), between(2, 598));

/** A node anywhere on the screen, under up to three turned, stretched or mirrored parents, at any zoom. */
const situation = fc.record({
  parents: fc.array(pose, { maxLength: 3 }),
  eye: direction.filter(([x, , z]) => Math.hypot(x, z) > 0.05),
  distance: between(-2, 4).map((power) => 10 ** power),
  isFlat: fc.boolean(),
  at: pixel,
  offCentre: fc.tuple(between(-3, 3), between(-3, 3)),
});

/** Places and pixels are worked out with three.js's own cameras, not with the code under test. */
function setUp({ parents, eye, distance, isFlat, at, offCentre }, constraint?: object, behavior?: string) {
  const position = new Vector3(...eye).setLength(distance);
  const camera = isFlat
    ? new OrthographicCamera(
        (-2 * distance) / 3,
        (2 * distance) / 3,
        distance / 2,
        -distance / 2,
        0,
        2 * distance,
      )
    : new PerspectiveCamera(45, 4 / 3, distance / 2, 2 * distance);
  camera.position.copy(position);
  camera.lookAt(0, 0, 0);
  camera.updateMatrixWorld();
  const start = new Vector3(at[0] / 400 - 1, 1 - at[1] / 300, new Vector3().project(camera).z).unproject(
    camera,
  );
  const toWorld = parents.reduce(
    (matrix, each) =>
      matrix.multiply(
        new Matrix4().compose(
          new Vector3(...each.position),
          new Quaternion(...each.rotation),
          new Vector3(...each.scale),
        ),
      ),
    new Matrix4(),
  );
  const user = stageOf({
    camera: { position: position.toArray(), ...(isFlat && { projection: 'orthographic', height: distance }) },
    widgets: [
      ...parents.map((each, i) => group(`p${i}`, { ...each, parent: i > 0 ? `p${i - 1}` : undefined })),
      node('knob', {
        parent: parents.length > 0 ? `p${parents.length - 1}` : undefined,
        position: start.clone().applyMatrix4(toWorld.clone().invert()).toArray(),
        constantSize: true,
        ...(constraint && moving(constraint, behavior)),
      }),
    ],
  });
  const grab = [at[0] + offCentre[0], at[1] + offCentre[1]];
  const grabbed = new Vector3(
    grab[0] / 400 - 1,
    1 - grab[1] / 300,
    new Vector3().project(camera).z,
  ).unproject(camera);
  const project = (point: Vector3) => [
    400 * (point.clone().project(camera).x + 1),
    300 * (1 - point.clone().project(camera).y),
  ];
  const travel = () => user.stage.widget('knob').position.sub(start);
  const sight = isFlat ? position.clone().negate().normalize() : grabbed.clone().sub(position).normalize();
  expect(user.press(grab)).toBe(true);
  return { ...user, grab, grabbed, project, travel, sight, toWorld, distance };
}

test('a node under a turned, stretched parent follows the pointer', () => {
  const { drag, pixelOf } = stageOf({
    camera: {},
    widgets: [group('rig', { rotation: turn(0, 0, 90), scale: [3, 1, 1] }), node('knob', { parent: 'rig' })],
  });
  drag('knob', [460, 300]);
  expect(pixelOf('knob')).toBeNear([460, 300]);
});

test('in a free move the grabbed point stays under the pointer, whatever way it took', () => {
  fc.assert(
    fc.property(situation, fc.array(pixel, { minLength: 1, maxLength: 4 }), (given, way) => {
      const { moveTo, project, grabbed, travel } = setUp(given);
      way.forEach(moveTo);
      expect(project(travel().add(grabbed))).toBeNear(way.at(-1), 1e-3);
    }),
  );
});

test('in a plane of the world or of the parent, the grabbed point goes to the point under the pointer', () => {
  fc.assert(
    fc.property(
      situation,
      direction,
      fc.constantFrom('world', 'parent'),
      direction,
      (given, normal, space, heading) => {
        const { moveTo, project, grabbed, travel, sight, toWorld, distance } = setUp(given, {
          type: 'plane',
          normal,
          space,
        });
        const inWorld = (way: Vector3) => (space === 'world' ? way : way.transformDirection(toWorld));
        const first = new Vector3(...normal).cross(new Vector3(...heading));
        const [u, v] = [first.clone(), first.clone().cross(new Vector3(...normal))].map(inWorld);
        fc.pre(first.length() > 0.01 && Math.abs(u.clone().cross(v).normalize().dot(sight)) > 0.1);
        const wanted = u.setLength(distance / 5);
        moveTo(project(grabbed.clone().add(wanted)));
        expect(travel().distanceTo(wanted) / distance).toBeLessThan(1e-6);
      },
    ),
  );
});

test('on an axis, the grabbed point goes to the place that is nearest to the pointer on the screen', () => {
  fc.assert(
    fc.property(
      situation,
      direction,
      between(-0.3, 0.3),
      between(-200, 200),
      (given, along, share, aside) => {
        const { moveTo, project, grabbed, grab, travel, sight, toWorld, distance } = setUp(given, {
          type: 'axis',
          direction: along,
          space: 'parent',
        });
        const axis = new Vector3(...along).transformDirection(toWorld);
        fc.pre(axis.clone().cross(sight).length() > 0.1);
        const wanted = axis.clone().multiplyScalar(share * distance);
        const [[x, y], [u, v]] = [
          project(grabbed.clone().add(wanted)),
          project(grabbed.clone().addScaledVector(axis, distance / 10)),
        ];
        const length = Math.hypot(u - grab[0], v - grab[1]);
        moveTo([x - (aside * (v - grab[1])) / length, y + (aside * (u - grab[0])) / length]);
        expect(travel().distanceTo(wanted) / distance).toBeLessThan(1e-6);
      },
    ),
  );
});

test('a step is in world units, whatever the parents do to lengths', () => {
  fc.assert(
    fc.property(
      situation,
      direction,
      fc.constantFrom('world', 'parent', 'local'),
      pixel,
      (given, along, space, end) => {
        const step = given.distance / 16;
        const { moveTo, travel } = setUp(given, { type: 'axis', direction: along, space, step });
        moveTo(end);
        const steps = travel().length() / step;
        expect(steps).toBeNear(Math.round(steps), 1e-5);
      },
    ),
  );
});

const anyBinding = fc.tuple(
  fc.oneof(
    fc.constant({ type: 'free' }),
    direction.map((along) => ({ type: 'axis', direction: along })),
    direction.map((normal) => ({ type: 'plane', normal, space: 'local' })),
    fc.constantFrom({ type: 'sphere' }, { type: 'segment' }, { type: 'box' }),
  ),
  fc.constantFrom('move', 'moveInDepth', 'rotate', 'resize'),
);

test('grabbing moves nothing, and Escape or a cancelled pointer restores the very same data', () => {
  fc.assert(
    fc.property(
      situation,
      anyBinding,
      fc.array(pixel, { minLength: 1, maxLength: 3 }),
      fc.constantFrom({ type: 'key', key: 'Escape' }, { type: 'cancel' }),
      (given, binding, way, ending) => {
        const { stage, moveTo, send, grab } = setUp(given, ...binding);
        const before = stage.scene.widgets.at(-1);
        moveTo(grab);
        expect(stage.widget('knob').data).toBe(before);
        way.forEach(moveTo);
        expect(stage.widget('knob').matrix.elements.every(Number.isFinite)).toBe(true);
        send(ending);
        moveTo([10, 10]);
        expect(stage.widget('knob').data).toBe(before);
      },
    ),
  );
});

test('an axis or plane seen end-on, or nearly so, keeps the widget in sight', () => {
  fc.assert(
    fc.property(
      fc.boolean(),
      fc.boolean(),
      fc.constantFrom(0, 1e-12, 1e-6, 1e-3, 0.05),
      pixel,
      (isFlat, isAxis, tilt, end) => {
        const constraint = isAxis
          ? { type: 'axis', direction: [tilt, 0, 1] }
          : { type: 'plane', normal: [0, 1, tilt] };
        const { drag, pixelOf, positionOf } = stageOf({
          ...(!isFlat && { camera: {} }),
          widgets: [node('knob', moving(constraint))],
        });
        drag('knob', end);
        const [x, y] = pixelOf('knob');
        expect(x >= 0 && x <= 800 && y >= 0 && y <= 600).toBe(true);
        expect(Math.hypot(...positionOf('knob'))).toBeLessThan(100);
        expect(positionOf('knob')[2]).toBeLessThan(9.5);
      },
    ),
  );
});

test('dragging past the horizon of a plane does not throw the widget behind the camera', () => {
  const { drag, positionOf, view, stage } = stageOf({
    camera: { position: [0, 2, 10] },
    widgets: [node('knob', moving({ type: 'plane', normal: [0, 1, 0] }))],
  });
  drag('knob', [400, 0]);
  expect(positionOf('knob')[1]).toBeNear(0);
  expect(view().depthOf(stage.widget('knob').position)).toBeNear(10 * Math.hypot(2, 10), 1e-3);
});

test('lost focus ends a drag where it is', () => {
  const { press, moveTo, send, positionOf } = stageOf({ widgets: [node('knob')] });
  press('knob');
  moveTo([1, 0, 0]);
  send({ type: 'blur' });
  expect(moveTo([3, 0, 0])).toBe(false);
  expect(positionOf('knob')).toEqual([1, 0, 0]);
});

test('a camera action waits for the end of the drag that drives it', () => {
  const { stage, press, moveTo, release } = stageOf({
    widgets: [node('knob')],
    actions: [{ id: 'eye', type: 'camera' }],
    connections: [{ from: 'knob.pointChanged', to: 'eye.target' }],
  });
  press('knob');
  moveTo([1, 0, 0]);
  expect(stage.camera.target).toEqual([0, 0, 0]);
  release();
  expect(stage.camera.target).toEqual([1, 0, 0]);
});
