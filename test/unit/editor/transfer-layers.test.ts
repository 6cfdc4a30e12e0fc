import { expect, test } from 'vitest';
import { dockOf } from '../../../src-renderer/editor/features/transfer/dock';
import { selectLayer } from '../../../src-renderer/editor/features/transfer/layer-commands';
import { item } from '../stage-of';
import { TestEditor } from './test-editor';

const transfer = item('transferFunction');

test('in the dock, the editing keys and menu items work on the selected layer, never on its action', async () => {
  const editor = new TestEditor({ actions: [transfer('transfer')] });
  const dock = dockOf(editor);
  const types = () => dock.function.layers.map(({ type }) => type);
  for (const shape of ['Triangle', 'Ellipse', 'Tent']) await editor.menu('Volume', 'Add Shape', shape);
  editor.activePanel = 'transfer';
  selectLayer(dock, 0);
  await editor.press('Mod+X', 'Delete', 'Mod+V', 'Mod+D');
  expect(types()).toEqual(['ellipse', 'tent', 'triangle', 'triangle']);
  selectLayer(dock, 0);
  await editor.press('Delete');
  selectLayer(dock, 0);
  await editor.press('Mod+Z');
  await editor.menu('Edit', 'Delete');
  expect([types(), editor.ids('actions')]).toEqual([['ellipse', 'triangle', 'triangle'], ['transfer']]);
});

test('the dock shows the function of the selected volume, and keeps it when nothing is selected', () => {
  const editor = new TestEditor({
    widgets: ['a', 'b'].map((id) => item('volume')(id)),
    actions: [transfer('first', { volume: 'a' }), transfer('second', { volume: 'b' })],
  });
  expect(dockOf(editor).action.id).toBe('first');
  expect(dockOf(editor.select('b').select()).action.id).toBe('second');
});
