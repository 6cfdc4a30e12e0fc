import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { clipPlanesOn, cropPlanesOn } from '../../../shared/kinds/actions/cut-planes';
import { lightOn } from '../../../shared/kinds/actions/light';
import { scanOf } from '../../../shared/volume/scan';
import { generateVolume } from '../../../shared/volume/generators/generate-volume';
import { jointHistogram } from '../../../shared/volume/histogram';
import { scans } from '../../../shared/kinds/volumes/scan';
import { frame, item, node, stageOf, turn, wires } from '../stage-of';

const keeps = (planes, point) => planes.every((plane) => plane.distanceToPoint(new Vector3(...point)) >= 0);

function withPhantom(contents) {
  const user = stageOf({ ...contents, widgets: [item('volume')('scan', { slice: 1 }), ...contents.widgets] });
  const voxels = generateVolume('phantom', 32);
  scans.give(user.stage.item('scan'), scanOf({}, voxels, jointHistogram(voxels)));
  return user;
}

test('a clip plane has its frame from the start, follows it, and lets go with its wire', () => {
  const { stage } = stageOf({
    widgets: [item('volume')('scan'), frame('f', { position: [0, 0, 1] })],
    actions: [item('clipPlane')('clip')],
  });
  const disconnect = stage.connect('f.planeChanged', 'clip.plane');
  const kept = () =>
    [
      [0, 0, 0.5],
      [0, 0, 1.5],
      [1, 0, 0],
    ].map((point) => keeps(clipPlanesOn(stage.item('scan')), point));
  expect(kept()).toEqual([true, false, true]);
  stage.set('f.rotation', turn(0, 90, 0));
  expect(kept()).toEqual([true, true, false]);
  disconnect();
  expect(kept()).toEqual([true, true, true]);
});

test("a crop box takes a box, or fractions of the volume's bounds", () => {
  const { stage } = withPhantom({
    widgets: [item('box')('b', { rotation: turn(0, 0, 45) })],
    actions: [item('cropBox')('crop')],
  });
  const kept = (...points) => points.map((point) => keeps(cropPlanesOn(stage.widget('scan')), point));
  stage.set('crop.xLow', 0.25);
  expect(kept([-1.1, 0, 0], [-0.9, 1.9, 0])).toEqual([false, true]);
  stage.connect('b.boxChanged', 'crop.box');
  expect(kept([1.3, 0, 0], [0.9, 0.9, 0])).toEqual([true, false]);
});

test('measuring, mapping, splitting and joining', () => {
  const { stage } = stageOf({
    widgets: [
      node('a', { position: [3, 0, 0] }),
      node('b', { position: [0, 4, 0] }),
      node('o'),
      node('shadow'),
    ],
    actions: [
      item('distance')('d'),
      item('angle')('angle'),
      item('mapping')('m', { from: [0, 10], to: [100, 0], step: 8 }),
      item('split')('s'),
      item('join')('j', { fallback: [0, -1, 0] }),
    ],
    connections: wires(
      ...['a.pointChanged > d.start', 'b.pointChanged > d.end', 'd.distanceChanged > m.value'],
      ...['a.pointChanged > angle.start', 'o.pointChanged > angle.vertex', 'b.pointChanged > angle.end'],
      ...['a.pointChanged > s.vector', 's.xChanged > j.z', 'j.vectorChanged > shadow.position'],
    ),
  });
  const read = () =>
    ['d.distanceChanged', 'm.valueChanged', 'angle.angleChanged'].map((signal) => stage.get(signal));
  expect(read()).toEqual([5, 52, 90]);
  stage.set('a.position', [12, -5, 0]);
  expect(read()).toBeNear([15, 0, 90 + (Math.atan(5 / 12) * 180) / Math.PI]);
  expect(stage.get('shadow.pointChanged')).toEqual([0, -1, 12]);
});

test('actions drive other widgets, the light and the application', () => {
  const { stage } = stageOf({
    widgets: [
      item('slider')('s'),
      item('dial')('dial'),
      item('model')('m'),
      node('n'),
      item('light')('sun', { direction: [0, 3, 4] }),
    ],
    actions: [
      item('setProperty')('p', { target: 'n', property: 'radius' }),
      item('transformModel')('t', { target: 'm' }),
      item('light')('l'),
      item('output')('o', { name: 'level' }),
    ],
    connections: wires(
      's.valueChanged > p.value',
      's.valueChanged > t.size',
      's.valueChanged > o.value',
      'dial.angleChanged > t.angle',
      'sun.directionChanged > l.direction',
    ),
  });
  const outputs = [];
  stage.output.connect((...output) => outputs.push(output));
  stage.set('s.value', 0.25);
  stage.set('dial.angle', 90);
  expect([
    stage.item('n').props.radius,
    stage.get('m.scaleChanged'),
    stage.get('m.rotationChanged'),
  ]).toBeNear([0.25, [0.25, 0.25, 0.25], turn(0, 90, 0)]);
  expect(lightOn(stage).direction.toArray()).toBeNear([0, 0.6, 0.8]);
  expect(outputs).toEqual([['level', 0.25]]);
});

test('a press on the slice probes the volume, and keys paint, clear and drop the brush', () => {
  const { stage, click, key } = withPhantom({
    widgets: [frame('f', { width: 5, height: 5 }), node('tip', { position: [1.3, 0, 0] })],
    actions: [item('clipPlane')('clip'), item('transferFunction')('tf'), item('sample')('sample')],
    connections: wires('f.planeChanged > clip.plane', 'tip.pointChanged > sample.point'),
  });
  const layers = () => stage.get('tf.functionChanged').layers;
  expect(stage.get('sample.valueChanged')).toBeNear(0, 100);
  click([-0.3, 0.2, 0]);
  expect(stage.get('scan.valueChanged')).toBeNear(2500, 100);
  key('p');
  expect(layers()).toMatchObject([{ type: 'paint' }]);
  key('c');
  key('d');
  expect(layers()).toMatchObject([{ type: 'ellipse' }]);
  expect(layers()[0].focus[0]).toBeNear(2500, 100);
});

test('a transfer-function view edits the action that it is wired to, and Escape takes the drag back', () => {
  const triangle = { type: 'triangle', apex: 50, center: 50, width: 20, height: 5, threshold: 1 };
  const { stage, drag, press, moveTo, key, release } = stageOf({
    widgets: [
      item('transferView')('view', {
        width: 5.58,
        height: 2.33,
        textSize: 0.1,
        range: { value: [0, 100], gradient: [0, 10] },
      }),
    ],
    actions: [item('transferFunction')('tf', { function: { layers: [triangle] } })],
    connections: wires('view.functionChanged > tf.function'),
  });
  // The plot is 5 by 2, after margins of 4.8 and 2.3 text sizes at the left and below.
  const at = (value: number, gradient: number) => [-2.31 + value / 20, -0.935 + gradient / 5, 0];
  const layer = () => stage.get('tf.functionChanged').layers[0];
  drag(at(50, 0), at(70, 3));
  drag(at(80, 5), at(85, 5));
  expect(layer()).toEqual({ ...triangle, apex: 70, center: 70, width: 30 });
  press(at(70, 5));
  moveTo(at(60, 10));
  expect(layer()).toMatchObject({ center: 60, height: 10, width: 60 });
  key('Escape');
  release();
  expect(layer()).toMatchObject({ center: 70, height: 5 });
  drag(at(70, 3.5), at(70, 1), 'shift+left');
  expect(layer().opacity).toBeNear(0.75 ** 3, 1e-3);
  stage.set('view.tool', 'paint');
  drag(at(10, 5), at(20, 5));
  expect(stage.get('tf.functionChanged').layers[1].strokes[0].path).toEqual([10, 5, 20, 5]);
});
