import { expect, test } from 'vitest';
import { edge, group, item, moving, node, stageOf, turn } from '../stage-of';

const on = (widget, stays = true) => moving({ type: 'widget', widget, ...(stays && { stays }) });
const railAndBead = (stays = true) => ({
  widgets: [edge('rail'), node('bead', { position: [0.5, 0, 0], ...on('rail', stays) })],
});

test('a bead keeps its fraction when its rail is moved or stretched, and that is saved', () => {
  const user = stageOf(railAndBead());
  const places = user.record('bead.pointChanged');
  user.drag([-0.5, 0, 0], [-0.5, 1, 0]);
  user.drag([1, 1, 0], [3, 1, 0]);
  expect(places).toEqual([
    [0.5, 1, 0],
    [2, 1, 0],
  ]);
  expect(user.stage.toJSON().widgets[1].position).toEqual([2, 1, 0]);
});

test('without `stays` it is left behind, as in scenes that were saved before', () => {
  const user = stageOf(railAndBead(false));
  user.drag([-0.5, 0, 0], [-0.5, 1, 0]);
  expect(user.positionOf('bead')).toEqual([0.5, 0, 0]);
});

test('Escape puts both back, and the bead still follows afterwards', () => {
  const user = stageOf(railAndBead());
  const before = user.stage.toJSON();
  user.press([1, 0, 0]);
  user.moveTo([0, 2, 0]);
  user.key('Escape');
  user.release();
  expect(user.stage.toJSON()).toEqual(before);
  user.stage.set('rail.position', [0, 0, 2]);
  expect(user.positionOf('bead')).toBeNear([0.5, 0, 2]);
});

test('opening a scene shows the bead on its guide and alters nothing; nor does a guide that is only played', () => {
  const widgets = [edge('rail'), node('bead', { position: [0.5, 2, 0], ...on('rail') })];
  const { stage, positionOf } = stageOf({ widgets });
  expect(positionOf('bead')).toBeNear([0.5, 0, 0]);
  stage.play.drive(() => stage.set('rail.position', [0, 0, 1]));
  expect(positionOf('bead')).toBeNear([0.5, 0, 1]);
  expect(stage.toJSON().widgets).toEqual(widgets);
});

test.each([
  ['surface', {}, [0.5, 0.25, 0]],
  ['polygon', {}, [0.5, -0.7, 0]],
  ['solidBox', {}, [0.5, 0.2, -0.1]],
  ['solidCylinder', {}, [0.24, 0.1, 0.32]],
  ['solidCone', {}, [0.12, 0, 0.16]],
  ['solidSphere', {}, [0.3, 0, 0.4]],
  ['solidRing', { radius: 1 }, [0.6, 0.8, 0]],
  ['solidArrow', {}, [0.9, 0, 0]],
  ['sphereRegion', {}, [0, 0.6, 0.8]],
  ['ellipseRegion', {}, [0.78, 0.64, 0]],
])('on a %s it keeps its place when an ancestor turns and grows', (type, fields, place) => {
  const guide = item(type)('guide', { parent: 'rig', ...fields });
  const { stage, positionOf } = stageOf({
    widgets: [group('rig'), guide, node('bead', { position: place, ...on('guide') })],
  });
  stage.widget('rig').set({ rotation: turn(0, 0, 90), scale: [2, 2, 2], position: [1, 0, 0] });
  expect(positionOf('bead')).toBeNear([1 - 2 * place[1], 2 * place[0], 2 * place[2]], 1e-8);
});

test('a chain of beads settles in one change, in any order in the file', () => {
  const widgets = [
    node('last', { position: [0, 0, 0], ...on('middle') }),
    edge('middle', on('first')),
    edge('first'),
  ];
  const user = stageOf({ widgets });
  const places = user.record('last.pointChanged');
  user.stage.set('first.position', [0, 2, 0]);
  expect(places).toEqual([[0, 2, 0]]);
});

test('a widget does not chase a guide that it carries, and is free once its guide is deleted', () => {
  const { stage, positionOf } = stageOf({
    widgets: [
      node('parent', on('child')),
      edge('child', { parent: 'parent', position: [0, 1, 0] }),
      ...railAndBead().widgets,
    ],
  });
  stage.item('rail').delete();
  stage.set('bead.position', [3, 3, 3]);
  expect([positionOf('parent'), positionOf('bead')]).toEqual([
    [0, 0, 0],
    [3, 3, 3],
  ]);
});

test('each instance of a component has its own bead on its own rail', () => {
  const components = [
    { id: 'fader', ...railAndBead(), signals: [{ name: 'bead', inner: 'bead.pointChanged' }] },
  ];
  const instance = item('component:fader');
  const user = stageOf({ components, widgets: [instance('a'), instance('b', { position: [0, 2, 0] })] });
  user.drag([1, 0, 0], [3, 0, 0]);
  expect([user.stage.get('a.bead'), user.stage.get('b.bead')]).toEqual([
    [2, 0, 0],
    [0.5, 2, 0],
  ]);
});
