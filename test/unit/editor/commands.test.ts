import { describe, expect, test, vi } from 'vitest';
import { allCommands } from '../../../src-renderer/editor/core/commands/command-table';
import { rename } from '../../../src-renderer/editor/core/scene/arrange';
import { canBeParent } from '../../../src-renderer/editor/features/inspector/set-field';
import { rowsOf } from '../../../src-renderer/editor/features/outliner/rows';
import { group, item, node, wires } from '../stage-of';
import { TestEditor } from './test-editor';

const at = (id: string, position: number[], more = {}) => node(id, { position, ...more });
const pair = () =>
  new TestEditor({
    widgets: [node('a'), at('b', [1, 0, 0])],
    connections: wires('a.scaleChanged > b.scale'),
  });

test('two editors side by side share nothing but the clipboard', async () => {
  const left = pair();
  const right = pair();
  left.drag('b', [3, 2, 0]);
  await right.select('a').press('Delete');
  right.setMode('preview');
  expect([left.ids(), left.selected, left.steps, left.isDesigning]).toEqual([
    ['a', 'b'],
    ['b'],
    ['Move b'],
    true,
  ]);
  expect([right.ids(), right.positionOf('b'), right.steps]).toEqual([['b'], [1, 0, 0], ['Delete a']]);
  await left.press('Mod+C', 'Mod+Z');
  await right.press('Mod+V');
  expect(right.positionOf('b2')).toBeNear([3, 2, 0]);
  expect([left.isUnsaved, right.isUnsaved]).toEqual([false, true]);
});

test('no two commands share an id', () => {
  const ids = allCommands(new TestEditor()).map(({ id }) => id);
  expect(ids.filter((id, i) => ids.indexOf(id) !== i)).toEqual([]);
});

describe('adding', () => {
  test('every kind that needs no file is added as one step, selected, and undone', async () => {
    const editor = new TestEditor();
    const kinds = ['widgets', 'actions', 'controls', 'registry'].flatMap((list) =>
      editor.stage.kinds.of(list),
    );
    for (const kind of kinds.filter(({ fields }) => !('source' in fields))) {
      await allCommands(editor)
        .find(({ id }) => id === `add.${kind.list}.${kind.type}`)
        .run(editor);
      expect([editor.selection.last.kind, editor.history.position]).toEqual([kind, 1]);
      await editor.press('Mod+Z');
      expect(editor.stage.items).toEqual([]);
    }
  });

  test('new widgets do not land on each other', async () => {
    const editor = new TestEditor();
    for (let i = 0; i < 4; i++) await editor.menu('Add', 'Node');
    expect(new Set(editor.ids().map((id) => editor.positionOf(id).join())).size).toBe(4);
  });

  test('a frame or a box goes around a volume, and a transfer view is wired to a function', async () => {
    const editor = new TestEditor({ widgets: [item('volume')('scan', { position: [1, 0, 0] })] }).loadScan(
      'scan',
    );
    for (const name of ['Frame', 'Box', 'Transfer function plot', 'Gizmo']) await editor.menu('Add', name);
    expect(editor.stored('frame')).toMatchObject({ position: [1, 0, 0], width: 4.2, height: 4.2 });
    expect(editor.stored('box').size).toEqual([4.2, 4.2, 4.2]);
    expect(editor.wires).toEqual(['transferView.functionChanged > transfer.function']);
    expect(editor.stored('gizmo')).toMatchObject({ constantSize: true, onTop: true });
  });
});

describe('the clipboard', () => {
  test('pasting a cut brings back its wires to the rest of the scene', async () => {
    const editor = pair().select('a');
    await editor.press('Mod+X');
    expect(editor.wires).toEqual([]);
    await editor.press('Mod+V');
    expect(editor.wires).toEqual(['a.scaleChanged > b.scale']);
  });

  test('duplicating, grouping and pasting into another scene keep inner wires', async () => {
    const editor = pair();
    await editor.press('Mod+A', 'Mod+D', 'Mod+G', 'Mod+X', 'Mod+Z');
    expect(editor.wires).toEqual(['a.scaleChanged > b.scale', 'a2.scaleChanged > b2.scale']);
    await Promise.all([editor.menu('File', 'New Scene'), editor.answer('discard')]);
    await editor.press('Mod+V', 'Mod+Shift+G');
    expect(editor.wires).toEqual(['a2.scaleChanged > b2.scale']);
    expect(editor.stored('b2')).toEqual(at('b2', [3, 0, 0]));
  });

  test('a child is copied with the pose that it has in the world', async () => {
    const editor = new TestEditor({
      widgets: [group('g', { position: [1, 0, 0], scale: [2, 2, 2] }), at('a', [1, 1, 0], { parent: 'g' })],
    });
    await editor.select('a').press('Mod+C', 'Mod+V');
    // It steps one unit to the right of its original.
    expect(editor.stored('a2')).toEqual(at('a2', [4, 2, 0], { scale: [2, 2, 2] }));
  });

  test.each([
    ['missing, as on a page over plain HTTP', undefined],
    [
      'refusing to be written',
      { writeText: () => Promise.reject(new Error('No')), readText: async () => 'Older' },
    ],
  ])("copy and paste work within the window when the system's is %s", async (_, clipboard) => {
    const editor = pair();
    vi.stubGlobal('navigator', { clipboard });
    await editor.select('a').press('Mod+C', 'Mod+V');
    expect([editor.takeNotices(), editor.selected]).toEqual([[], ['a2']]);
    // The next editor starts with a clipboard that works.
    await pair().select('a').press('Mod+C', 'Mod+V');
  });

  test('a paste names what the items referred to and this scene lacks', async () => {
    const editor = new TestEditor({
      widgets: [item('volume')('scan'), item('ruler')('ruler', { volume: 'scan' })],
    });
    const other = new TestEditor();
    await editor.select('ruler').press('Mod+C', 'Mod+V');
    expect([editor.stored('ruler2').volume, editor.takeNotices()]).toEqual(['scan', []]);
    await other.press('Mod+V');
    expect([other.stored('ruler').volume, other.takeNotices()]).toEqual([
      undefined,
      ['The pasted items no longer refer to “scan”, which this scene does not have.'],
    ]);
  });

  test('other text is refused', async () => {
    const editor = pair();
    await navigator.clipboard.writeText('Dear all,');
    await editor.press('Mod+V');
    expect(editor.takeNotices()).toEqual(['The clipboard holds nothing from a Widgetry scene.']);
  });

  test('a volume is copied and deleted with its transfer function', async () => {
    const editor = new TestEditor({
      widgets: [item('volume')('volume')],
      actions: [item('transferFunction')('transfer')],
    });
    await editor.select('volume').press('Mod+D');
    expect(editor.stored('transfer2').volume).toBe('volume2');
    await editor.press('Delete');
    expect([editor.ids(), editor.ids('actions')]).toEqual([['volume'], ['transfer']]);
  });
});

describe('arranging', () => {
  test('widgets are aligned and distributed', async () => {
    const editor = new TestEditor({
      widgets: [at('a', [-4, 1, 0]), at('b', [-1, 0, 0]), at('c', [3.3, -2.1, 1])],
    });
    expect(editor.select('a', 'b').offers('Arrange', 'Distribute', 'Along X')).toBe(false);
    await editor.press('Mod+A');
    await editor.menu('Arrange', 'Align', 'Y Max');
    await editor.menu('Arrange', 'Distribute', 'Along X');
    expect([editor.positionOf('b'), editor.positionOf('c')]).toBeNear([-0.35, 1, 0, 3.3, 1, 1]);
  });

  test('a locked widget is neither deleted nor moved, and others align to it', async () => {
    const editor = new TestEditor({ widgets: [at('a', [0, -1, 0], { locked: true }), at('b', [2, 1, 0])] });
    await editor.select('a', 'b').press('Delete', 'Mod+X');
    expect(editor.takeNotices()).toEqual(['Unlock "a" first.']);
    await editor.menu('Arrange', 'Align', 'Y Max');
    expect([editor.positionOf('a'), editor.positionOf('b')]).toBeNear([0, -1, 0, 2, -1, 0]);
  });

  test('a widget is not offered its own children as a parent, and they stay hidden when ungrouped', async () => {
    const editor = new TestEditor({
      widgets: [group('g', { visible: false }), node('in', { parent: 'g' }), node('out')],
    }).select('g');
    expect(['', 'g', 'in', 'out'].filter((id) => canBeParent(editor, editor.selection.items, id))).toEqual([
      '',
      'out',
    ]);
    await editor.press('Mod+Shift+G');
    expect(editor.stored('in')).toEqual(node('in', { visible: false }));
  });

  test('a new parent leaves a widget where it is', () => {
    const editor = new TestEditor({
      widgets: [group('rig', { position: [1, 0, 0], scale: [2, 2, 2] }), at('knob', [3, 2, 0])],
    });
    editor.select('knob').setField('parent', 'rig');
    expect(editor.stored('knob')).toMatchObject({ position: [1, 1, 0], scale: [0.5, 0.5, 0.5] });
  });

  test('a renamed item keeps its wires and stays selected, through undo too', async () => {
    const editor = pair().select('a');
    rename(editor, 'a', ' handle ');
    expect([editor.selected, editor.wires]).toEqual([['handle'], ['handle.scaleChanged > b.scale']]);
    await editor.press('Mod+Z');
    expect(editor.selected).toEqual(['a']);
  });
});

test('undo steps are named in plain words', async () => {
  const editor = new TestEditor({ widgets: [group('group')] }).select('group');
  editor.setField('grabsChildren', true);
  await editor.press('h', 'h', 'l');
  expect(editor.steps).toEqual(['Edit group: Grabs children', 'Hide group', 'Show group', 'Lock group']);
});

test('a value that does not fit is refused with its reason alone, and changes nothing', () => {
  const editor = pair().select('a', 'b');
  expect(() => editor.setField('scale', [0, 1, 1])).toThrow(/^A scale cannot be zero/);
  expect(editor.steps).toEqual([]);
});

test('a scrub is one step, and cancelling it leaves none', () => {
  const editor = pair().select('a');
  for (const ending of ['finish', 'cancel']) {
    const edit = editor.beginContinuousEdit();
    for (const radius of [0.3, ending === 'finish' ? 0.4 : 0.9]) editor.setField('radius', radius);
    edit[ending]();
  }
  expect([editor.steps, editor.stage.item('a').props.radius]).toEqual([['Edit a: Radius'], 0.4]);
});

test('in Preview, plain keys in the viewport edit nothing', async () => {
  const editor = pair().select('a');
  await editor.press('Mod+Enter', 'h', 'l', 'Delete', 'Backspace');
  expect(editor.steps).toEqual([]);
  await editor.press('Mod+Enter', 'Delete');
  expect(editor.ids()).toEqual(['b']);
});

test('the outliner lists a match with its ancestors, whatever is folded', () => {
  const { stage } = new TestEditor({
    widgets: [group('rig'), node('knob', { parent: 'rig' }), node('other')],
  });
  const listed = (search: string) =>
    rowsOf(stage, stage.scene, new Map([['rig', true]]), search).map(({ key }) => key);
  expect([listed(''), listed('KNO')]).toEqual([
    ['rig', 'other'],
    ['rig', 'knob'],
  ]);
});
