import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../shared/base/input-error';
import { builtInKinds } from '../../../shared/kinds/built-in-kinds';
import { detached, piecesFor, withComponent, withOverridesPushed } from '../../../shared/document/components';
import { createStage } from '../../../shared/kinds/create-stage';
import {
  idsIn,
  namer,
  renamed,
  withConnection,
  withItem,
  withoutConnections,
  withoutItems,
} from '../../../shared/document/edits';
import { excerptOf, withExcerpt } from '../../../shared/document/excerpts';
import { History } from '../../../shared/document/history';
import { writeScene } from '../../../shared/document/write-scene';
import { frame, group, item, node, stageOf, wires } from '../stage-of';

const start = {
  widgets: [
    group('rig', { scale: [2, 1, 1] }),
    node('a', { parent: 'rig' }),
    node('b', { position: [2, 1, 0] }),
    frame('f'),
    item('slider')('s', { position: [0, -2, 0] }),
  ],
  actions: [item('clipPlane')('clip'), item('distance')('d')],
  connections: wires(
    'f.planeChanged > clip.plane',
    'a.pointChanged > d.start',
    'b.pointChanged > d.end',
    's.valueChanged > f.depth',
  ),
};

const pick = (list, n: number) => list[n % list.length];

/** Each takes the user, and two numbers to choose by. Those that give a scene are edits of the document. */
const edits = {
  add({ stage }, n) {
    const { list, type } = pick(
      ['widgets', 'actions', 'controls'].flatMap((each) => stage.kinds.of(each)),
      n,
    );
    return withItem(stage.scene, list, { id: namer(idsIn(stage.scene))('new'), type });
  },
  remove: ({ stage }, n) => withoutItems(stage.scene, [pick(stage.items, n).id], stage.kinds),
  rename: ({ stage }, n, m) => renamed(stage.scene, pick(stage.items, n).id, `name.${m % 5}`, stage.kinds),
  duplicate: ({ stage }, n, m) =>
    withExcerpt(
      stage.scene,
      excerptOf(stage.scene, [pick(stage.items, n).id, pick(stage.items, m).id]),
      stage.kinds,
    ).scene,
  wire({ stage }, n, m) {
    const ports = (end) =>
      stage.items.flatMap(({ id, kind }) =>
        Object.entries(kind[end]).map(([name, { type }]) => ({ port: `${id}.${name}`, type })),
      );
    const from = pick(ports('signals'), n);
    const to =
      from &&
      pick(
        ports('slots').filter(({ type }) => type === from.type),
        m,
      );
    // Which of several wires into one input spoke last is no part of the document.
    return to && !stage.scene.connections.some((wire) => wire.to === to.port)
      ? withConnection(stage.scene, { from: from.port, to: to.port })
      : stage.scene;
  },
  unwire: ({ stage }, n) =>
    withoutConnections(stage.scene, [pick(stage.scene.connections, n)].filter(Boolean)),
  component({ stage }, n) {
    const holder = pick(
      stage.scene.widgets.filter(({ type }) => type === 'group'),
      n,
    );
    const outside = { id: `part${n % 2}`, properties: [], signals: [], slots: [] };
    return (
      holder &&
      withComponent(
        stage.scene,
        holder.id,
        piecesFor(stage.scene, [holder.id], stage.kinds),
        outside,
        stage.kinds,
      )
    );
  },
  detach: ({ stage }, n) => detached(stage.scene, pick(stage.items, n).data, stage.kinds),
  push: ({ stage }, n) => withOverridesPushed(stage.scene, pick(stage.items, n).data, stage.kinds),
  reparent({ stage }, n, m) {
    const widgets = stage.scene.widgets.map(({ id }) => stage.widget(id));
    if (widgets.length > 0) pick(widgets, n).parent = pick([undefined, ...widgets], m);
  },
};

function stateOf(stage) {
  const describe = (each) => ({
    data: each.data,
    inputs: each.inputs,
    matrix: each.matrix?.elements.map((x) => Number(x.toFixed(6)) + 0),
    pieces: [...(each.pieces?.items.values() ?? [])].map(describe).sort(byId),
  });
  const byId = (a, b) => a.data.id.localeCompare(b.data.id);
  return JSON.parse(
    JSON.stringify(stage.items.map(describe).sort(byId), (_key, x) =>
      typeof x === 'number' ? Number(x.toFixed(6)) + 0 : x,
    ),
  );
}

test('after any run of edits, undo, redo, saving and a fresh stage all agree', () => {
  const step = fc.tuple(
    fc.constantFrom(...Object.keys(edits), 'drag', 'drag', 'drag', 'undo'),
    fc.nat(999),
    fc.nat(999),
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 30, size: 'max' }), (steps) => {
      const user = stageOf(start);
      const [{ stage }, history] = [user, new History(user.stage)];
      const first = writeScene(stage.toJSON());
      for (const [name, n, m] of steps) {
        const widget = pick(stage.allWidgets(), n);
        if (name === 'undo') history.goTo(history.position - 1);
        else if (name === 'drag') user.drag(widget?.position.toArray() ?? [0, 0], [n % 800, m % 600]);
        else if (stage.items.length > 0) {
          try {
            history.edit(name, () => edits[name](user, n, m));
          } catch (error) {
            if (!(error instanceof InputError)) throw error;
          }
        }
      }
      // Random wires may form loops or carry values that a slot refuses.
      user.problems.length = 0;
      const [last, position] = [writeScene(stage.toJSON()), history.position];
      expect(writeScene(createStage(last).toJSON())).toBe(last);
      expect(stateOf(stage)).toEqual(stateOf(createStage(last)));
      history.goTo(0);
      expect(writeScene(stage.toJSON())).toBe(first);
      expect(stateOf(stage)).toEqual(stateOf(createStage(first)));
      while (history.position < position) history.goTo(history.position + 1);
      expect(writeScene(stage.toJSON())).toBe(last);
      user.problems.length = 0;
    }),
    { numRuns: 400 },
  );
});

test('a drag is one step, with all that its wires changed, and leaves other items alone', () => {
  const user = stageOf(start);
  const [history, other] = [new History(user.stage), user.stage.item('b')];
  user.press('s');
  [0.2, 0.4, 1].forEach((x) => user.moveTo([x, -2, 0]));
  user.release();
  expect(history.steps.map(({ label, patches }) => [label, patches.map(({ after }) => after.id)])).toEqual([
    ['Move s', ['s', 'f']],
  ]);
  history.goTo(0);
  expect(user.stage.item('clip').inputs.plane.point).toEqual([0, 0, 0]);
  expect(user.stage.item('b')).toBe(other);
});

test('an edit that arrives in the middle of a drag, which is then taken back, leaves document and stage alike', () => {
  const { stage, press, moveTo, key } = stageOf(start);
  const history = new History(stage);
  press('b');
  moveTo([3, 1, 0]);
  history.edit('Add', (scene) => withItem(scene, 'widgets', node('late')));
  key('Escape');
  expect(stage.scene.widgets).toEqual([...start.widgets, node('late')]);
});

test('an edit that fails half-way changes nothing', () => {
  const { stage } = stageOf(start);
  const [history, before] = [new History(stage), writeScene(stage.toJSON())];
  const failing = () =>
    history.edit(
      'Try',
      (scene) => withoutItems(scene, ['b'], builtInKinds),
      () => stage.set('a.position', [1, 1, 1]),
      () => stage.item('none'),
    );
  expect(failing).toThrow('There is no "none".');
  expect([writeScene(stage.toJSON()), history.steps]).toEqual([before, []]);
});
