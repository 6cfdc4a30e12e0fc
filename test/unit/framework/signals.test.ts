import { expect, test } from 'vitest';
import { Lifetime } from '../../../shared/base/lifetime';
import { connectionCount, Emitter } from '../../../shared/base/signal';
import { frame, item, node, stageOf, wires } from '../stage-of';

test('slots get every argument, by priority and then in the order of connection', () => {
  const [signal, heard] = [new Emitter(), []];
  for (const [name, priority] of [
    ['a', 0],
    ['b', 5],
    ['c', 0],
    ['d', -1],
    ['e', 5],
  ]) {
    signal.connect((...values) => heard.push(name + values.join('')), { priority });
  }
  signal.emit(1, 2, 3);
  expect(heard).toEqual(['b123', 'e123', 'a123', 'c123', 'd123']);
});

test('a slot that is removed during an emit is not called, and one that is added waits for the next', () => {
  const [signal, heard] = [new Emitter(), []];
  const stopFirst = signal.connect(() => {
    stopFirst();
    stopSecond();
    signal.connect(() => heard.push('late'));
  });
  const stopSecond = signal.connect(() => heard.push('second'));
  signal.emit();
  expect(heard).toEqual([]);
  signal.emit();
  expect(heard).toEqual(['late']);
});

test('a throwing slot is reported and does not stop the others', () => {
  const heard = [];
  const signal = new Emitter({ report: (error) => heard.push(error.message) });
  signal.connect(() => {
    throw new Error('broken');
  });
  signal.connect(() => heard.push('next'));
  signal.emit();
  expect(heard).toEqual(['broken', 'next']);
});

test.each(['sender', 'receiver'])('a connection ends with its %s', (end) => {
  const [before, lifetimes] = [connectionCount(), { sender: new Lifetime(), receiver: new Lifetime() }];
  const signal = new Emitter({ lifetime: lifetimes.sender });
  signal.connect(() => {}, { lifetime: lifetimes.receiver });
  expect([signal.hasListeners, connectionCount()]).toEqual([true, before + 1]);
  lifetimes[end].dispose();
  expect([signal.hasListeners, connectionCount()]).toEqual([false, before]);
});

test('a two-way link settles, even through turned and scaled spaces', () => {
  const { stage, drag, record, positionOf } = stageOf({
    widgets: [
      frame('rig', { rotation: [0.1, 0.2, 0.3, 0.9], scale: [3, 0.7, 1], visible: false }),
      node('a'),
      node('b', { parent: 'rig' }),
    ],
    connections: wires('a.pointChanged > b.position', 'b.pointChanged > a.position'),
  });
  const heard = record('a.pointChanged');
  drag('a', [1, 2, 0]);
  expect(heard).toHaveLength(1);
  expect(positionOf('b')).toBeNear([1, 2, 0]);
  stage.set('b.position', [-1, 0, 0]);
  expect(positionOf('a')).toBeNear([-1, 0, 0]);
});

test('a runaway loop is stopped and named, and the stage goes on working', () => {
  const { stage, problems, positionOf } = stageOf({
    widgets: [item('slider')('s', { max: 1e9 }), node('n')],
    actions: [item('mapping')('plusOne', { from: [0, 1], to: [1, 2], clamp: false })],
    connections: wires('s.valueChanged > plusOne.value', 'plusOne.valueChanged > s.value'),
  });
  stage.set('s.value', 5);
  expect(problems.splice(0)).toEqual([
    expect.stringContaining('s.valueChanged → plusOne.valueChanged → s.valueChanged'),
  ]);
  stage.set('n.position', [1, 0, 0]);
  expect(positionOf('n')).toEqual([1, 0, 0]);
});

test('wires of one signal go by their priority', () => {
  const { stage } = stageOf({
    widgets: [node('n')],
    actions: ['low', 'high', 'middle'].map((id) => item('output')(id)),
    connections: [
      ['low', -1],
      ['high', 9],
      ['middle', undefined],
    ].map(([id, priority]) => ({ from: 'n.pointChanged', to: `${id}.value`, priority })),
  });
  const names = [];
  stage.output.connect((name) => names.push(name));
  stage.set('n.position', [1, 0, 0]);
  expect(names).toEqual(['high', 'middle', 'low']);
});
