import { expect, test } from 'vitest';
import { Emitter, Lifetime } from '../../../shared/core';
import { item, stageOf } from '../stage-of';

test.each([
  [true, [2]],
  [false, [2, 1]],
])('with latestOnly %s, a listener behind one that emits anew hears %j', (latestOnly, expected) => {
  const emitter = new Emitter<[number]>({ latestOnly });
  const heard = [];
  emitter.connect((value) => value === 1 && emitter.emit(2));
  emitter.connect((value) => heard.push(value));
  emitter.emit(1);
  expect(heard).toEqual(expected);
});

test('a value that one listener has corrected reaches no later listener', () => {
  const { stage, record } = stageOf({ widgets: [item('slider')('level')] });
  stage.on('level.valueChanged', (value) => value > 0.8 && stage.set('level.value', 0.8));
  const heard = record('level.valueChanged');
  stage.set('level.value', 1);
  expect(heard).toEqual([0.8]);
});

test('a lifetime ends the newest thing first, while what it rests on is still there', () => {
  const lifetime = new Lifetime();
  const ended = [];
  for (const name of ['renderer', 'texture', 'material']) lifetime.add(() => ended.push(name));
  lifetime.dispose();
  expect(ended).toEqual(['material', 'texture', 'renderer']);
});
