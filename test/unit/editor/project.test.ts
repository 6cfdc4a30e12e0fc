import { expect, test } from 'vitest';
import { InputError } from '../../../shared/base/input-error';
import { openSceneFile } from '../../../src-renderer/editor/features/project/open-scene';
import { diagramStoreOf } from '../../../src-renderer/editor/features/wiring/diagram';
import { node } from '../stage-of';
import { TestEditor } from './test-editor';

async function editedEditor() {
  const editor = new TestEditor({ widgets: [node('a')] });
  await editor.menu('Add', 'Node');
  editor.host.chosen = 'mine.widgets.json';
  return editor;
}

test('saving names the document, and undo and redo lead away from the saved state and back', async () => {
  const editor = await editedEditor();
  await editor.press('Mod+S');
  expect([editor.file.name, editor.isUnsaved]).toEqual(['mine', false]);
  await editor.press('Mod+Z');
  expect(editor.isUnsaved).toBe(true);
  await editor.press('Mod+Y');
  expect(editor.isUnsaved).toBe(false);
});

test('a saved scene opens with its wiring boxes where they were put, and an empty history', async () => {
  const editor = await editedEditor();
  diagramStoreOf(editor).setState({ places: new Map([['a', { x: 10, y: 20 }]]), isArranged: true });
  await editor.press('Mod+S');
  await editor.menu('File', 'New Scene');
  expect(editor.ids()).toEqual([]);
  await openSceneFile(editor, editor.host.file('mine.widgets.json'));
  expect([editor.ids(), editor.steps, editor.selected]).toEqual([['a', 'node'], [], []]);
  expect(diagramStoreOf(editor).getState().places.get('a')).toEqual({ x: 10, y: 20 });
});

test('unsaved work stays if the question is cancelled, or if saving it fails', async () => {
  const editor = await editedEditor();
  await Promise.all([editor.menu('File', 'New Scene'), editor.answer(undefined)]);
  editor.host.failure = new InputError('The disk is full.');
  await Promise.all([editor.menu('File', 'New Scene'), editor.answer('save')]);
  expect(editor.takeNotices()).toEqual(['Cannot save “mine.widgets.json”']);
  expect([editor.ids(), editor.isUnsaved]).toEqual([['a', 'node'], true]);
});

test('slow work waits for a drag to end, and is called off when the scene is closed', async () => {
  const editor = new TestEditor({ widgets: [node('a')] });
  const { sceneClosed } = editor;
  editor.pointerDown('a');
  const waited = editor.waitForDragToEnd(sceneClosed).then(() => editor.tool.isDragging);
  await Promise.resolve();
  editor.pointerUp();
  expect(await waited).toBe(false);
  await editor.menu('File', 'New Scene');
  await expect(editor.waitForDragToEnd(sceneClosed)).rejects.toThrow();
  expect(editor.sceneClosed.aborted).toBe(false);
});
