import { computed, effect, signal } from '@preact/signals-core';
import { createStage } from '../../../shared/core';
import { timeInTurns } from './turns';
import { sceneOf } from './widget-setting';

/** Each gives a function that sends a number down a chain of `x + 1`, and returns what a listener hears at its end. */
function formulaChain(count: number) {
  const actions = Array.from({ length: count }, (_, i) => ({
    id: `f${i}`,
    type: 'formula',
    formula: 'x + 1',
  }));
  const connections = actions.slice(1).map(({ id }, i) => ({ from: `f${i}.valueChanged`, to: `${id}.x` }));
  const stage = createStage(sceneOf([], { actions, connections }));
  let heard;
  stage.on(`f${count - 1}.valueChanged`, (value) => (heard = value));
  return (x: number) => {
    stage.set('f0.x', x);
    return heard;
  };
}

function signalChain(count: number) {
  const source = signal(0);
  let last = source;
  for (let i = 0; i < count; i++) {
    const x = last;
    last = computed(() => x.value + 1);
  }
  let heard;
  effect(() => void (heard = last.value));
  return (x: number) => {
    source.value = x;
    return heard;
  };
}

function checkedChange(makeChain, count: number) {
  const send = makeChain(count);
  let x = 0;
  return () => {
    const heard = send(++x);
    if (heard !== x + count) throw new Error(`${makeChain.name} gave ${heard} in place of ${x + count}.`);
  };
}

/** One change through a chain of formulas, and through a chain of Preact's computed signals. */
export function graph() {
  return timeInTurns({
    ours: checkedChange(formulaChain, 1000),
    signals: checkedChange(signalChain, 1000),
    oursTenfold: checkedChange(formulaChain, 10_000),
  });
}
