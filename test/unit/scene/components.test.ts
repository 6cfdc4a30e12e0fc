import { expect, test } from 'vitest';
import {
  detached,
  piecesFor,
  withComponent,
  withoutComponent,
  withOverridesPushed,
} from '../../../shared/document/components';
import { builtInKinds } from '../../../shared/kinds/built-in-kinds';
import { createStage } from '../../../shared/kinds/create-stage';
import { withFields } from '../../../shared/document/edits';
import { excerptOf, withExcerpt } from '../../../shared/document/excerpts';
import { edge, group, item, moving, node, sceneOf, stageOf, wires } from '../stage-of';

const onTrack = { parent: 'one', ...moving({ type: 'widget', widget: 'track' }) };
const outside = (prefix = '') => ({
  id: 'range',
  properties: [],
  signals: [{ name: 'lowChanged', inner: `${prefix}low.fractionChanged` }],
  slots: [{ name: 'low', inner: `${prefix}low.fraction` }],
});

function twoRanges() {
  const user = stageOf({
    widgets: [
      group('one'),
      edge('track', { parent: 'one', ends: 'none' }),
      node('low', { ...onTrack, position: [-1, 0, 0] }),
      node('high', { ...onTrack, position: [1, 0, 0] }),
      node('middle', { parent: 'one' }),
    ],
    actions: [item('distance')('span'), item('cropBox')('crop')],
    connections: wires(
      'low.pointChanged > span.start',
      'high.pointChanged > span.end',
      'span.midpointChanged > middle.position',
      'low.fractionChanged > crop.xLow',
    ),
  });
  const { stage } = user;
  stage.edit((scene) =>
    withComponent(scene, 'one', piecesFor(scene, ['one'], stage.kinds), outside(), stage.kinds),
  );
  stage.add({ id: 'two', type: 'component:range', position: [0, 2, 0] });
  return { ...user, piece: (id: string, name: string) => stage.item(id).pieces.items.get(name) };
}

test('instances work apart, with their bindings, inner wires and the wire that left the selection', () => {
  const { stage, drag, piece } = twoRanges();
  expect(stage.items.map(({ id }) => id).sort()).toEqual(['crop', 'one', 'two']);
  drag([-1, 0, 0], [-0.5, 1, 0]);
  expect([stage.item('crop').inputs.xLow, stage.get('two.lowChanged')]).toEqual([0.25, 0]);
  expect(piece('one', 'middle').position.toArray()).toEqual([0.25, 0, 0]);
  stage.set('one.low', 0);
  expect(stage.item('one').data.overrides).toBeUndefined();
});

test('instances follow an edit of the definition and keep their overrides', () => {
  const { stage, piece } = twoRanges();
  stage.set('two.low', 0.5);
  stage.edit((scene) =>
    withFields(detached(scene, stage.item('one').data, stage.kinds), 'one/low', { radius: 0.3 }),
  );
  expect(stage.scene.connections).toContainEqual({ from: 'one/low.fractionChanged', to: 'crop.xLow' });
  stage.edit((scene) =>
    withComponent(scene, 'one', piecesFor(scene, ['one'], stage.kinds), outside('one/'), stage.kinds),
  );
  expect([piece('two', 'low').props.radius, stage.get('two.lowChanged')]).toEqual([0.3, 0.5]);
  stage.edit((scene) => withOverridesPushed(scene, stage.item('two').data, stage.kinds));
  expect([stage.get('one.lowChanged'), stage.item('crop').inputs.xLow]).toEqual([0.5, 0.5]);
});

test('overrides go with the piece that they are for', () => {
  const { stage, piece } = twoRanges();
  piece('two', 'high').set({ color: '#ff0000' });
  piece('two', 'low').set({ radius: 0.3 });
  stage.edit((scene) => detached(scene, stage.item('one').data, stage.kinds));
  stage.item('one/high').delete();
  stage.edit((scene) =>
    withComponent(scene, 'one', piecesFor(scene, ['one'], stage.kinds), outside('one/'), stage.kinds),
  );
  expect(stage.item('two').data.overrides).toEqual({ 'low.radius': 0.3 });
});

test('a pasted instance brings its definition, under another name if a different one has its own', () => {
  const { stage } = twoRanges();
  const excerpt = excerptOf(stage.scene, ['two']);
  expect(withExcerpt(stage.scene, excerpt, stage.kinds).scene.components).toHaveLength(1);
  const other = createStage(sceneOf({ components: [{ id: 'range', widgets: [node('n')] }] }));
  other.edit((scene) => withExcerpt(scene, excerpt, other.kinds).scene);
  expect([other.item('two').data.type, other.get('two.lowChanged')]).toEqual(['component:range2', 0]);
  expect(withExcerpt(other.scene, excerpt, other.kinds).scene.components).toHaveLength(2);
  expect(() => withoutComponent(other.scene, 'range2')).toThrow('"range2" is still used by "two".');
});

test('a chain of actions between the chosen widgets comes along, unless it leads elsewhere too', () => {
  const scene = sceneOf({
    widgets: [node('a'), item('slider')('s'), item('slider')('other')],
    actions: ['first', 'second', 'ping', 'pong'].map((id) => item('mapping')(id)),
    connections: wires(
      'a.fractionChanged > first.value',
      'first.valueChanged > second.value',
      'second.valueChanged > s.value',
      'ping.valueChanged > pong.value',
      'pong.valueChanged > ping.value',
    ),
  });
  expect([...piecesFor(scene, ['a', 's'], builtInKinds)]).toEqual(['a', 's', 'first', 'second']);
  const leaking = {
    ...scene,
    connections: [...scene.connections, ...wires('first.valueChanged > other.value')],
  };
  expect([...piecesFor(leaking, ['a', 's'], builtInKinds)]).toEqual(['a', 's']);
});
