import { expect, test } from 'vitest';
import { defineAction, field, validateScene } from '../../../shared/core';
import { History } from '../../../shared/document/history';
import { edge, item, node, sceneOf, stageOf, wires } from '../stage-of';

const eased = (wire: string, easing = 'linear') => ({ ...wires(wire)[0], duration: 1, easing });
const slider = (id: string) => item('slider')(id, { value: 0, max: 1000 });
const formula = (id: string, text: string) => item('formula')(id, { formula: text });

test('a slot that names its signal starts from that, and is not pulled back by what follows it', () => {
  const tank = defineAction({
    type: 'tank',
    description: 'Its slot and its signal have different names.',
    fields: { litres: field.number(4) },
    signals: { level: { type: 'number', read: ({ props }) => props.litres } },
    slots: { fill: { type: 'number', signal: 'level', receive: (action, litres) => action.set({ litres }) } },
  });
  const { stage } = stageOf(
    {
      actions: ['a', 'b'].map((id) => item('tank')(id)),
      connections: [eased('a.level > b.fill'), ...wires('b.level > a.fill')],
    },
    { kinds: [tank] },
  );
  stage.set('a.fill', 8);
  stage.advance(0.25);
  expect([stage.get('a.level'), stage.get('b.level')]).toEqual([8, 5]);
});

test('a link back into a local slot does not pull its leader back, also when it is wired on the way', () => {
  const { stage } = stageOf({
    widgets: [edge('a', { end: [1, 0, 0] }), edge('b', { end: [1, 0, 0] }), node('n')],
    connections: [eased('a.endChanged > b.end'), ...wires('b.endChanged > n.position')],
  });
  stage.set('a.end', [5, 0, 0]);
  stage.advance(0.25);
  stage.connect('n.pointChanged', 'a.localEnd');
  stage.advance(0.25);
  expect(['a.endChanged', 'b.endChanged', 'n.pointChanged'].map((port) => stage.get(port)[0])).toEqual([
    5, 3, 2,
  ]);
});

test('a slot that follows a moving value gathers speed smoothly, and does not swing past where that stops', () => {
  const { stage, record } = stageOf({
    widgets: [slider('a'), slider('b')],
    connections: [eased('a.valueChanged > b.value', 'smooth')],
  });
  const values = record('b.valueChanged');
  // The leader jumps, and then trembles. The follower must set off as it would for the jump alone.
  for (let frame = 0; frame < 6; frame++) {
    stage.set('a.value', 100 + (frame % 2) / 1000);
    stage.advance(1 / 60);
  }
  expect(values.at(-1)).toBeCloseTo(100 * (3 * 0.1 ** 2 - 2 * 0.1 ** 3), 0);
  stage.advance(1);
  expect([values.at(-1), values]).toEqual([100.001, values.toSorted((a, b) => a - b)]);
});

test.each([
  ['one wire', wires('more.valueChanged > a.value')[0], [1, 1]],
  ['two wires', eased('more.valueChanged > a.value'), undefined],
])('a loop with a duration on %s comes to rest and is named', (_, back, values) => {
  const { stage, problems } = stageOf({
    widgets: [slider('a'), slider('b')],
    actions: [formula('more', 'x > 0 ? x + 1 : 0')],
    connections: [eased('a.valueChanged > b.value'), ...wires('b.valueChanged > more.x'), back],
  });
  stage.set('a.value', 1);
  stage.advance(3);
  expect(problems.splice(0)).toEqual([
    expect.stringMatching(/does not settle.*a\.valueChanged → b\.valueChanged/),
  ]);
  expect(stage.isUnderWay).toBe(false);
  expect(['a', 'b'].map((id) => stage.get(`${id}.valueChanged`))).toEqual(values ?? [2, 1]);
});

test('a parent that is eased towards its own child does not run away', () => {
  const { stage, problems } = stageOf({
    widgets: [node('parent'), node('child', { parent: 'parent' })],
    connections: [eased('child.pointChanged > parent.position')],
  });
  stage.set('child.position', [1, 0, 0]);
  stage.advance(5);
  expect(problems.splice(0)).toEqual([expect.stringContaining('child.pointChanged')]);
  expect([stage.isUnderWay, stage.widget('parent').position.x < 0.01]).toEqual([false, true]);
});

test('an eased link that settles is no problem, and a trigger may start its own transition again', () => {
  const { stage } = stageOf({
    widgets: [slider('a'), item('slider')('b', { value: 0, max: 10 }), slider('swing')],
    actions: [
      formula('isHigh', 'x >= 1'),
      formula('isLow', 'x <= 0'),
      item('when')('top'),
      item('when')('bottom'),
    ],
    connections: [
      eased('a.valueChanged > b.value'),
      ...wires('b.valueChanged > a.value', 'swing.valueChanged > isHigh.x', 'swing.valueChanged > isLow.x'),
      ...wires('isHigh.valueChanged > top.condition', 'isLow.valueChanged > bottom.condition'),
      { ...eased('top.becameTrue > swing.value'), value: 0 },
      { ...eased('bottom.becameTrue > swing.value'), value: 1 },
    ],
  });
  stage.set('a.value', 10);
  stage.set('swing.value', 1);
  stage.advance(40.5);
  expect([stage.get('a.valueChanged'), stage.get('b.valueChanged')]).toEqual([10, 10]);
  expect(stage.get('swing.valueChanged')).toBeCloseTo(0.5, 6);
});

const door = item('states')('door', {
  states: [
    { name: 'shut', values: { 'n.radius': 1 } },
    { name: 'open', values: { 'n.radius': 2 } },
  ],
});

test.each(['pick.valueChanged > door.state', 'pick.indexChanged > door.index'])(
  '%s follows an undo and a redo',
  (wire) => {
    const { stage } = stageOf({
      widgets: [node('n')],
      controls: [item('choice')('pick', { options: ['shut', 'open'] })],
      actions: [door],
      connections: wires(wire),
    });
    const history = new History(stage);
    const shown = () => [stage.get('door.stateChanged'), stage.item('n').props.radius];
    history.change('Pick', () => stage.set('pick.index', 1));
    history.goTo(0);
    expect(shown()).toEqual(['shut', 1]);
    history.goTo(1);
    expect(shown()).toEqual(['open', 2]);

    // A cancelled gesture goes back to the state that it began in, whatever the choice says.
    stage.set('door.next');
    const gesture = stage.gesture('Pick');
    stage.set('pick.index', 0);
    gesture.cancel();
    expect(shown()).toEqual(['shut', 1]);
  },
);

test('validation finds a misspelt state in the value of a wire', () => {
  const problemsWith = (value: string, states = door) =>
    validateScene(
      sceneOf({
        widgets: [node('n')],
        actions: [states],
        connections: [{ from: 'n.clicked', to: 'door.state', value }],
      }),
    );
  expect(problemsWith('open')).toEqual([]);
  expect(problemsWith('opne')).toEqual([
    {
      path: 'connections[0].value',
      message: '"door" has no state "opne". Did you mean "open"?',
      severity: 'warning',
    },
  ]);
  expect(problemsWith('open', { ...door, states: [null] })[0].path).toBe('actions[0].states[0]');
});
