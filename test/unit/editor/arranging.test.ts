import { describe, expect, test } from 'vitest';
import { idForFile } from '../../../src-renderer/editor/core/files/id-for-file';
import { rename } from '../../../src-renderer/editor/core/scene/arrange';
import { controlPlaces } from '../../../src-renderer/editor/core/scene/controls';
import { setField, setLimits } from '../../../src-renderer/editor/features/inspector/set-field';
import {
  dropBelowRows,
  dropOnRow,
  dropSideFor,
} from '../../../src-renderer/editor/features/outliner/row-drop';
import { readNumberEdit } from '../../../src-renderer/editor/ui/number-text';
import { withEntryMoved } from '../../../src-renderer/editor/ui/reorder';
import { group, item, node } from '../stage-of';
import { TestEditor } from './test-editor';

const at = (id: string, x: number, more = {}) => node(id, { position: [x, 0, 0], ...more });
const row = () => new TestEditor({ widgets: [at('a', -4), at('b', 0), at('c', 4)] });
const panel = () =>
  new TestEditor({
    controls: [
      { id: 'page', type: 'page' },
      ...['go', 'stop'].map((id, i) => ({
        id,
        type: 'button',
        parent: 'page',
        offset: [100, 100 + 100 * i],
      })),
    ],
  });
const cornerOf = (editor, id) => {
  const { rect } = controlPlaces(editor).find(({ control }) => control.id === id);
  return [rect.x, rect.y];
};

describe('Alt+drag', () => {
  test('drags copies of the selection with their wires, as one undo step', async () => {
    const editor = new TestEditor({
      widgets: [at('a', -4), at('b', 0)],
      connections: [{ from: 'a.clicked', to: 'b.visible', value: false }],
    });
    const before = editor.stage.scene;
    editor.select('a', 'b').drag('a', [-4, 2, 0], 'alt+left');
    expect([editor.steps, editor.selected]).toEqual([['Duplicate 2 items'], ['a2', 'b2']]);
    expect(['a', 'b2'].flatMap((id) => editor.stored(id).position)).toBeNear([-4, 0, 0, 0, 2, 0]);
    expect(editor.wires).toContain('a2.clicked > b2.visible');
    await editor.press('Mod+Z');
    expect(editor.stage.scene).toEqual(before);
    await editor.press('Mod+Y');
    expect(editor.positionOf('a2')).toBeNear([-4, 2, 0]);
  });

  test('Escape leaves no copy, and keeps the selection and what could be redone', async () => {
    const editor = row();
    editor.drag('c', [4, 1, 0]);
    await editor.press('Mod+Z');
    editor.pointerDown('a', 'alt+left');
    editor.pointerMove([-4, 2, 0]);
    expect(editor.ids()).toContain('a2');
    await editor.press('Escape');
    editor.pointerUp();
    expect([editor.ids(), editor.selected, editor.isUnsaved]).toEqual([['a', 'b', 'c'], ['a'], false]);
    expect([editor.steps, editor.sceneStore.getState().structure.widgets.length]).toEqual([['Move c'], 3]);
  });

  test("a click copies nothing, and the gizmo's arrow keeps the copy on its axis", () => {
    const editor = row();
    editor.click('b', 'alt+left');
    expect([editor.steps, editor.selected]).toEqual([[], ['b']]);
    editor.drag([400, 240], [430, 140], 'alt+left');
    expect([...editor.positionOf('b'), ...editor.positionOf('b2')]).toBeNear([0, 0, 0, 0, 2, 0]);
  });

  test('copies a control, and can be cancelled', async () => {
    const editor = panel();
    editor.drag([120, 112], [270, 412], 'alt+left');
    expect([cornerOf(editor, 'go'), cornerOf(editor, 'go2'), editor.steps]).toEqual([
      [100, 100],
      [250, 400],
      ['Duplicate go'],
    ]);
    editor.pointerDown([120, 112], 'alt+left');
    editor.pointerMove([200, 300]);
    await editor.press('Escape');
    expect([editor.ids('controls'), editor.steps.length]).toEqual([['page', 'go', 'stop', 'go2'], 1]);
  });
});

describe('a copy', () => {
  test('goes to the next free place beside its original, in the same undo step', async () => {
    const editor = row().select('b');
    await editor.press('Mod+C', 'Mod+D', 'Mod+V', 'Mod+V');
    expect(['b', 'b2', 'b3', 'b4'].map((id) => editor.positionOf(id))).toEqual(
      [0, 1, 2, 3].map((x) => [x, 0, 0]),
    );
    expect(editor.steps).toEqual(['Duplicate b', 'Paste', 'Paste']);
  });

  test('stays on its original if that is asked for', async () => {
    const editor = row().select('c');
    await editor.press('Mod+Shift+D');
    expect(editor.positionOf('c2')).toEqual([4, 0, 0]);
  });

  test('stays in place if nothing is there to hide it', async () => {
    const editor = row().select('b');
    await editor.press('Mod+X', 'Mod+V', 'Mod+C');
    editor.drag('b', [0, 3, 0]);
    await editor.press('Mod+V');
    expect(editor.positionOf('b2')).toEqual([0, 0, 0]);
  });

  test('of a group moves as a whole, and one of a control moves down and right', async () => {
    const editor = new TestEditor({ widgets: [group('g'), at('a', 2, { parent: 'g' })] }).select('g');
    await editor.press('Mod+D');
    expect([editor.positionOf('a2'), editor.stored('a2').position]).toEqual([
      [3, 0, 0],
      [2, 0, 0],
    ]);
    const controls = panel().select('go');
    await controls.press('Mod+D');
    expect(cornerOf(controls, 'go2')).toEqual([112, 112]);
  });
});

test.each(['ctrl+left', 'meta+left'])('%s adds to the selection and takes out of it', (input) => {
  const editor = row();
  for (const id of ['a', 'c', 'b', 'c']) editor.click(id, input);
  editor.click([0, 4, 0], input);
  expect([editor.selected, editor.steps]).toEqual([['a', 'b'], []]);
  const controls = panel();
  for (const y of [112, 212]) controls.click([120, y], input);
  expect(controls.selected).toEqual(['go', 'stop']);
});

test('a widget with a binding for Ctrl is added by a click, and still obeys it in a drag', () => {
  const editor = new TestEditor({
    widgets: [at('a', -4), at('b', 0, { bindings: [{ input: 'ctrl+left', behavior: 'move' }] })],
  }).select('a');
  editor.click('b', 'ctrl+left');
  expect(editor.selected).toEqual(['a', 'b']);
  editor.drag('b', [0, 2, 0], 'ctrl+left');
  expect([editor.selected, editor.steps]).toEqual([['a', 'b'], ['Move b']]);
});

describe('rows of the outliner', () => {
  const nested = () =>
    new TestEditor({
      widgets: [at('a', -4), group('g', { position: [0, 1, 0] }), at('in', 0, { parent: 'g' }), at('b', 4)],
      actions: [item('timer')('timer')],
    });

  test('move among their siblings by keyboard, and stop at the end', async () => {
    const editor = nested().select('b');
    const live = editor.stage.item('g');
    await editor.press('Alt+ArrowUp', 'Alt+ArrowUp', 'Alt+ArrowUp');
    expect([editor.ids(), editor.steps]).toEqual([
      ['b', 'a', 'in', 'g'],
      ['Move b up', 'Move b up'],
    ]);
    await editor.select('a', 'b').press('Alt+ArrowDown');
    expect(editor.ids().filter((id) => id !== 'in')).toEqual(['g', 'b', 'a']);
    editor.history.goTo(0);
    expect([editor.ids(), editor.selected, editor.stage.item('g')]).toEqual([
      ['a', 'g', 'in', 'b'],
      ['a', 'b'],
      live,
    ]);
  });

  test('dropped beside a row take its parent and keep their place in the world, in one step', () => {
    const editor = nested().select('b');
    dropOnRow(editor, editor.stage.item('in'), 'before');
    expect([editor.ids(), editor.stored('b').parent, editor.positionOf('b')]).toEqual([
      ['a', 'g', 'b', 'in'],
      'g',
      [4, 0, 0],
    ]);
    dropBelowRows(editor.select('a'));
    expect([editor.ids(), editor.steps]).toEqual([
      ['g', 'a', 'b', 'in'],
      ['Move b before in', 'Move a after g'],
    ]);
  });

  test('cannot be dropped into themselves or among another sort', () => {
    const editor = nested().select('g');
    const sideOn = (id, height) => dropSideFor(editor, editor.stage.item(id), height, false);
    expect([0.1, 0.5, 0.9].map((height) => sideOn('a', height))).toEqual(['before', 'into', 'after']);
    expect(['g', 'in', 'timer'].map((id) => sideOn(id, 0.1))).toEqual([undefined, undefined, undefined]);
  });
});

describe('the inspector', () => {
  test('changes each of several items from its own value, also where one is wired to the next', () => {
    const editor = new TestEditor({
      widgets: [item('slider')('s', { value: 0.25 }), item('slider')('t', { value: 0.25 })],
      connections: [{ from: 's.valueChanged', to: 't.value' }],
    }).select('s', 't');
    setField(editor, editor.selection.items, 'value', readNumberEdit('+=0.1'));
    expect([editor.stored('s').value, editor.stored('t').value]).toEqual([0.35, 0.35]);
  });

  test.each([
    ['slider', 'value'],
    ['dial', 'angle'],
  ])("keeps a %s's value within its limits", (type, name) => {
    const editor = new TestEditor({ widgets: [item(type)('s', { min: 0, max: 10 })] }).select('s');
    editor.setField(name, 50);
    expect(editor.stored('s')[name]).toBe(10);
    setLimits(editor, editor.selection.items, ['min', 'max'], () => [30, 20]);
    expect([editor.stored('s')[name], editor.steps.length]).toEqual([20, 2]);
  });

  test("moves a curve's tangents with its points", () => {
    const tangent = { before: [0, 1, 0], after: [0, -1, 0] };
    const points = [0, 1, 2].map((x) => [x, 0, 0]);
    const editor = new TestEditor({ widgets: [item('curve')('c', { points, tangents: [tangent] })] }).select(
      'c',
    );
    setField(editor, editor.selection.items, 'points', (former) => withEntryMoved(former, 0, 2));
    expect(editor.stored('c').tangents).toEqual([null, null, tangent]);
  });
});

test('a States action shows the same state after it is renamed, and after that is undone', async () => {
  const states = [1, 2].map((y) => ({ name: `At ${y}`, values: { 'lid.position': [0, y, 0] } }));
  const editor = new TestEditor({
    widgets: [node('lid')],
    actions: [item('states')('box', { states, duration: 1 })],
  });
  editor.stage.set('box.next');
  editor.stage.advance(2);
  rename(editor, 'box', 'chest');
  expect([editor.stage.get('chest.stateChanged'), editor.positionOf('lid')]).toEqual(['At 2', [0, 2, 0]]);
  await editor.press('Mod+Z');
  expect([editor.stage.get('box.stateChanged'), editor.positionOf('lid')]).toEqual(['At 2', [0, 2, 0]]);
  expect(editor.stored('lid').position).toBeUndefined();
});

test.each([
  ['torso.nii.gz', 'torso'],
  ['arm v1.2.glb', 'arm v1.2'],
  ['bracket.3mf', 'bracket'],
  ['Schädel', 'Schädel'],
  ['1.2.840.113619.dcm', undefined],
])('the file “%s” gives the id %s', (name, id) => {
  expect(idForFile(name)).toBe(id);
});
