import { expect, test } from 'vitest';
import { applyPlan, planComponent } from '../../../src-renderer/editor/features/components/component-edits';
import { rename } from '../../../src-renderer/editor/core/scene/arrange';
import { group, item, node, wires } from '../stage-of';
import { TestEditor } from './test-editor';

/** Makes a component "part" of the group "one", and places "part", a second instance, three units above. */
async function twoInstances(contents: object) {
  const editor = new TestEditor(contents);
  const plan = planComponent(editor.stage, [editor.stage.widget('one')], [], false);
  applyPlan(editor, plan, { ...plan.outside, id: 'part' });
  await editor.menu('Add', 'part');
  editor.setField('position', [0, 3, 0]);
  editor.select();
  return { editor, plan, piece: (id: string, name: string) => editor.stage.item(id).pieces.items.get(name) };
}

const ball = { widgets: [group('one'), node('ball', { parent: 'one', position: [2, 0, 0] })] };

test('a double click opens an instance, and the others follow each edit at once and in its undo step', async () => {
  const { editor, piece } = await twoInstances(ball);
  editor.click([2, 0, 0], 'left', 2);
  expect(editor.selected).toEqual(['one/ball']);
  editor.setField('radius', 0.5);
  expect(piece('part', 'ball').props.radius).toBe(0.5);
  await editor.press('Mod+Z');
  expect([piece('part', 'ball').props.radius, editor.stage.item('one/ball').props.radius]).toEqual([
    0.1, 0.1,
  ]);
  await editor.press('Mod+Y');
  await editor.menu('Add', 'Edge');
  expect(piece('part', 'edge')).toBeDefined();
  await editor.menu('Arrange', 'Finish Editing in Place');
  expect(editor.stage.scene.widgets.map(({ type }) => type)).toEqual(['component:part', 'component:part']);
  expect(piece('one', 'ball').props.radius).toBe(0.5);
});

test('what is pasted while a component is open becomes a piece of it', async () => {
  const { editor, piece } = await twoInstances(ball);
  editor.click([2, 0, 0], 'left', 2);
  await editor.press('Mod+C', 'Mod+V');
  await editor.menu('Arrange', 'Finish Editing in Place');
  expect(editor.ids()).toEqual(['one', 'part']);
  expect(piece('part', 'ball2').position.toArray()).toEqual([3, 3, 0]);
});

test("updating a component moves no instance: what was one instance's own stays its own", async () => {
  const { editor, piece } = await twoInstances(ball);
  editor.change('Move', () => piece('one', 'ball').set({ position: [4, 0, 0], color: '#ff0000' }));
  await editor.select('one').menu('Arrange', 'Edit in Place');
  editor.select('one/ball').setField('color', '#00ff00');
  editor.select('one').setField('position', [0, -1, 0]);
  await editor.menu('Arrange', 'Finish Editing in Place');
  expect([piece('one', 'ball'), piece('part', 'ball')].map(({ position }) => position.toArray())).toEqual([
    [4, -1, 0],
    [2, 3, 0],
  ]);
  expect([piece('part', 'ball').props.color, editor.stored('one').overrides]).toEqual([
    '#00ff00',
    { 'ball.position': [4, 0, 0] },
  ]);
});

test('a handle that acts on its group moves its own instance, also after an edit in place', async () => {
  const bindings = [{ input: 'left', behavior: 'move', target: 'one' }];
  const { editor, plan } = await twoInstances({
    widgets: [group('one'), node('handle', { parent: 'one', position: [2, 0, 0], bindings })],
  });
  expect(plan.cut).toEqual([]);
  await editor.select('part').menu('Arrange', 'Edit in Place');
  await editor.menu('Arrange', 'Finish Editing in Place');
  editor.setMode('preview');
  editor.drag([2, 3, 0], [3, 3, 0]);
  expect([editor.positionOf('one'), editor.positionOf('part')]).toBeNear([0, 0, 0, 1, 3, 0]);
});

test('states, formulas and rigs come along, and each instance has its own state', async () => {
  const states = [
    { name: 'low', values: { 'ball.scale': [2, 2, 2] } },
    { name: 'high', values: { 'ball.scale': [3, 3, 3] } },
  ];
  const { editor, plan, piece } = await twoInstances({
    widgets: [...ball.widgets, node('shadow', { parent: 'one' })],
    actions: [
      item('states')('size', { states }),
      item('formula')('tint', { formula: "x == 'high' ? '#ff0000' : '#ffffff'" }),
      item('follow')('follow', { widget: 'shadow', target: 'ball', offset: [0, -1, 0] }),
      item('output')('out'),
    ],
    connections: wires(
      'ball.clicked > size.next',
      'size.stateChanged > tint.x',
      'tint.valueChanged > ball.color',
      'ball.clicked > out.value',
    ),
  });
  expect([plan.cut, editor.ids('actions')]).toEqual([[], ['out']]);
  editor.setMode('preview');
  editor.click([2, 3, 0]);
  expect(piece('part', 'ball').props).toMatchObject({ scale: [3, 3, 3], color: '#ff0000' });
  expect(piece('one', 'ball').props.scale).toEqual([2, 2, 2]);
  expect(piece('part', 'shadow').position.toArray()).toBeNear([2, 2, 0]);
});

test("a wire between the group and a piece becomes each instance's own", async () => {
  const { editor, piece } = await twoInstances({
    widgets: [...ball.widgets, node('tip', { parent: 'one', visible: false })],
    connections: [
      ...wires('one.hoveredChanged > tip.visible'),
      { from: 'ball.clicked', to: 'one.scale', value: [2, 2, 2] },
    ],
  });
  await editor.select('one').menu('Arrange', 'Edit in Place');
  await editor.menu('Arrange', 'Finish Editing in Place');
  editor.setMode('preview');
  editor.pointerMove([2, 3, 0]);
  expect([editor.wires, piece('one', 'tip').visible, piece('part', 'tip').visible]).toEqual([
    [],
    false,
    true,
  ]);
  editor.click([2, 3, 0]);
  expect([editor.stage.get('one.scaleChanged'), editor.stage.get('part.scaleChanged')]).toEqual([
    [1, 1, 1],
    [2, 2, 2],
  ]);
});

test("an instance's own children stay out of the component when it is edited", async () => {
  const { editor } = await twoInstances(ball);
  await editor.menu('Add', 'Edge');
  editor.setField('parent', 'one');
  await editor.select('one').menu('Arrange', 'Edit in Place');
  editor.select('edge').setField('radius', 0.3);
  await editor.menu('Arrange', 'Finish Editing in Place');
  expect(editor.stage.scene.components[0].widgets.map(({ id }) => id)).toEqual(['ball']);
  expect([editor.stored('edge'), editor.stored('one')]).toEqual([
    expect.objectContaining({ parent: 'one', radius: 0.3 }),
    { id: 'one', type: 'component:part' },
  ]);
});

test.each(['Edit in Place', 'Detach to Edit'])(
  'a piece that is renamed after %s gets that name inside, and overrides follow',
  async (how) => {
    const { editor, piece } = await twoInstances(ball);
    editor.change('Colour', () => piece('part', 'ball').set({ color: '#ff0000' }));
    await editor.select('one').menu('Arrange', how);
    rename(editor, 'one/ball', 'grip');
    rename(editor, 'grip', 'one/handle');
    const plan = planComponent(editor.stage, [editor.stage.widget('one')], [], true);
    applyPlan(editor, plan, plan.outside);
    expect(editor.stage.scene.components[0].widgets.map(({ id }) => id)).toEqual(['handle']);
    expect(editor.stored('part').overrides).toEqual({ 'handle.color': '#ff0000' });
    expect(piece('part', 'handle').props.color).toBe('#ff0000');
  },
);

test('updating from a copy of a detached group renames nothing', async () => {
  const { editor } = await twoInstances(ball);
  await editor.select('one').menu('Arrange', 'Detach to Edit');
  await editor.press('Mod+D');
  const plan = planComponent(editor.stage, editor.selection.roots, [], true);
  applyPlan(editor, plan, plan.outside);
  expect(editor.stage.scene.components[0].widgets.map(({ id }) => id)).toEqual(['ball']);
});

test('states outside a new component go on moving its pieces', () => {
  const states = [2, 4].map((x) => ({
    name: `At ${x}`,
    values: { 'a.position': [x, 0, 0], 'c.position': [x, 1, 0] },
  }));
  const editor = new TestEditor({
    widgets: [node('a', { position: [2, 0, 0] }), node('b'), node('c')],
    actions: [item('states')('moves', { states })],
  });
  const plan = planComponent(editor.stage, editor.select('a', 'b').selection.roots, [], false);
  expect(plan.cut).toEqual([]);
  applyPlan(editor, plan, plan.outside);
  editor.stage.set('moves.next');
  expect(editor.stage.item('component').pieces.items.get('a').position.toArray()).toBeNear([4, 0, 0]);
});

test('Make Component offers to take in the other end of a reference', async () => {
  const bindings = [{ input: 'left', behavior: 'move', constraint: { type: 'widget', widget: 'rail' } }];
  const editor = new TestEditor({ widgets: [node('bead', { bindings }), item('edge')('rail')] });
  const making = editor.select('bead').menu('Arrange', 'Make Component');
  await editor.answer('include');
  const { cut, submit, first } = (await editor.dialog()).content.props;
  expect([cut, submit(first)]).toEqual([[], undefined]);
  await making;
  expect(editor.stage.scene.components[0].widgets[0].bindings).toEqual(bindings);
});
