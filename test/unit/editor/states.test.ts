import { expect, test } from 'vitest';
import * as edits from '../../../src-renderer/editor/features/states/state-edits';
import { applyPlan, planComponent } from '../../../src-renderer/editor/features/components/component-edits';
import { rename } from '../../../src-renderer/editor/core/scene/arrange';
import { connect } from '../../../src-renderer/editor/features/wiring/wires';
import { group, item, node, wires } from '../stage-of';
import { TestEditor } from './test-editor';

const dial = item('dial');

/** A scene with a states action, whose first state has been captured. */
async function withStates(contents: object) {
  const editor = new TestEditor(contents);
  await editor.menu('Add', 'Logic', 'States');
  await editor.press('k');
  const action = editor.stage.item('states');
  const show = (name: string) => {
    edits.showState(editor, action, name);
    editor.stage.advance(1);
  };
  return { editor, action, show, values: () => edits.statesIn(action).map(({ values }) => values) };
}

test('Capture takes what has changed, and gives the earlier states what it was', async () => {
  const { editor, show, values } = await withStates({
    widgets: [dial('hinge'), node('lamp', { position: [3, 0, 0] }), node('idle', { position: [0, 3, 0] })],
  });
  editor.select('hinge').setField('angle', 90);
  await editor.press('k');
  editor.select('lamp').setField('color', '#ff0000');
  await editor.press('k');
  expect(values()).toEqual([
    { 'hinge.angle': 0, 'lamp.color': '#ffb454' },
    { 'hinge.angle': 90, 'lamp.color': '#ffb454' },
    { 'hinge.angle': 90, 'lamp.color': '#ff0000' },
  ]);
  expect(editor.stage.item('lamp').props.color).toBe('#ff0000');

  const { position } = editor.history;
  show('State 1');
  expect([editor.stage.get('hinge.angleChanged'), editor.history.position]).toEqual([0, position]);
});

test('what only follows a parent or a wire is not captured', async () => {
  const { editor, values } = await withStates({
    widgets: [dial('follower'), dial('leader'), group('rig'), dial('child', { parent: 'rig' })],
    connections: wires('leader.angleChanged > follower.angle'),
  });
  editor.select('leader').setField('angle', 45);
  editor.select('rig').setField('position', [1, 2, 3]);
  await editor.press('k');
  expect(values()[1]).toEqual({ 'leader.angle': 45, 'rig.position': [1, 2, 3] });
});

test('renaming a state or changing the duration does not lose the arrangement so far', async () => {
  const { editor, action, values } = await withStates({ widgets: [dial('hinge')] });
  editor.select('hinge').setField('angle', 90);
  edits.renameState(editor, action, edits.shownState(action), 'shut');
  editor.select('states').setField('duration', 1);
  await editor.press('k');
  expect([values(), editor.takeNotices()]).toEqual([[{ 'hinge.angle': 0 }, { 'hinge.angle': 90 }], []]);
});

test('a change that no state can hold is named', async () => {
  const { editor, values } = await withStates({ actions: [item('delay')('wait')] });
  editor.select('wait').setField('restarts', true);
  await editor.press('k');
  expect([values(), editor.takeNotices()]).toEqual([[{}, {}], [expect.stringContaining('wait.restarts')]]);
});

test("a widget's choices and switches are held, though they have no slots", async () => {
  const { editor, show } = await withStates({ widgets: [node('a')] });
  const look = () => ['skin', 'onTop'].map((name) => editor.stage.item('a').props[name]);
  editor.select('a').setField('onTop', true);
  editor.setField('skin', 'flat');
  await editor.press('k');
  editor.select('a').setField('onTop', false);
  await editor.press('k');
  expect([editor.ids('actions'), editor.takeNotices()]).toEqual([['states', 'aSkin', 'aOnTop'], []]);
  expect(['State 1', 'State 2', 'State 3'].map((name) => (show(name), look()))).toEqual([
    ['shaded', false],
    ['flat', true],
    ['flat', false],
  ]);
  editor.setMode('preview');
  expect(look()).toEqual(['shaded', false]);
  editor.setMode('design');
  await editor.press('Mod+Z', 'Mod+Z', 'Mod+Z');
  expect(editor.ids('actions')).toEqual(['states']);
});

test('such a field stays held in a copy and in a component', async () => {
  const { editor } = await withStates({ widgets: [node('a')] });
  editor.select('a').setField('skin', 'flat');
  await editor.press('k');
  await editor.select('a', 'states').press('Mod+D');
  expect(['a', 'a2'].map((id) => editor.stage.item(id).props.skin)).toEqual(['flat', 'shaded']);

  const plan = planComponent(editor.stage, [editor.stage.widget('a2')], [], false);
  applyPlan(editor, plan, { ...plan.outside, id: 'part' });
  const { items } = editor.stage.items.find(({ pieces }) => pieces).pieces;
  expect(items.get('a2').props.skin).toBe('shaded');
  items.get('states2').send('next');
  expect(items.get('a2').props.skin).toBe('flat');
});

test('the action that holds such a field goes and comes back with its widget or its states', async () => {
  const { editor, show, values } = await withStates({ widgets: [node('a')] });
  editor.select('a').setField('skin', 'flat');
  await editor.press('k', 'Mod+X');
  expect([editor.ids('actions'), values()]).toEqual([['states'], [{}, {}]]);
  await editor.press('Mod+V');
  expect(values()).toEqual([{ 'aSkin.value': 'shaded' }, { 'aSkin.value': 'flat' }]);
  show('State 1');
  await editor.select('states').press('Delete');
  expect([editor.ids('actions'), editor.stored('a')]).toEqual([[], { id: 'a', type: 'node' }]);
});

/** A drawer that is shown shut, and was last arranged open. */
async function shutDrawer(fields = {}, others = []) {
  const made = await withStates({ widgets: [...others, node('drawer', fields)] });
  made.editor.select('drawer').setField('position', [0, 0, 2]);
  made.editor.setField('color', '#00ff00');
  await made.editor.press('k');
  made.show('State 1');
  return made;
}

test.each([['Mod+Shift+D'], ['Mod+C', 'Mod+V']])(
  'a copy by %s looks as its original is shown',
  async (...keys) => {
    const { editor } = await shutDrawer();
    await editor.select('drawer').press(...keys);
    expect([editor.positionOf('drawer2')[2], editor.stage.item('drawer2').props.color]).toEqual([
      0,
      '#ffb454',
    ]);
  },
);

test.each([
  ['at the top', {}, []],
  ['in a stretched parent', { parent: 'rig' }, [group('rig', { scale: [2, 1, 1] })]],
])(
  'a copy %s that comes with its states stays beside the original in all of them',
  async (_, fields, others) => {
    const { editor } = await shutDrawer(fields, others);
    await editor.select('drawer', 'states').press('Mod+D');
    editor.setMode('preview');
    expect(editor.positionOf('drawer2')).toEqual([1, 0, 0]);
    editor.stage.item('states2').send('next');
    editor.stage.advance(1);
    expect(editor.positionOf('drawer2')).toEqual([1, 0, 2]);
  },
);

test('what states no longer hold is saved as it is shown', async () => {
  const { editor, action } = await shutDrawer();
  edits.releaseSlot(editor, action, 'drawer.color');
  expect(editor.stored('drawer')).toEqual({ id: 'drawer', type: 'node', position: [0, 0, 2] });
  await editor.select('states').press('Delete');
  expect(editor.stored('drawer')).toEqual({ id: 'drawer', type: 'node' });
});

test('a child that is cut and pasted goes back into its parent, and its states still fit', async () => {
  const { editor, show } = await shutDrawer({ parent: 'chest' }, [group('chest', { position: [3, 0, 0] })]);
  await editor.select('drawer').press('Mod+X', 'Mod+V');
  show('State 2');
  expect([editor.stored('drawer').parent, editor.positionOf('drawer')]).toEqual(['chest', [3, 0, 2]]);
});

test('a widget that was added and moved since is captured from where it was placed', async () => {
  const { editor, values } = await withStates({});
  await editor.menu('Add', 'Node');
  editor.setField('position', [2, 0, 0]);
  await editor.press('k');
  expect(values()).toEqual([{ 'node.position': [0, 0, 0] }, { 'node.position': [2, 0, 0] }]);
});

test('an arrangement made in Preview is captured, and outlasts it', async () => {
  const { editor, action, values } = await withStates({ widgets: [dial('hinge')] });
  editor.setMode('preview');
  editor.drag([0.8, 0, 0], [0, 0.8, 0]);
  edits.captureState(editor, action);
  editor.setMode('design');
  expect(values()).toEqual([{ 'hinge.angle': 0 }, { 'hinge.angle': expect.closeTo(90) }]);
  expect(editor.stage.get('hinge.angleChanged')).toBe(0);
});

test('a shown state knows that it has been changed, and is captured again', async () => {
  const { editor, action, show, values } = await withStates({ widgets: [dial('hinge')] });
  editor.select('hinge').setField('angle', 90);
  await editor.press('k');
  show('State 1');
  const differs = () => edits.differsFrom(editor, edits.shownState(action));
  expect(differs()).toBe(false);
  editor.setField('angle', 10);
  expect(differs()).toBe(true);
  edits.captureState(editor, action, 'State 1');
  expect([values(), differs()]).toEqual([[{ 'hinge.angle': 10 }, { 'hinge.angle': 90 }], false]);
});

test("a wire is offered the states' names, follows a renaming, and goes with its state", async () => {
  const { editor, action } = await withStates({ widgets: [node('go')] });
  await editor.press('k');
  const drawn = connect(editor, 'go.clicked', 'states.state');
  expect((await editor.dialog()).content.props.target.field.options).toEqual(['State 1', 'State 2']);
  await Promise.all([drawn, editor.answer({ from: 'go.clicked', to: 'states.state', value: 'State 2' })]);
  const second = () => edits.statesIn(action)[1];
  expect(() => edits.renameState(editor, action, second(), 'State 1')).toThrow(
    'There is already a state "State 1".',
  );
  edits.renameState(editor, action, second(), 'open');
  expect([editor.stage.scene.connections[0].value, edits.shownState(action).name]).toEqual(['open', 'open']);
  edits.removeState(editor, action, second());
  expect(editor.wires).toEqual([]);
});

test('a camera view is saved, and the menu goes back to it', async () => {
  const editor = new TestEditor({ camera: { position: [1, 2, 3] } });
  await editor.menu('View', 'Save Camera View');
  await editor.press('5');
  await editor.menu('View', 'Go to Saved View', 'savedView');
  expect([editor.stage.camera.position, editor.steps]).toEqual([[1, 2, 3], ['Add savedView']]);
});

test('a captured child goes along with its parent', async () => {
  const { editor, show } = await withStates({
    widgets: [group('card', { position: [5, 0, 0] }), node('tab', { parent: 'card' })],
  });
  editor.select('tab').setField('position', [1, 0, 0]);
  await editor.press('k');
  editor.select('card').setField('position', [0, 3, 0]);
  show('State 1');
  expect(editor.positionOf('tab')).toEqual([0, 3, 0]);
  show('State 2');
  expect(editor.positionOf('tab')).toEqual([1, 3, 0]);
});

test('states keep their places through grouping and ungrouping, and follow the group', async () => {
  const { editor, show, values } = await withStates({ widgets: [node('tab')] });
  editor.select('tab').setField('position', [2, 0, 0]);
  await editor.press('k', 'Mod+G');
  expect(values()).toEqual([{ 'tab.localPosition': [-2, 0, 0] }, { 'tab.localPosition': [0, 0, 0] }]);
  editor.setField('position', [2, 3, 0]);
  await editor.press('Mod+Shift+G');
  expect(values()).toEqual([{ 'tab.position': [0, 3, 0] }, { 'tab.position': [2, 3, 0] }]);
  show('State 1');
  expect(editor.positionOf('tab')).toEqual([0, 3, 0]);
});

test('each instance of a component moves its pieces about its own place, by its own timer', async () => {
  const { editor } = await withStates({ widgets: [node('bob')], actions: [item('timer')('beat')] });
  editor.select('bob').setField('position', [2, 0, 0]);
  await editor.press('k');
  editor.history.edit('Wire', (scene) => ({ ...scene, connections: wires('beat.ticked > states.next') }));
  const plan = planComponent(editor.stage, [editor.stage.widget('bob')], [], false);
  applyPlan(editor, plan, { ...plan.outside, id: 'part' });
  await editor.menu('Add', 'part');
  editor.setField('position', [2, 3, 0]);
  const places = () =>
    editor.ids().map((id) => editor.stage.item(id).pieces.items.get('bob').position.toArray());
  editor.setMode('preview');
  expect([editor.ids('actions'), ...places()]).toEqual([[], [0, 0, 0], [0, 3, 0]]);
  editor.stage.advance(1.5);
  expect(places()).toEqual([
    [2, 0, 0],
    [2, 3, 0],
  ]);
});

test.each([
  ['node', 'radius'],
  ['edge', 'radius'],
  ['polygon', 'radius'],
  ['frame', 'radius'],
  ['curve', 'radius'],
  ['surface', 'opacity'],
  ['contentSurface', 'opacity'],
])('a state holds the %s’s %s', async (type, name) => {
  const { editor, show } = await withStates({ widgets: [item(type)('it', { [name]: 0.2 })] });
  editor.select('it').setField(name, 0.7);
  await editor.press('k');
  show('State 1');
  expect([editor.stage.item('it').props[name], editor.takeNotices()]).toEqual([0.2, []]);
});

test('renaming, grouping or deleting between two captures does not lose the arrangement', async () => {
  const { editor } = await withStates({ widgets: [node('lamp', { position: [1, 0, 0] }), node('spare')] });
  editor.select('spare').setField('radius', 0.3);
  await editor.press('k');
  editor.select('lamp').setField('color', '#ff0000');
  rename(editor, 'lamp', 'light');
  rename(editor, 'states', 'moods');
  await editor.select('spare').press('Delete');
  await editor.select('light').press('Mod+G', 'k');
  expect(editor.stored('moods').states.map(({ values }) => values)).toEqual(
    ['#ffb454', '#ffb454', '#ff0000'].map((color) => ({ 'light.color': color })),
  );
});

test('undoing a drag goes back to what the shown state holds', async () => {
  const { editor, show } = await withStates({ widgets: [node('tab')] });
  editor.select('tab').setField('position', [2, 0, 0]);
  await editor.press('k');
  show('State 1');
  editor.select().drag('tab', [0, 3, 0]);
  await editor.press('Mod+Z');
  expect([editor.positionOf('tab'), editor.stored('tab').position]).toEqual([
    [0, 0, 0],
    [2, 0, 0],
  ]);
  await editor.press('Mod+Y');
  expect(editor.positionOf('tab')).toEqual([0, 3, 0]);
});

test('Capture names a change that it leaves to other states', async () => {
  const { editor } = await withStates({ widgets: [node('tab')] });
  editor.select('tab').setField('position', [2, 0, 0]);
  await editor.press('k');
  await editor.menu('Add', 'Logic', 'States');
  await editor.press('k');
  expect(editor.takeNotices()).toEqual([]);
  editor.select('tab').setField('position', [3, 0, 0]);
  await editor.press('k');
  expect(editor.takeNotices()).toEqual([expect.stringContaining('left out: tab.position')]);
});

test('a condition wired to `on` chooses the state, also after undo and on starting', async () => {
  const { editor } = await withStates({
    widgets: [dial('lock'), node('lamp')],
    actions: [item('formula')('isOpen', { formula: 'angle > 45' })],
    connections: wires('lock.angleChanged > isOpen.angle'),
  });
  editor.select('lamp').setField('radius', 0.5);
  await editor.press('k');
  await connect(editor, 'isOpen.valueChanged', 'states.on');
  const radius = () => editor.stage.item('lamp').props.radius;
  editor.stage.advance(1);
  expect(radius()).toBe(0.1);
  editor.select('lock').setField('angle', 90);
  editor.stage.advance(1);
  expect(radius()).toBe(0.5);
  await editor.press('Mod+Z');
  expect(radius()).toBe(0.1);
  await editor.press('Mod+Y');
  editor.setMode('preview');
  expect([radius(), editor.stage.isUnderWay]).toEqual([0.5, false]);
});

test('the captured end of a line goes along with the line', async () => {
  const { editor, show } = await withStates({ widgets: [item('edge')('hand')] });
  editor.select('hand').setField('end', [0, 2, 0]);
  await editor.press('k');
  editor.setField('position', [5, 0, 0]);
  show('State 1');
  expect(editor.stage.get('hand.endChanged')).toEqual([6, 0, 0]);
  show('State 2');
  expect(editor.stage.get('hand.endChanged')).toEqual([5, 2, 0]);
});
