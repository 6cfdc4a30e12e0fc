import fc from 'fast-check';
import { expect, test } from 'vitest';
import { defineAction, field } from '../../../shared/core';
import { inDependencyOrder } from '../../../shared/stage/graph/dependency-order';
import { listenToAll } from '../../../shared/stage/input/replay';
import { loopWarningFor } from '../../../shared/stage/loop-warning';
import { frame, group, item, node, stageOf, wires } from '../stage-of';

let evaluations = 0;

/** `value = (a + 2b + offset) mod 1000`, with 0 for an input that has no wire. */
const sum = defineAction({
  type: 'sum',
  description: '',
  fields: { offset: field.number(0) },
  inputs: { a: 'number', b: 'number' },
  signals: {
    valueChanged: {
      type: 'number',
      read({ inputs: { a = 0, b = 0 }, props }) {
        evaluations++;
        return (a + 2 * b + props.offset) % 1000;
      },
    },
  },
  slots: { offset: { type: 'number', receive: (action, offset) => action.set({ offset }) } },
});

test('a node that is wired to its own distance, by way of split and join, never leaves 0', () => {
  const { stage, record } = stageOf({
    widgets: [node('n')],
    actions: [item('split')('s'), item('join')('j'), item('distance')('d'), item('output')('out')],
    connections: wires(
      'n.pointChanged > d.start',
      'n.pointChanged > s.vector',
      ...['x', 'y', 'z'].map((axis) => `s.${axis}Changed > j.${axis}`),
      'j.vectorChanged > d.end',
      'd.distanceChanged > out.value',
    ),
  });
  const heard = record('d.distanceChanged');
  const joined = record('j.vectorChanged');
  stage.output.connect((_name, value) => heard.push(value));
  stage.set('n.position', [1, 2, 3]);
  expect([heard, joined]).toEqual([[], [[1, 2, 3]]]);
});

test('sixteen actions, each fed twice by the one before, are each evaluated once', () => {
  const ids = Array.from({ length: 17 }, (_, i) => `s${i}`);
  const { stage, record } = stageOf(
    {
      actions: ids.map((id) => item('sum')(id)),
      connections: ids
        .slice(1)
        .flatMap((id, i) => wires(`s${i}.valueChanged > ${id}.a`, `s${i}.valueChanged > ${id}.b`)),
    },
    { kinds: [sum] },
  );
  const heard = record('s16.valueChanged');
  evaluations = 0;
  stage.set('s0.offset', 1);
  expect([heard, evaluations]).toEqual([[3 ** 16 % 1000], 17]);
});

test('a chain of 10,000 actions settles', () => {
  const ids = Array.from({ length: 10_000 }, (_, i) => `s${i}`);
  const { stage } = stageOf(
    {
      actions: ids.map((id) => item('sum')(id)),
      connections: wires(...ids.slice(1).map((id, i) => `s${i}.valueChanged > ${id}.a`)),
    },
    { kinds: [sum] },
  );
  stage.set('s0.offset', 7);
  expect(stage.get('s9999.valueChanged')).toBe(7);
});

test('in random graphs, each signal is emitted once and with the value of a plain evaluator', () => {
  const feeder = fc.option(fc.nat(99));
  const graphs = fc.array(
    fc.record({ a: feeder, b: feeder, rank: fc.nat(99), priority: fc.integer({ min: -2, max: 2 }) }),
    {
      minLength: 2,
      maxLength: 25,
      size: 'max',
    },
  );
  const changes = fc.array(fc.array(fc.tuple(fc.nat(99), fc.nat(9)), { minLength: 1, maxLength: 3 }), {
    maxLength: 5,
  });
  fc.assert(
    fc.property(graphs, changes, (graph, batches) => {
      const feederOf = (i, input) => (i > 0 && graph[i][input] !== null ? graph[i][input] % i : undefined);
      // The order of the file has nothing to do with the order of the graph.
      const shuffled = [...graph.keys()].sort((i, j) => graph[i].rank - graph[j].rank);
      const { stage } = stageOf(
        {
          actions: shuffled.map((i) => item('sum')(`s${i}`)),
          connections: shuffled.flatMap((i) =>
            ['a', 'b']
              .filter((input) => feederOf(i, input) !== undefined)
              .map((input) => ({
                from: `s${feederOf(i, input)}.valueChanged`,
                to: `s${i}.${input}`,
                priority: graph[i].priority,
              })),
          ),
        },
        { kinds: [sum] },
      );
      const offsets = graph.map(() => 0);
      const evaluate = () =>
        offsets.reduce((values, offset, i) => {
          const [a, b] = ['a', 'b'].map((input) => values[feederOf(i, input)] ?? 0);
          return [...values, (a + 2 * b + offset) % 1000];
        }, []);
      const heard = [];
      for (const i of shuffled)
        stage.on(`s${i}.valueChanged`, (value) => heard.push([i, value]), { priority: -9 });

      for (const batch of batches) {
        const before = evaluate();
        heard.length = 0;
        stage.batch(() => {
          for (const [n, offset] of batch)
            stage.set(`s${n % graph.length}.offset`, (offsets[n % graph.length] = offset));
        });
        const changed = [...evaluate().entries()].filter(([i, value]) => value !== before[i]);
        expect(heard.toSorted(([i], [j]) => i - j)).toEqual(changed);
      }
    }),
  );
});

test('in random graphs with loops, the order puts every node after those that lead to it and not back', () => {
  const count = 12;
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(count - 1), fc.nat(count - 1)), { maxLength: 24 }), (edges) => {
      const nodes = [...Array(count).keys()];
      const leads = nodes.map((i) =>
        nodes.map((j) => i === j || edges.some(([from, to]) => from === i && to === j)),
      );
      for (const via of nodes)
        for (const i of nodes) for (const j of nodes) leads[i][j] ||= leads[i][via] && leads[via][j];
      const groups = inDependencyOrder(nodes, (i) =>
        edges.filter(([from]) => from === i).map(([, to]) => to),
      );
      const places = nodes.map((i) => groups.findIndex((members) => members.includes(i)));
      expect(groups.flat()).toHaveLength(count);
      for (const i of nodes)
        for (const j of nodes.filter((each) => leads[i][each]))
          expect(Math.sign(places[j] - places[i])).toBe(leads[j][i] ? 0 : 1);
    }),
  );
});

test('a child is placed after its parent, whichever wire comes first and whatever stands between', () => {
  const { stage, record } = stageOf({
    widgets: [node('goal'), group('rig'), node('child', { parent: 'rig' })],
    actions: [item('transformModel')('carry', { target: 'rig' })],
    connections: wires('goal.pointChanged > child.position', 'goal.pointChanged > carry.position'),
  });
  const heard = record('child.pointChanged');
  stage.set('goal.position', [1, 2, 3]);
  expect(heard).toEqual([[1, 2, 3]]);
});

test('a replay lists a signal, then all that follows from it, and then the next signal', () => {
  const { stage } = stageOf({
    widgets: [frame('f')],
    actions: [item('split')('s')],
    connections: wires('f.pointChanged > s.vector'),
  });
  const heard = [];
  listenToAll(stage, stage.lifetime, (name) => heard.push(name));
  stage.set('f.position', [0, 0, 1]);
  expect(heard).toEqual(['f.pointChanged', 's.zChanged', 'f.planeChanged', 'f.depthChanged']);
});

test('an item that reads another is evaluated after it, and only when that one changes', () => {
  const gap = defineAction({
    type: 'gap',
    description: '',
    fields: { to: field.reference('widgets') },
    inputs: { x: 'number' },
    sources: (action) => [action.find(action.props.to)],
    signals: {
      gapChanged: { type: 'number', read: (a) => a.find(a.props.to).position.x - (a.inputs.x ?? 0) },
    },
  });
  const { stage, record } = stageOf(
    {
      widgets: [node('a'), node('b'), node('c', { position: [9, 0, 0] })],
      actions: [item('split')('s'), item('gap')('gap', { to: 'b' }), item('output')('out')],
      connections: wires(
        'a.pointChanged > s.vector',
        's.xChanged > gap.x',
        'a.pointChanged > b.position',
        'gap.gapChanged > out.value',
      ),
    },
    { kinds: [gap] },
  );
  const heard = record('gap.gapChanged');
  let changes = 0;
  stage.output.connect((_name, value) => heard.push(value));
  stage.set('a.position', [2, 0, 0]);
  expect(heard).toEqual([]);
  stage.item('gap').set({ to: 'c' });
  stage.item('gap').didChange.connect(() => changes++);
  stage.set('b.position', [5, 0, 0]);
  stage.set('c.position', [3, 0, 0]);
  expect([heard, changes]).toEqual([[7, 7, 1, 1], 1]);
});

const runaway = {
  widgets: [group('rig'), node('child', { parent: 'rig', position: [1, 0, 0] }), node('follower')],
  actions: [item('output')('out')],
  connections: wires(
    'child.pointChanged > rig.position',
    'child.pointChanged > follower.position',
    'child.pointChanged > out.value',
  ),
};

test('a loop that does not settle changes nothing, tells no listener, and is named once for a drag', () => {
  const { stage, problems, record, press, moveTo, release } = stageOf(runaway);
  const before = stage.toJSON();
  const heard = record('child.pointChanged');
  stage.output.connect((_name, value) => heard.push(value));
  press('child');
  for (const x of [1.5, 2, 2.5]) moveTo([x, 0, 0]);
  release();
  expect([stage.toJSON(), heard]).toEqual([before, []]);
  expect(problems.splice(0)).toEqual([expect.stringContaining('from child.pointChanged to rig.position')]);
});

test('a loop that overflows a slot in a few rounds changes nothing either', () => {
  const { stage, problems } = stageOf({
    widgets: [frame('f')],
    actions: [item('split')('s'), item('mapping')('grow', { to: [0, 1e4], clamp: false })],
    connections: wires('f.sizeChanged > s.vector', 's.xChanged > grow.value', 'grow.valueChanged > f.width'),
  });
  stage.set('f.width', 3);
  expect(stage.item('f').props.width).toBe(2);
  expect(problems.splice(0)).toEqual([expect.stringContaining('does not settle')]);
});

test('a loop of inputs that is in the file is named, and the other wires work', () => {
  const { stage, problems } = stageOf(
    { actions: [item('sum')('up', { offset: 1 }), item('sum')('one', { offset: 5 }), item('sum')('two')] },
    { kinds: [sum] },
  );
  stage.edit((scene) => ({
    ...scene,
    connections: wires('up.valueChanged > up.a', 'one.valueChanged > two.a'),
  }));
  expect([stage.get('up.valueChanged'), stage.get('two.valueChanged')]).toEqual([1, 5]);
  expect(problems.splice(0)).toEqual([expect.stringContaining('up.valueChanged → up.valueChanged')]);
});

test.each([
  ['a child to its parent', 'child.pointChanged > rig.position', true],
  ['a child that lies on its parent to that parent', 'centered.pointChanged > rig.position', true],
  ['the way back of a two-way link', 'b.pointChanged > a.position', false],
  ['a child to its parent’s visibility', 'toggle.valueChanged > rig.visible', false],
  ['a parent to its child', 'rig.pointChanged > child.position', false],
])('drawing a wire from %s', (_name, wire, isWarnedOf) => {
  const { stage } = stageOf({
    widgets: [
      group('rig'),
      node('child', { parent: 'rig', position: [1, 0, 0] }),
      node('centered', { parent: 'rig' }),
      node('a'),
      node('b'),
    ],
    controls: [item('page')('page'), item('toggle')('toggle', { parent: 'page' })],
    connections: wires('a.pointChanged > b.position'),
  });
  const before = stage.toJSON();
  expect(loopWarningFor(stage, wires(wire)[0])).toEqual(
    isWarnedOf ? expect.stringContaining('does not settle') : undefined,
  );
  expect(stage.toJSON()).toEqual(before);
});
