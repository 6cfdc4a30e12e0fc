import fc from 'fast-check';
import { Group, Matrix4, Object3D, Quaternion, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { Attachments } from '../../../src-renderer/runtime/attach/attachments';
import { editsOn } from '../../../src-renderer/runtime/edits';
import { item, node, stageOf, turn, wires } from '../stage-of';

/** A gizmo with what `mount` puts around it. A unit is 100 pixels. */
function application(contents = {}, space = new Group()) {
  const gizmo = item('gizmo')('g', { constantSize: true });
  const user = stageOf({ ...contents, widgets: [gizmo, ...(contents.widgets ?? [])] });
  const attachments = new Attachments(user.stage, space);
  const edits = [];
  editsOn(user.stage, attachments, () => {}).connect((edit) => edits.push(edit));
  const attach = (object) => attachments.attach(user.stage.widget('g'), object);
  return { ...user, edits, attach, frame: () => attachments.followObjects() };
}

function objectAt(position, { rotation = [0, 0, 0, 1], scale = [1, 1, 1], parent = undefined } = {}) {
  const object = new Object3D();
  object.position.set(...position);
  object.quaternion.set(...rotation);
  object.scale.set(...scale);
  parent?.add(object);
  return object;
}

const transformOf = ({ position, quaternion, rotation, scale }) =>
  [position, quaternion, rotation, scale].map((part) => part.toArray());
const worldOf = (object) => (object.updateWorldMatrix(true, false, true), object.matrixWorld.clone());
const placeOf = (object) => new Vector3().setFromMatrixPosition(worldOf(object)).toArray();
const columnOf = (matrix, i) => new Vector3().setFromMatrixColumn(matrix, i);

const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((x) => x / 100);
const triple = (part) => fc.tuple(part, part, part);
const factor = fc.tuple(between(0.3, 3), fc.constantFrom(1, 1, -1)).map(([size, sign]) => size * sign);
const pose = fc.record({
  position: triple(between(-3, 3)),
  rotation: triple(between(-180, 180)).map((angles) => turn(...angles)),
  scale: triple(factor),
});

test('under any parents, an object goes exactly where the widget is moved, turned and scaled', () => {
  const chain = fc.array(pose, { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(chain, pose, pose, fc.boolean(), (poses, spacePose, wanted, isManual) => {
      const space = objectAt(spacePose.position, spacePose);
      const object = poses.reduce((parent, each) => objectAt(each.position, { ...each, parent }), undefined);
      object.updateMatrix();
      object.matrixAutoUpdate = !isManual;
      const onStage = () => worldOf(space).invert().multiply(worldOf(object));
      const { stage, attach } = application({}, space);
      const saved = stage.toJSON();
      const before = transformOf(object);
      attach(object);
      expect(stage.get('g.pointChanged')).toBeNear(columnOf(onStage(), 3).toArray());
      expect([transformOf(object), stage.toJSON()]).toEqual([before, saved]);

      stage.set('g.position', wanted.position);
      expect(columnOf(onStage(), 3).toArray()).toBeNear(wanted.position);
      expect(transformOf(object).slice(1)).toEqual(before.slice(1));

      // A sheared object's orientation is that of its Y axis and of its XY plane.
      stage.set('g.rotation', wanted.rotation);
      const axes = new Matrix4().makeRotationFromQuaternion(new Quaternion(...wanted.rotation));
      expect(columnOf(onStage(), 1).normalize().toArray()).toBeNear(columnOf(axes, 1).toArray());
      expect(columnOf(onStage(), 0).dot(columnOf(axes, 2))).toBeCloseTo(0, 7);
      expect(columnOf(onStage(), 3).toArray()).toBeNear(wanted.position);
      expect(object.scale.toArray()).toEqual(before[3]);

      const turned = onStage();
      const [x, y, z] = stage.get('g.scaleChanged');
      stage.set('g.scale', [2 * x, y, z]);
      expect(onStage().elements).toBeNear(turned.scale(new Vector3(2, 1, 1)).elements);
    }),
    { seed: 17, numRuns: 60 },
  );
});

test('the widget follows the object, with what is wired to it, until it is detached', () => {
  const contents = { widgets: [node('shadow')], connections: wires('g.pointChanged > shadow.position') };
  const { stage, attach, frame, positionOf, drag, edits } = application(contents);
  const saved = stage.toJSON();
  const parent = objectAt([1, 0, 0]);
  const object = objectAt([0, 1, 0], { parent });
  const detach = attach(object);
  parent.position.x = 2;
  frame();
  expect([positionOf('g'), positionOf('shadow'), stage.toJSON(), edits]).toEqual([
    [2, 1, 0],
    [2, 1, 0],
    saved,
    [],
  ]);

  // With no frame between the application's two changes.
  object.position.set(5, 5, 5);
  object.scale.setScalar(3);
  stage.set('g.position', [2, 2, 0]);
  frame();
  expect([placeOf(object), object.scale.x, stage.get('g.scaleChanged')]).toEqual([[2, 2, 0], 3, [3, 3, 3]]);

  detach();
  detach();
  drag([2.5, 2, 0], [3.5, 2, 0]);
  expect([placeOf(object), positionOf('g')]).toEqual([
    [2, 2, 0],
    [3, 2, 0],
  ]);
});

test('an object with no size, or under a parent with none, throws nothing and keeps its scale', () => {
  const { attach, frame, drag, stage } = application();
  const flat = objectAt([1, 0, 0], { scale: [0, 0, 0], rotation: turn(0, 0, 90) });
  const detach = attach(flat);
  drag([1, 0.5, 0], [1, 1.5, 0]);
  expect([...flat.position, ...flat.scale]).toBeNear([1, 1, 0, 0, 0, 0]);
  detach();

  const hidden = objectAt([1, 2, 3], { parent: objectAt([0, 0, 0], { scale: [1, 0, 1] }) });
  attach(hidden);
  stage.set('g.position', [4, 4, 4]);
  expect(hidden.position.toArray()).toEqual([1, 2, 3]);
  hidden.position.x = NaN;
  frame();
  expect(stage.get('g.pointChanged').every(Number.isFinite)).toBe(true);
});

test('several objects move, turn and scale about their middle, and a child is not moved twice', () => {
  const { stage, attach } = application();
  const left = objectAt([1, 0, 0]);
  const right = objectAt([3, 0, 0], { rotation: turn(0, 0, 90) });
  const child = objectAt([1, 0, 0], { parent: left });
  for (const object of [left, right, child]) attach(object);
  expect(stage.get('g.pointChanged')).toEqual([2, 0, 0]);
  stage.set('g.scale', [2, 1, 1]);
  expect([...left.scale, ...right.scale, ...child.scale]).toBeNear([2, 1, 1, 1, 2, 1, 1, 1, 1]);
  stage.set('g.rotation', turn(0, 0, 90));
  stage.set('g.position', [2, 0, 1]);
  expect([left, right, child].map(placeOf)).toBeNear([
    [2, -2, 1],
    [2, 2, 1],
    [2, 0, 1],
  ]);
});

test('an object whose world matrix the application writes, or that has a pivot, is followed too', () => {
  const { stage, attach } = application();
  const manual = Object.assign(new Object3D(), { matrixWorldAutoUpdate: false });
  manual.matrixWorld.makeRotationZ(1).setPosition(1, 2, 3);
  const detach = attach(manual);
  expect(stage.get('g.pointChanged')).toEqual([1, 2, 3]);
  stage.set('g.position', [0, 1, 0]);
  expect(manual.matrixWorld.elements).toBeNear(new Matrix4().makeRotationZ(1).setPosition(0, 1, 0).elements);
  detach();

  const door = Object.assign(new Object3D(), { pivot: new Vector3(1, 0, 0) });
  attach(door);
  stage.set('g.rotation', turn(0, 0, 90));
  expect([stage.get('g.pointChanged'), placeOf(door)]).toBeNear([
    [1, 0, 0],
    [1, -1, 0],
  ]);
});

test('attach refuses what is no object, and the group that holds the widgets', () => {
  const space = new Group();
  const { attach } = application({}, space);
  expect(() => attach(null)).toThrow('takes a three.js object');
  expect(() => attach(new Group().add(space))).toThrow('holds the widgets');
});

describe('the end of a drag', () => {
  test('gives before and after, and undoes the object even when the gizmo has gone on to another', () => {
    const contents = { widgets: [node('lamp')], connections: wires('g.pointChanged > lamp.position') };
    const { attach, drag, edits, positionOf } = application(contents);
    const first = objectAt([1, 0, 0]);
    first.rotation.set(0, 0, 4 * Math.PI);
    const before = transformOf(first);
    const detach = attach(first);
    drag([1.5, 0, 0], [2.5, 1, 0]);
    const after = transformOf(first);
    expect(edits).toMatchObject([
      {
        label: 'Move g',
        cancelled: false,
        before: { fields: { g: { position: [1, 0, 0] }, lamp: { position: [1, 0, 0] } } },
        after: { fields: { g: { position: [2, 0, 0] } } },
      },
    ]);
    expect([edits[0].before, edits[0].after].map(({ objects }) => objects.get(first).position.x)).toEqual([
      1, 2,
    ]);
    edits[0].undo();
    expect([transformOf(first), positionOf('g'), positionOf('lamp')]).toEqual([before, [1, 0, 0], [1, 0, 0]]);

    detach();
    const second = objectAt([0, -2, 0]);
    attach(second);
    edits[0].redo();
    expect([transformOf(first), placeOf(second), positionOf('g')]).toEqual([after, [0, -2, 0], [0, -2, 0]]);
    expect(edits).toHaveLength(1);
  });

  test('says when it was cancelled, which leaves the object exactly as it was', () => {
    const { attach, press, moveTo, key, release, edits, frame } = application();
    const object = objectAt([0.1, 0.2, 0.3], { parent: objectAt([0, 0, 0], { scale: [3, 1, 0.7] }) });
    const before = transformOf(object);
    attach(object);
    press([0.3 - 0.51, 0.2 - 0.51, 0]);
    moveTo([1, -1, 0]);
    frame();
    expect(transformOf(object)).not.toEqual(before);
    key('Escape');
    release();
    expect(transformOf(object)).toEqual(before);
    expect(edits).toMatchObject([{ label: 'Turn g', cancelled: true, after: edits[0].before }]);
  });

  test("is no edit if nothing changed, and leaves out the application's own changes", () => {
    const widgets = [item('slider')('s', { position: [0, 2, 0], length: 2, value: 0.5 })];
    const { stage, click, press, moveTo, release, edits } = application({ widgets });
    click([0.5, 0, 0]);
    press([0.5, 0, 0]);
    moveTo([1.5, 0, 0]);
    moveTo([0.5, 0, 0]);
    release();
    expect(edits).toEqual([]);

    press([0, 2, 0]);
    moveTo([0.5, 2, 0]);
    stage.set('s.color', '#123456');
    release();
    expect(edits.map(({ after }) => after.fields)).toEqual([{ s: { value: 0.75 } }]);
    edits[0].undo();
    expect(stage.toJSON().widgets[1]).toEqual({ ...widgets[0], color: '#123456' });
    expect(stage.get('s.valueChanged')).toBe(0.5);
  });
});
