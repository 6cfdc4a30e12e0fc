import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { BoxGeometry, Box3, Matrix4, Quaternion, SphereGeometry, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { dataUrlOf } from '../../../shared/base/sources';
import { finishFor } from '../../../shared/kinds/models/finish';
import { shapeOf } from '../../../shared/kinds/models/loaded-model';
import { pivotAt } from '../../../shared/kinds/models/part-frames';
import { namesIn } from '../../../shared/kinds/models/shape/node-names';
import { outlineOf } from '../../../shared/stage/outline';
import { isBehindModel } from '../../../shared/stage/surface';
import { readModels } from '../../../src-main/cli/read-models';
import { arm, cabinet, compressedSquare, glbOf, newModel } from '../../made-models';
import { hasSampleData, noSampleData, samplePath } from '../../sample-data';
import { widgetry } from '../cli/widgetry';
import { group, item, moving, node, sceneOf, stageOf, turn, wires } from '../stage-of';
import { temporaryFolder } from '../temporary-folder';

const part = (id: string, name: string, fields = {}) =>
  item('modelPart')(id, { parent: 'm', node: name, ...fields });
const hinged = moving({ type: 'axis', direction: [0, -1, 0], space: 'parent', min: 0, max: 100 }, 'rotate');

/** A stage whose widget `m` shows the model at its true size. */
async function stageWith(made, { model = {}, widgets = [], ...rest } = {}) {
  const source = dataUrlOf(made instanceof Uint8Array ? made : await glbOf(made));
  const user = stageOf({
    widgets: [item('model')('m', { source, trueSize: true, ...model }), ...widgets],
    ...rest,
  });
  const warnings = [];
  await readModels(user.stage, undefined, (warning) => warnings.push(warning));
  const at = (x, y) => user.router.widgets.picker.pick(user.pixelOf([x, y, 0]), user.view());
  return { ...user, warnings, idAt: (x, y) => at(x, y)?.widget.id, depthAt: (x, y) => at(x, y)?.point.z };
}

const sizeOf = (widget) =>
  new Box3()
    .setFromPoints(widget.kind.extent(widget).map((corner) => widget.toWorld(corner)))
    .getSize(new Vector3())
    .toArray();

describe('a part', () => {
  test('lies on its node, and is picked by the triangles below it', async () => {
    const user = await stageWith(cabinet(), { widgets: [part('door', 'Door'), part('knob', 'Knob')] });
    expect(user.positionOf('door')).toBeNear([-1, 0, 0.1]);
    expect([user.idAt(0, 0), user.idAt(0.7, 0), user.idAt(1.5, 0)]).toEqual(['door', 'knob', undefined]);
    expect(sizeOf(user.stage.widget('door'))).toBeNear([2, 2, 0.25]);
    user.stage.set('door.visible', false);
    expect([user.idAt(0.7, 0), user.depthAt(0.7, 0)]).toEqual(['m', expect.closeTo(0)]);
  });

  test('follows the fit of its model, and keeps a scale of 1', async () => {
    const user = await stageWith(cabinet(), {
      model: { trueSize: false, size: 6, position: [1, 0, 0] },
      widgets: [part('door', 'Door')],
    });
    // The file's bounds have their middle at z = −0.35, and are scaled by 3.
    expect(user.positionOf('door')).toBeNear([-2, 0, 1.35]);
    expect(user.stage.get('door.scaleChanged')).toBeNear([1, 1, 1]);
  });

  test.each(['m', 'door', 'holder'])(
    'is carried by the part above its node, with %s as its parent',
    async (parent) => {
      const widgets = [
        part('knob', 'Knob', { parent }),
        group('holder', { parent: 'm' }),
        part('door', 'Door', hinged),
      ];
      const user = await stageWith(cabinet(), { widgets });
      const heard = user.record('knob.pointChanged');
      user.stage.set('door.angle', 90);
      expect(heard).toBeNear([[-1.1, 0, 1.8]]);
    },
  );

  test('moves its triangles exactly as it moves, under any pose of model and part', async () => {
    const user = await stageWith(cabinet(), { widgets: [part('door', 'Door'), part('knob', 'Knob')] });
    const [model, door, knob] = ['m', 'door', 'knob'].map((id) => user.stage.widget(id));
    const triple = (min, max) => fc.array(fc.integer({ min, max }), { minLength: 3, maxLength: 3 });
    const pose = fc.record({
      position: triple(-5, 5),
      rotation: triple(-180, 180).map((xyz) => turn(...xyz)),
      scale: triple(1, 3),
    });
    const matrixOf = ({ position, rotation, scale }) =>
      new Matrix4().compose(new Vector3(...position), new Quaternion(...rotation), new Vector3(...scale));
    fc.assert(
      fc.property(pose, pose, (ofModel, ofDoor) => {
        model.set(ofModel);
        door.set(ofDoor);
        const toWorld = matrixOf(ofModel)
          .multiply(new Matrix4().makeTranslation(-1, 0, 0.1))
          .multiply(matrixOf(ofDoor));
        expect(knob.position.toArray()).toBeNear(
          new Vector3(1.7, 0, 0.1).applyMatrix4(toWorld).toArray(),
          1e-5,
        );
        const onKnob = new Vector3(1.72, 0.03, 0.2).applyMatrix4(toWorld);
        expect(knob.kind.surface(knob).nearest(onKnob).point.toArray()).toBeNear(onKnob.toArray(), 1e-5);
      }),
      { numRuns: 40 },
    );
  });

  test('is dragged about its hinge between limits, also by a part within it that has no binding', async () => {
    const camera = { projection: 'orthographic', height: 6, position: [0, 10, 0], up: [0, 0, -1] };
    const user = await stageWith(cabinet(), {
      camera,
      widgets: [part('door', 'Door', hinged), part('leaf', 'Leaf', { parent: 'door' })],
    });
    user.drag([0, 1, 0.1], [0, 1, 1.1]);
    expect(user.stage.get('door.angleChanged')).toBeNear(45);
    user.drag([-0.5, 1, 0.6], [-2, 1, 0.5]);
    expect(user.stage.get('door.angleChanged')).toBeNear(100);
    user.stage.set('door.angle', -20);
    expect(user.stage.get('door.angleChanged')).toBe(0);
  });

  test('slides along the axis of its binding, within its limits', async () => {
    const slides = moving({ type: 'axis', direction: [0, 0, 1], space: 'parent', min: 0, max: 0.5 });
    const user = await stageWith(cabinet(), { widgets: [part('door', 'Door', slides)] });
    user.stage.set('door.travel', 2);
    expect([user.stage.get('door.travelChanged'), user.depthAt(0, 0)]).toBeNear([0.5, 0.65]);
  });

  test('turns about a pivot that has been moved, and its children stay where they were', async () => {
    const user = await stageWith(cabinet(), {
      model: { trueSize: false, size: 4 },
      widgets: [part('leaf', 'Leaf'), node('pin', { parent: 'leaf', position: [1, 0, 0] })],
    });
    const leaf = user.stage.widget('leaf');
    leaf.set({ pivot: pivotAt(leaf, new Vector3(2, 0, 0.9)).toArray() });
    expect([leaf.props.pivot, user.positionOf('leaf'), user.positionOf('pin')]).toBeNear([
      [1, 0, 0],
      [2, 0, 0.9],
      [1, 0, 0.9],
    ]);
    user.stage.set('leaf.angle', 180);
    expect([user.idAt(3.5, 1), user.idAt(1, 1)]).toEqual(['leaf', 'm']);
  });

  test('for a bone takes the triangles of the skin that the bone moves', async () => {
    const user = await stageWith(arm(), {
      widgets: [part('upper', 'Upper'), part('lower', 'Lower', { parent: 'upper' })],
    });
    expect([user.idAt(1, 0), user.idAt(3, 0)]).toEqual(['upper', 'lower']);
    user.stage.set('lower.rotation', turn(0, 0, 90));
    expect([user.idAt(3, 0), user.idAt(2, 1.5)]).toEqual([undefined, 'lower']);
  });

  test('put into a part below its own node still has a place', async () => {
    const user = await stageWith(cabinet(), {
      widgets: [part('knob', 'Knob'), part('door', 'Door', { parent: 'knob' })],
    });
    expect(user.positionOf('door')).toBeNear([-1, 0, 0.1]);
  });
});

describe('names of nodes', () => {
  function car({ isWrapped = false, sides = ['Left', 'Right'] } = {}) {
    const { document, node: add } = newModel();
    for (const side of sides) {
      const axle = add(side, [side === 'Left' ? -1 : 1, 0, 0]);
      const wheel = add('Wheel', [0, 1, 0], {
        geometry: new BoxGeometry(),
        parent: isWrapped ? add('Hub', [0, 0, 0], { parent: axle }) : axle,
      });
      for (const z of [1, 2]) add('Bolt.a', [0, 0, z], { parent: wheel });
    }
    return document;
  }
  const widgets = [part('wheel', 'Right/Wheel'), part('bolt', 'Left/Wheel/Bolt.a #2')];

  test('each node has a shortest path that finds it', async () => {
    const names = namesIn(shapeOf((await stageWith(car())).stage.widget('m')));
    expect(names.all.slice(0, 4).map((named) => names.pathTo(named))).toEqual([
      'Left',
      'Left/Wheel',
      'Left/Wheel/Bolt.a #1',
      'Left/Wheel/Bolt.a #2',
    ]);
    for (const named of names.all) expect(names.find(names.pathTo(named))).toBe(named.node);
  });

  test('parts survive an export that reorders and wraps the nodes', async () => {
    const user = await stageWith(car({ isWrapped: true, sides: ['Right', 'Left'] }), { widgets });
    expect([user.positionOf('wheel'), user.positionOf('bolt')]).toBeNear([
      [1, 1, 0],
      [-1, 1, 2],
    ]);
  });

  test('a part whose node has gone says so, is kept, and takes no namesake', async () => {
    const user = await stageWith(car({ sides: ['Left'] }), { widgets, model: { animation: 'Spin' } });
    expect(user.warnings).toEqual([
      'The model "m" has no clip "Spin".',
      expect.stringContaining('The model "m" has no node "Right/Wheel", which "wheel" names.'),
    ]);
    expect(user.idAt(-1, 1)).toBe('m');
    expect(user.stage.toJSON().widgets[1]).toEqual(widgets[0]);
  });
});

test('each setting of a material comes from the nearest widget that has it', async () => {
  const { stage } = await stageWith(cabinet(), {
    model: { roughness: 0.2, color: '#111111' },
    widgets: [part('door', 'Door')],
  });
  const around = [stage.widget('door'), stage.widget('m')];
  stage.set('door.color', 'Steel blue');
  stage.set('door.opacity', 7);
  expect(finishFor(around, 'Grey')).toEqual({ color: '#4682b4', opacity: 1, roughness: 0.2 });
  stage.widget('door').set({ material: 'Brass' });
  expect(finishFor(around, 'Grey')).toEqual({ color: '#111111', roughness: 0.2 });
});

test("an eased wire blends from the file's colour to one that is given by its name", async () => {
  const { stage } = await stageWith(cabinet(), {
    widgets: [part('door', 'Door')],
    controls: [item('button')('b')],
    connections: [{ from: 'b.clicked', to: 'door.color', value: 'Lime', duration: 3, easing: 'linear' }],
  });
  stage.item('b').emit('clicked');
  stage.advance(1);
  expect(stage.widget('door').props.color).toBe('#66bb66');
});

test.skipIf(!hasSampleData)(
  `a goal poses the robot's arm${hasSampleData ? '' : `: ${noSampleData}`}`,
  async () => {
    const user = await stageWith(new Uint8Array(readFileSync(samplePath('models/RobotExpressive.glb'))), {
      model: { trueSize: false, size: 6 },
      widgets: [
        part('upper', 'UpperArmL'),
        part('lower', 'LowerArmL', { parent: 'upper' }),
        part('palm', 'Palm2L', { parent: 'lower' }),
        item('reach')('goal', { end: 'palm', position: [2, 0, 0.5], onTop: true, showBones: false }),
      ],
    });
    const [upper, lower, palm] = ['upper', 'lower', 'palm'].map((id) => user.stage.widget(id));
    const lengths = () => [
      upper.position.distanceTo(lower.position),
      lower.position.distanceTo(palm.position),
    ];
    const before = lengths();
    user.drag('goal', [1.6, 1.2, 0]);
    expect([user.positionOf('palm'), lengths()]).toBeNear([[1.6, 1.2, 0.5], before]);
    // The skin of the forearm has come along.
    const middle = lower.position.lerp(palm.position, 0.6);
    expect(lower.kind.surface(lower).nearest(middle).point.distanceTo(middle)).toBeLessThan(0.35);
    expect(user.stage.toJSON().widgets[3].position).toBeUndefined();
  },
);

describe('clips and morph targets', () => {
  const widgets = [part('door', 'Door')];

  test('a slider scrubs a clip, and parts go along', async () => {
    const controls = [item('slider')('s', { min: 0, max: 1, value: 0 })];
    const user = await stageWith(cabinet(), {
      widgets,
      controls,
      connections: wires('s.valueChanged > m.progress'),
    });
    user.stage.set('s.value', 0.75);
    expect([user.stage.get('m.timeChanged'), user.positionOf('door')]).toBeNear([3, [-1, 1.5, 0.1]]);
    expect([user.idAt(0, 2), user.idAt(0, 0)]).toEqual(['door', 'm']);
  });

  test.each([1, 7, 600])(
    'a clip loops, pauses and ends alike in %i frames, and its time is not saved',
    async (frames) => {
      const { stage, positionOf, record } = await stageWith(cabinet(), { widgets, model: { playing: true } });
      const wait = (seconds) => Array.from({ length: frames }, () => stage.advance(seconds / frames));
      const ends = record('m.finished');
      wait(5);
      expect(positionOf('door')[1]).toBeNear(0.5);
      stage.set('m.pause');
      expect(stage.clock.isUnderWay).toBe(false);
      stage.set('m.loop', false);
      stage.set('m.speed', 2);
      stage.set('m.play');
      wait(1);
      expect([stage.get('m.timeChanged'), ends.length]).toBeNear([3, 0]);
      wait(1);
      expect([stage.get('m.timeChanged'), ends.length, stage.clock.isUnderWay]).toEqual([4, 1, false]);
      expect(stage.toJSON().widgets[0].time).toBeUndefined();
      stage.set('m.play');
      wait(0.5);
      expect(stage.get('m.timeChanged')).toBeNear(1);
    },
  );

  test('a clip that is scrubbed while it plays goes on from there, and none runs in Design mode', async () => {
    const { stage } = await stageWith(cabinet(), { model: { playing: true } });
    stage.advance(1);
    stage.set('m.time', 3);
    stage.advance(0.5);
    expect(stage.get('m.timeChanged')).toBeNear(3.5);
    stage.play.setMode('design');
    expect(stage.clock.isUnderWay).toBe(false);
    stage.play.setMode('preview');
    stage.advance(0.25);
    expect(stage.get('m.timeChanged')).toBeNear(3.25);
  });

  test('a morph action moves the triangles, but only the pose at rest counts for the bounds', async () => {
    const user = await stageWith(arm(), {
      actions: [item('morph')('raise', { target: 'm', name: 'Raise' })],
    });
    user.stage.set('raise.weight', 0.5);
    expect([user.idAt(1, 0), user.idAt(1, 1.5)]).toEqual([undefined, 'm']);
    expect(sizeOf(user.stage.widget('m'))).toBeNear([4, 1, 0]);
  });

  test.skipIf(!hasSampleData)(
    `the sample cube and robot fill their size${hasSampleData ? '' : `: ${noSampleData}`}`,
    async () => {
      const sample = (name) => new Uint8Array(readFileSync(samplePath('models', name)));
      const cube = await stageWith(sample('AnimatedMorphCube.glb'), { model: { trueSize: false } });
      expect([cube.idAt(1.99, 1.99), cube.idAt(2.01, 0), cube.depthAt(0, 0)]).toEqual([
        'm',
        undefined,
        expect.closeTo(2),
      ]);
      const robot = await stageWith(sample('RobotExpressive.glb'), {
        model: { trueSize: false },
        widgets: [part('head', 'Head')],
      });
      expect([robot.idAt(0, 1.5), robot.idAt(0, 2.1), robot.warnings]).toEqual(['head', undefined, []]);
    },
  );
});

describe('widgets on a surface', () => {
  function ball() {
    const { document, node: add } = newModel();
    add('Ball', [0, 0, 0], { geometry: new SphereGeometry(2, 128, 64) });
    return document;
  }
  const pin = (constraint = {}) =>
    node('pin', { position: [0, 0, 2], ...moving({ type: 'surface', ...constraint }) });

  test('a pin stays under the pointer, turned to the normal, and at the rim beyond it', async () => {
    const user = await stageWith(ball(), { widgets: [pin({ align: 'z' })] });
    user.drag('pin', [1.2, 0, 0]);
    expect(user.positionOf('pin')).toBeNear([1.2, 0, 1.6], 3e-3);
    expect(new Vector3(0, 0, 1).applyQuaternion(user.stage.widget('pin').rotation).toArray()).toBeNear(
      [0.6, 0, 0.8],
      3e-3,
    );
    user.drag('pin', [3.9, 2, 0]);
    expect(user.stage.widget('pin').position.length()).toBeNear(2, 3e-3);
  });

  test('the end of a snapping ruler lands on the surface', async () => {
    const ruler = { id: 'ruler', type: 'ruler', snap: true, start: [-3, 2.5, 0], end: [3, 2.5, 0] };
    const user = await stageWith(ball(), { widgets: [ruler] });
    user.drag([3, 2.5, 0], [1.2, 0, 0]);
    expect(user.stage.get('ruler.endChanged')).toBeNear([1.2, 0, 1.6], 3e-3);
  });

  test('a pin keeps its offset, its part, and to what a clip plane leaves', async () => {
    const user = await stageWith(cabinet(), {
      widgets: [
        part('body', 'Body'),
        pin({ widget: 'body', offset: 0.5 }),
        item('frame')('cut', { position: [0, 0, 0.02], visible: false }),
      ],
      actions: [item('clipPlane')('clip', { enabled: false })],
      connections: wires('cut.planeChanged > clip.plane'),
    });
    user.drag('pin', [0.5, 0.5, 0]);
    expect(user.positionOf('pin')).toBeNear([0.5, 0.5, 0.5]);
    user.stage.set('clip.enabled', true);
    expect(user.idAt(-0.5, 0)).toBe('body');
  });

  test('a point counts as hidden only behind the model, and not on it', async () => {
    const user = await stageWith(ball(), { widgets: [pin()] });
    const isHidden = (...point) =>
      isBehindModel(user.stage.widget('pin'), new Vector3(...point), user.view());
    expect([isHidden(1.2, 0, 1.6), isHidden(1.2, 0, -1.6), isHidden(2.5, 0, -1)]).toEqual([
      false,
      true,
      false,
    ]);
  });

  test("a press on a handle's look drags the handle", async () => {
    const user = await stageWith(ball(), {
      model: { parent: 'grip', handle: true },
      widgets: [node('grip')],
    });
    user.drag([1, 1, 0], [2, 1, 0]);
    expect(user.positionOf('grip')).toBeNear([1, 0, 0]);
  });

  test("a handle's look is picked at the handle's constant size, and on top with it", async () => {
    const user = await stageWith(cabinet(), {
      model: { parent: 'grip', handle: true },
      camera: { projection: 'orthographic', height: 12 },
      widgets: [
        node('grip', { position: [1, 0, 0], scale: [3, 3, 3] }),
        node('front', { position: [1, 0, 3] }),
      ],
    });
    const grip = user.stage.widget('grip');
    expect([user.idAt(3.9, 0), user.idAt(1, 0)]).toEqual(['grip', 'front']);
    grip.set({ constantSize: true });
    // The cabinet reaches one unit to each side. That is now 100 pixels, at 50 pixels to a unit of the world.
    expect([user.idAt(2.9, 0), user.idAt(3.1, 0)]).toEqual(['grip', undefined]);
    expect(user.depthAt(1, 0.5)).toBeCloseTo(2 * 0.15);
    const across = outlineOf([user.stage.widget('m')], user.view()).map(([x]) => x);
    expect(Math.max(...across) - Math.min(...across)).toBeCloseTo(200);
    grip.set({ onTop: true });
    expect(user.idAt(1, 0)).toBe('grip');
  });
});

test('replay presses the parts of a compressed, textured model', async () => {
  const widgets = [
    item('model')('m', { source: 'a.glb' }),
    part('square', 'Square', moving({ type: 'free' })),
  ];
  const events = [{ type: 'down', x: 400, y: 300 }, { type: 'move', x: 500, y: 300 }, { type: 'up' }];
  const path = temporaryFolder({
    'a.glb': await compressedSquare('draco'),
    'a.widgets.json': JSON.stringify(sceneOf({ camera: { projection: 'orthographic', height: 6 }, widgets })),
    'drag.json': JSON.stringify({ viewport: [800, 600], events }),
  });
  const { stdout, stderr } = await widgetry('replay', path('a.widgets.json'), path('drag.json'));
  expect(stderr).toBe('');
  expect(JSON.parse(stdout).widgets.square.position).toBeNear([1, 0, 0]);
});
