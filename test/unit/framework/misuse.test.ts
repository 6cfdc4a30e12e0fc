import { expect, test } from 'vitest';
import { defineWidget } from '../../../shared/kinds/common/define-widget';
import { createStage } from '../../../shared/kinds/create-stage';
import { group, item, node, stageOf } from '../stage-of';

test('an array or object that the caller goes on changing is copied', () => {
  const { stage, record } = stageOf({ widgets: [node('n')], actions: [item('distance')('d')] });
  stage.set('d.start', [0, 0, 0]);
  const [points, distances] = [record('n.pointChanged'), record('d.distanceChanged')];
  const [point, template] = [[0, 0, 0], node('')];
  for (const x of [1, 2, 3]) {
    [point[0], template.id] = [x, `copy${x}`];
    stage.widget('n').set({ position: point });
    stage.set('d.end', point);
    stage.add(template);
  }
  expect([points.map(([x]) => x), distances]).toEqual([
    [1, 2, 3],
    [1, 2, 3],
  ]);
  expect(stage.toJSON().widgets.map(({ id }) => id)).toEqual(['n', 'copy1', 'copy2', 'copy3']);
});

test.for([
  [{ parent: 'child' }, 'inside itself'],
  [{ parent: 'top' }, 'inside itself'],
  [{ parent: 'nobody' }, 'no "nobody"'],
  [{ parent: 'clip' }, 'no "clip"'],
  [{ bindings: [{ input: 'left', behavior: 'mvoe' }] }, 'Did you mean "move"?'],
] as const)('setting %j is refused, and changes nothing', ([changes, message]) => {
  const { stage } = stageOf({
    widgets: [group('top'), node('child', { parent: 'top' })],
    actions: [item('clipPlane')('clip')],
  });
  expect(() => stage.widget('top').set(changes)).toThrow(message);
  expect(stage.item('top').data).toEqual(group('top'));
});

test('a value that the caller is given and changes reaches the stage only through set', () => {
  const { stage, record } = stageOf({ widgets: [node('n')], actions: [item('transferFunction')('t')] });
  stage.on('t.functionChanged', (fn) => fn.layers.pop());
  const [heard, fn] = [record('t.functionChanged'), stage.get('t.functionChanged')];
  fn.layers.push({ type: 'curves' });
  expect(stage.get('t.functionChanged')).toEqual({ layers: [] });
  stage.set('t.function', fn);
  expect(heard).toEqual([{ layers: [{ type: 'curves' }] }]);
  expect(() => (stage.widget('n').props.position[0] = 5)).toThrow('read only');
});

const loop = {};
Object.assign(loop, { loop });

test.for([
  ['on', ['n.pointChanged'], 'must be a function'],
  ['on', [() => {}], '"id.name", not as this function'],
  ['get', ['n'], '"id.name", not as "n"'],
  ['set', [undefined, 1], '"id.name", not as nothing'],
  ['set', ['n.position', loop], 'not this object'],
  ['set', ['n.position', 1n], 'not this bigint'],
  ['connect', ['n.pointChanged'], '"id.name", not as nothing'],
  ['widget', [], 'no "undefined"'],
  ['add', [], 'takes an item'],
  ['add', [node('m'), 'widget'], 'widgets, actions'],
  ['add', [{ id: 'm' }], 'no kind'],
  ['add', [{ type: 'node' }], 'id'],
] as const)('%s with wrong arguments says what it wants (%#)', ([method, words, message]) => {
  const { stage } = stageOf({ widgets: [node('n')] });
  expect(() => stage[method](...words)).toThrow(
    expect.objectContaining({ name: 'InputError', message: expect.stringContaining(message) }),
  );
  expect(stage.toJSON().widgets).toEqual([node('n')]);
});

test('a deleted widget has no hold on a new one of its name', () => {
  const { stage } = stageOf({ widgets: [group('g'), node('n')] });
  const former = stage.widget('g');
  former.delete();
  stage.add(group('g'));
  former.delete();
  expect(stage.find('g')).toBeDefined();
  expect(() => (stage.widget('n').parent = former)).toThrow('cannot hold');
});

test('a kind that throws is reported, and the other widgets go on', () => {
  const fail = (what: string) => {
    throw new Error(what);
  };
  const faulty = defineWidget({
    type: 'faulty',
    description: '',
    parts: () => fail('parts'),
    signals: { x: { type: 'number', read: ({ position }) => (position.x > 0 ? fail('read') : 0) } },
  });
  const widgets = [item('faulty')('f'), node('n', { parent: 'f' })];
  const { stage, drag, record, problems } = stageOf({ widgets }, { kinds: [faulty] });
  const [, points] = [record('f.x'), record('n.pointChanged')];
  drag('n', [0, 1, 0]);
  stage.set('f.position', [1, 0, 0]);
  expect(points).toBeNear([
    [0, 1, 0],
    [1, 1, 0],
  ]);
  expect(new Set(problems.splice(0))).toEqual(new Set(['parts', 'read']));
});

test('a child that is stored outside its content surface stands at its rim', () => {
  const surface = item('contentSurface')('s', { width: 2, height: 4 });
  const { positionOf } = stageOf({ widgets: [surface, node('n', { parent: 's', position: [4, -4, 4] })] });
  expect(positionOf('n')).toBeNear([1, -2, 0]);
});

test('a disposed stage still gives the scene as it was left', () => {
  const stage = createStage();
  stage.add(node('n')).set({ radius: 2 });
  stage.dispose();
  expect(stage.toJSON().widgets).toEqual([node('n', { radius: 2 })]);
});
