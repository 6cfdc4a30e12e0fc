import { expect, test } from 'vitest';
import { activePage } from '../../../shared/stage/controls/pages';
import { item } from '../stage-of';
import { TestEditor } from './test-editor';

const page = item('page');
const button = (id: string, offset: number[]) =>
  item('button')(id, { parent: 'page', offset, size: [80, 20] });

test('a control goes into the selected panel, which grows to hold it', async () => {
  const editor = new TestEditor();
  await editor.menu('Add', 'Control', 'Panel');
  for (let i = 0; i < 5; i++) await editor.menu('Add', 'Control', 'Button');
  expect(editor.stored('button')).toMatchObject({ parent: 'panel', offset: [12, 12] });
  expect(editor.stored('panel')).toMatchObject({ parent: 'page', size: [220, 12 + 5 * 28 + 4 * 8 + 12] });
});

test('a control snaps to its neighbour, is resized by its corner, and Escape takes a drag back', async () => {
  const editor = new TestEditor({ controls: [page('page'), button('a', [40, 30]), button('b', [200, 100])] });
  editor.drag([210, 110], [53, 150]);
  expect(editor.stored('b').offset).toEqual([40, 140]);
  editor.pointerMove([120, 160]);
  expect(editor.tool.cursor).toBe('nwse-resize');
  editor.drag([120, 160], [150, 190]);
  editor.pointerDown([60, 160]);
  editor.pointerMove([260, 260]);
  await editor.press('Escape', 'Shift+ArrowLeft');
  expect(editor.stored('b')).toMatchObject({ offset: [30, 140], size: [110, 50] });
  expect(editor.steps).toEqual(['Move b', 'Resize b', 'Move b']);
});

test('a control stays where it is when its units change', () => {
  const editor = new TestEditor({ controls: [page('page'), button('a', [40, 30])] });
  editor.select('a').setField('units', 'normalized');
  expect([editor.stored('a').offset, editor.stored('a').size]).toBeNear(
    [40 / 800, 30 / 600, 80 / 800, 20 / 600],
    1e-4,
  );
});

test('controls are aligned, distributed, grouped into a panel and ungrouped', async () => {
  const editor = new TestEditor({
    controls: [page('page'), button('a', [40, 30]), button('b', [70, 60]), button('c', [55, 130])],
  }).select('a', 'b', 'c');
  const offsets = () => ['a', 'b', 'c'].map((id) => editor.stored(id).offset.join());
  await editor.menu('Arrange', 'Align', 'Y Max');
  expect(offsets()).toEqual(['40,30', '70,30', '55,30']);
  await editor.press('Mod+Z');
  await editor.menu('Arrange', 'Align', 'X Min');
  await editor.menu('Arrange', 'Distribute', 'Along Y');
  await editor.press('Mod+G');
  expect(editor.stored('panel')).toMatchObject({ offset: [28, 18], size: [104, 144] });
  expect(offsets()).toEqual(['12,12', '12,62', '12,112']);
  await editor.select('b').press('h');
  await editor.select('panel').press('Mod+Shift+G');
  expect(offsets()).toEqual(['40,30', '40,80', '40,130']);
  expect(editor.stored('b')).toMatchObject({ parent: 'page', visible: false });
});

test('a pasted control stays in its panel and shares its style; in another scene it brings the style and gets a page', async () => {
  const go = item('button')('go', { parent: 'box', style: 'red' });
  const registry = [item('style')('red', { fill: '#aa0000' })];
  const editor = new TestEditor({
    controls: [page('page'), item('panel')('box', { parent: 'page' }), go],
    registry,
  });
  const other = new TestEditor();
  await editor.select('go').press('Mod+X', 'Mod+V', 'Mod+C', 'Mod+V');
  expect([editor.stored('go'), editor.stored('go2')]).toEqual([go, { ...go, id: 'go2', offset: [12, 12] }]);
  expect(editor.ids('registry')).toEqual(['red']);
  await other.press('Mod+V');
  expect(other.stage.scene).toMatchObject({
    registry,
    controls: [{ style: 'red', parent: 'page' }, page('page')],
  });
});

test('selecting a control shows its page without an edit, and only one page can be active', () => {
  const editor = new TestEditor({
    controls: [page('first', { active: true }), page('page'), button('a', [0, 0])],
  }).select('a');
  expect([activePage(editor.stage).id, editor.isUnsaved]).toEqual(['page', false]);
  editor.setMode('preview');
  expect(activePage(editor.stage).id).toBe('first');
  editor.select('page').setField('active', true);
  expect(editor.stage.scene.controls.filter(({ active }) => active)).toEqual([
    page('page', { active: true }),
  ]);
});
