import { expect, test } from 'vitest';
import { dockOf } from '../../../src-renderer/editor/features/transfer/dock';
import { item, moving, node } from '../stage-of';
import { TestEditor } from './test-editor';

const keep = ['Edit', "Keep Preview's Changes"];

/** In Preview, with the knob dragged from the origin to (3, 0, 0). */
function tried(more = {}) {
  const editor = new TestEditor({
    widgets: [node('knob', moving({ type: 'axis', direction: [1, 0, 0] }))],
    ...more,
  });
  editor.setMode('preview');
  expect(editor.offers(...keep)).toBe(false);
  editor.drag('knob', [3, -2, 0]);
  return editor;
}

test('Preview obeys bindings and stores nothing, and leaving it puts the design back', () => {
  const editor = tried();
  expect(editor.positionOf('knob')).toBeNear([3, 0, 0]);
  expect([editor.steps, editor.isUnsaved, editor.sceneToSave().widgets[0].position]).toEqual([
    [],
    false,
    undefined,
  ]);
  editor.setMode('design');
  expect(editor.positionOf('knob')).toEqual([0, 0, 0]);
});

test.each(['preview', 'design'] as const)(
  "in %s, Keep Preview's Changes makes one undo step",
  async (mode) => {
    const editor = tried();
    editor.setMode(mode);
    await editor.menu(...keep);
    editor.setMode('design');
    expect(editor.stored('knob').position).toBeNear([3, 0, 0]);
    expect([editor.steps, editor.offers(...keep)]).toEqual([["Keep Preview's changes"], false]);
    await editor.press('Mod+Z');
    expect(editor.positionOf('knob')).toEqual([0, 0, 0]);
  },
);

test("the inspector's edits and the transfer function's outlast Preview", async () => {
  const editor = tried({ actions: [item('transferFunction')('transfer')] });
  editor.select('knob').setField('radius', 0.5);
  await editor.menu('Volume', 'Add Shape', 'Tent');
  editor.setMode('design');
  expect(editor.stored('knob').radius).toBe(0.5);
  expect([editor.positionOf('knob'), dockOf(editor).function.layers.length]).toEqual([[0, 0, 0], 1]);
});

test('what a timer or a state has driven is not kept, and a cancelled drag changes nothing about that', async () => {
  const states = [{ name: 'Shut' }, { name: 'Open', values: { 'lid.position': [0, 2, 0] } }];
  const editor = tried({
    widgets: [node('knob'), node('lid', { position: [0, -2, 0] })],
    actions: [item('states')('box', { states })],
  });
  editor.stage.set('box.next');
  editor.pointerDown('lid');
  editor.pointerMove([1, 1, 0]);
  await editor.press('Escape');
  editor.pointerUp();
  expect(editor.positionOf('lid')).toEqual([0, 2, 0]);
  await editor.menu(...keep);
  expect(editor.stored('knob').position).toBeNear([3, -2, 0]);
  expect(editor.stored('lid').position).toEqual([0, -2, 0]);
});

test('a state that plays by itself leaves nothing to keep', () => {
  const states = [{ name: 'Shut' }, { name: 'Open', values: { 'lid.position': [0, 2, 0] } }];
  const editor = new TestEditor({
    widgets: [node('lid')],
    actions: [item('states')('box', { states, duration: 1 })],
  });
  editor.setMode('preview');
  editor.stage.set('box.next');
  editor.stage.advance(2);
  expect([editor.positionOf('lid'), editor.offers(...keep)]).toEqual([[0, 2, 0], false]);
});

test('a new scene starts in Design', async () => {
  const editor = tried();
  await editor.menu('File', 'New Scene');
  expect([editor.isDesigning, editor.stage.play.mode, editor.offers(...keep)]).toEqual([
    true,
    'design',
    false,
  ]);
});
