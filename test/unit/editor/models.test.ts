import { BoxGeometry } from 'three';
import { expect, test } from 'vitest';
import { dataUrlOf } from '../../../shared/base/sources';
import { readModels } from '../../../src-main/cli/read-models';
import { addItem } from '../../../src-renderer/editor/core/scene/add';
import {
  addClipSlider,
  addColorChoice,
  addVariantChoice,
} from '../../../src-renderer/editor/features/models/add-controls';
import { setJoint } from '../../../src-renderer/editor/features/models/joints';
import { rowsOf } from '../../../src-renderer/editor/features/outliner/rows';
import { cabinet, glbOf, newModel } from '../../made-models';
import { moving, node } from '../stage-of';
import { TestEditor } from './test-editor';

const part = (id: string, name: string, fields = {}) => ({
  id,
  type: 'modelPart',
  parent: 'm',
  node: name,
  ...fields,
});

async function editorWith(made, ...widgets: object[]) {
  const model = { id: 'm', type: 'model', source: dataUrlOf(await glbOf(made)), size: 8 };
  const editor = new TestEditor({ widgets: [model, ...widgets] });
  await readModels(editor.stage, undefined, () => {});
  return editor;
}

/** The outliner's rows, indented, with the nodes that are no parts in brackets. */
const outlineOf = ({ stage }: TestEditor, search = '', folds = new Map()) =>
  rowsOf(stage, stage.scene, folds, search).map(
    (row) => ' '.repeat(row.depth) + ('named' in row ? `(${row.named.label})` : row.key),
  );

test('each double click makes a part one level further in, and the outliner shows it in the place of its node', async () => {
  const editor = await editorWith(cabinet());
  expect(outlineOf(editor)).toEqual(['m', ' (Body)', ' (Door)']);
  expect(outlineOf(editor, 'kno')).toEqual(['m', ' (Door)', '  (Knob)']);
  editor.click([2.8, 0, 0], 'left', 2);
  expect([editor.selected, editor.stored('door')]).toEqual([['door'], part('door', 'Door')]);
  for (let again = 0; again < 2; again++) editor.click([2.8, 0, 0], 'left', 2);
  expect(editor.stored('knob')).toEqual(part('knob', 'Knob', { parent: 'door' }));
  expect([outlineOf(editor), editor.steps]).toEqual([
    ['m', ' (Body)', ' door', '  (Leaf)', '  knob'],
    ['Add door', 'Add knob'],
  ]);
});

test('a new part takes in the parts below its node, and every part has one row wherever it is', async () => {
  const editor = await editorWith(cabinet(), part('knob', 'Knob'), part('lost', 'Gone'));
  expect(outlineOf(editor)).toEqual(['m', ' (Body)', ' (Door)', '  (Leaf)', '  knob', ' lost']);
  editor.click([0, 2, 0], 'left', 2);
  expect(editor.stored('knob').parent).toBe('door');
  editor.select('knob').setField('parent', 'm');
  expect(outlineOf(editor)).toEqual(['m', ' (Body)', ' door', '  (Leaf)', ' knob', ' lost']);
  expect(editor.positionOf('knob')).toBeNear([2.8, 0, 2.2]);
  expect(editor.stored('knob').position).toBeUndefined();
});

test('the pivot is dragged to an edge, and a hinge there opens outwards', async () => {
  const editor = await editorWith(cabinet(), part('leaf', 'Leaf'));
  editor.select('leaf');
  await editor.menu('Arrange', 'Move Pivot');
  editor.drag('leaf', [3.95, 0, 0]);
  expect([editor.steps, editor.stored('leaf').position]).toEqual([['Move the pivot of leaf'], undefined]);
  expect(editor.stored('leaf').pivot).toBeNear([1, 0, 0]);
  setJoint(editor, editor.stage.widget('leaf'), 'hinge');
  expect(editor.stored('leaf').bindings[0].constraint).toMatchObject({
    direction: [0, 1, 0],
    min: 0,
    max: 110,
  });
});

test('a lid is hinged along its back edge, and a drawer slides towards the viewer', async () => {
  const { document, node: add } = newModel();
  add('Drawer', [0, 0, 0], { geometry: new BoxGeometry(8, 2, 5) });
  add('Lid', [0, 1, -2.5], { geometry: new BoxGeometry(8, 0.2, 5).translate(0, 0.1, 2.5) });
  const editor = await editorWith(document, part('lid', 'Lid'), part('drawer', 'Drawer'));
  setJoint(editor, editor.stage.widget('lid'), 'hinge');
  setJoint(editor, editor.stage.widget('drawer'), 'slide');
  expect(['lid', 'drawer'].map((id) => editor.stored(id).bindings[0].constraint)).toMatchObject([
    { direction: [-1, 0, 0] },
    { direction: [0, 0, 1], max: 4 },
  ]);
});

test('a pin stays on the model when it is dragged in Design mode', async () => {
  const editor = await editorWith(
    cabinet(),
    node('pin', { position: [0, 0, 5], ...moving({ type: 'surface' }) }),
  );
  editor.drag('pin', [1, 2, 0]);
  expect(editor.positionOf('pin')).toBeNear([1, 2, 2]);
});

test("a model's variants and clip each get a wired control in one step", async () => {
  const editor = await editorWith(cabinet());
  addVariantChoice(editor, editor.stage.widget('m'));
  addClipSlider(editor, editor.stage.widget('m'));
  expect(editor.wires).toEqual(['variant.valueChanged > m.variant', 'progress.valueChanged > m.progress']);
  editor.stage.set('variant.index', 1);
  expect([editor.stage.widget('m').props.variant, editor.steps.length]).toEqual(['Green', 2]);
});

test('a dropped widget lands on the model under the pointer, and beside it at the depth of the target', async () => {
  const { document, node: add } = newModel();
  add('Cube', [0, 0, 0], { geometry: new BoxGeometry(8, 8, 8) });
  const editor = await editorWith(document);
  for (const x of [1, 6])
    addItem(editor, editor.stage.kinds.find('widgets', 'node'), {
      pixel: editor.pixelOf([x, 2, 0]),
      view: editor.view,
    });
  expect([editor.positionOf('node'), editor.positionOf('node2')]).toBeNear([
    [1, 2, 4],
    [6, 2, 0],
  ]);
});

test('the middle of the gizmo drags a widget that is inside a model, and a right click there keeps it selected', async () => {
  const editor = await editorWith(cabinet(), node('pin', { position: [1, 1, -1] }));
  editor.select('pin').drag('pin', [2, 2, -1]);
  expect([editor.steps, editor.positionOf('pin')]).toEqual([['Move pin'], [2, 2, -1]]);
  editor.tool.selectForMenu(editor.pixelOf('pin'));
  expect(editor.selected).toEqual(['pin']);
});

test('a new choice of colours starts on the colour that its part has, in one undo step', async () => {
  const editor = await editorWith(
    cabinet(),
    part('door', 'Door'),
    part('body', 'Body', { color: '#123456' }),
  );
  for (const id of ['door', 'body']) addColorChoice(editor, editor.stage.item(id));
  expect([editor.stage.get('color.valueChanged'), editor.stored('door').color]).toEqual(['Teal', '#008080']);
  expect([editor.stage.get('color2.valueChanged'), editor.stored('body').color]).toEqual([
    '#123456',
    '#123456',
  ]);
  expect(editor.steps).toEqual(['Add color', 'Add color2']);
});
