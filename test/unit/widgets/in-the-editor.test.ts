import { expect, test } from 'vitest';
import { addItem } from '../../../src-renderer/editor/core/scene/add';
import { TestEditor } from '../editor/test-editor';
import { edge, item, moving, node } from '../stage-of';

test('the track of a newly placed slider moves it in Design, and sets its value in Preview', async () => {
  const editor = new TestEditor();
  addItem(editor, editor.stage.kinds.find('widgets', 'slider'));
  editor.select().drag([-0.6, 0, 0], [-0.6, 2, 0]);
  expect(editor.stored('slider')).toEqual(
    item('slider')('slider', { trackSetsValue: true, position: [0, 2, 0] }),
  );
  await editor.menu('View', 'Preview');
  editor.click([0.6, 2, 0]);
  await editor.press('ArrowRight');
  expect([editor.stage.get('slider.valueChanged'), ...editor.positionOf('slider')]).toBeNear([0.81, 0, 2, 0]);
});

test('a bead goes onto its guide and along with it in the same undo step as the edit', async () => {
  const editor = new TestEditor({
    widgets: [edge('rail', { start: [-4, 0, 0], end: [4, 0, 0] }), node('bead', { position: [2, 1, 0] })],
  });
  editor
    .select('bead')
    .setField('bindings', moving({ type: 'widget', widget: 'rail', stays: true }).bindings);
  editor.select().drag([-2, 0, 0], [-2, -3, 0]);
  expect([editor.stored('bead').position, editor.steps.length]).toEqual([[2, -3, 0], 2]);
  await editor.press('Mod+Z');
  expect(editor.positionOf('bead')).toEqual([2, 0, 0]);
  await editor.press('Mod+Z');
  expect(editor.positionOf('bead')).toEqual([2, 1, 0]);
});

test('a bead and its guide that are moved together keep their places', () => {
  const bead = node('bead', {
    position: [2, 0, 0],
    ...moving({ type: 'widget', widget: 'rail', stays: true }),
  });
  const editor = new TestEditor({ widgets: [bead, edge('rail', { start: [-4, 0, 0], end: [4, 0, 0] })] });
  editor.select('bead', 'rail').drag([-3, 0, 0], [2, -3, 0]);
  expect(editor.stored('bead').position).toBeNear([7, -3, 0]);
});

test('an arm follows its goal in both modes, and only the goal is ever saved', async () => {
  const arm = [
    node('shoulder'),
    node('elbow', { parent: 'shoulder', position: [0, 3, 0] }),
    node('hand', { parent: 'elbow', position: [4, 0, 0] }),
  ];
  const editor = new TestEditor({ widgets: [...arm, item('reach')('goal', { position: [5, 0, 0] })] });
  editor.select('goal').setField('end', 'hand');
  expect(editor.positionOf('elbow')).toBeNear([1.8, 2.4, 0]);
  await editor.menu('View', 'Preview');
  editor.drag('goal', [0, 5, 0]);
  expect(editor.positionOf('elbow')).toBeNear([-2.4, 1.8, 0]);
  await editor.menu('View', 'Preview');
  expect(editor.positionOf('elbow')).toBeNear([1.8, 2.4, 0]);
  expect(editor.stage.toJSON().widgets.slice(0, 3)).toEqual(arm);
  await editor.press('Mod+Z');
  expect(editor.positionOf('hand')).toBeNear([4, 3, 0]);
});

test('a point that is removed from the list takes its own tangents with it', () => {
  const points = [0, 1, 2].map((x) => [x, 0, 0]);
  const tangents = [1, 2, 3].map((y) => ({ before: [0, -y, 0], after: [0, y, 0] }));
  const editor = new TestEditor({ widgets: [item('curve')('path', { points, tangents })] });
  editor.select('path').setField('points', points.toSpliced(1, 1));
  expect(editor.stored('path').tangents).toEqual([tangents[0], tangents[2]]);
});
