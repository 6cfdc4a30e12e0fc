import { describe, expect, test } from 'vitest';
import { actionOffers, offersOn } from '../../../src-renderer/editor/features/wiring/offers';
import { changeWire, connect } from '../../../src-renderer/editor/features/wiring/wires';
import { item, node, wires } from '../stage-of';
import { TestEditor } from './test-editor';

const [dial, formula, slider] = ['dial', 'formula', 'slider'].map(item);
const page = [item('page')('page'), item('button')('go', { parent: 'page' })];
const labelsOf = (entries) => entries.flatMap((entry) => entry.label ?? []);
const entry = (entries, ...path) =>
  path.reduce((found, label) => (found.items ?? found).find((each) => each.label === label), entries);

describe('a new wire', () => {
  test('brings its slot into step in the same undo step', async () => {
    const editor = new TestEditor({ widgets: [dial('a', { angle: 30 }), dial('b')] });
    await connect(editor, 'a.angleChanged', 'b.angle');
    await connect(editor, 'b.angleChanged', 'a.angle');
    expect([editor.stored('a').angle, editor.stored('b').angle, editor.takeNotices()]).toEqual([30, 30, []]);
    await editor.press('Mod+Z', 'Mod+Z');
    expect([editor.stored('b'), editor.wires]).toEqual([dial('b'), []]);
  });

  test('does so beyond the action that it completes', async () => {
    const editor = new TestEditor({
      widgets: [dial('a', { angle: 30 }), dial('b')],
      actions: [formula('twice', { formula: '2 * x' })],
      connections: wires('twice.valueChanged > b.angle'),
    });
    await connect(editor, 'a.angleChanged', 'twice.x');
    expect([editor.stored('b').angle, editor.steps.length]).toEqual([60, 1]);
  });

  test('drawn in Preview, stores the designed value and shows the played one', async () => {
    const editor = new TestEditor({
      widgets: [dial('a', { angle: 180 }), dial('b', { position: [4, 0, 0] })],
    });
    editor.setMode('preview');
    editor.drag([-0.8, 0, 0], [0, 0.8, 0]);
    await connect(editor, 'a.angleChanged', 'b.angle');
    expect([editor.stage.get('b.angleChanged'), editor.stored('b').angle]).toBeNear([90, 180]);
  });

  test('makes nothing happen: it neither counts nor triggers', async () => {
    const editor = new TestEditor({
      widgets: [dial('a', { angle: 30 })],
      actions: [item('variable')('total')],
    });
    await connect(editor, 'a.angleChanged', 'total.add');
    await connect(editor, 'a.angleChanged', 'total.increment');
    expect(editor.stage.get('total.valueChanged')).toBe(0);
  });

  test('that closes a loop which does not settle is drawn with a warning, and moves nothing', async () => {
    const editor = new TestEditor({
      widgets: [node('parent'), node('child', { parent: 'parent', position: [1, 0, 0] })],
    });
    await connect(editor, 'child.pointChanged', 'parent.position');
    expect(editor.takeNotices()).toEqual([expect.stringContaining('a loop that does not settle')]);
    expect([editor.wires.length, editor.positionOf('parent')]).toEqual([1, [0, 0, 0]]);
  });

  test('is refused with both types, and a formula counts as the type of its value', async () => {
    const editor = new TestEditor({ widgets: [node('a')], actions: [formula('f', { formula: '1 > 0' })] });
    await expect(connect(editor, 'f.valueChanged', 'a.position')).rejects.toThrow(
      'f.valueChanged carries true or false, but a.position takes a point or vector.',
    );
    await connect(editor, 'f.valueChanged', 'a.locked');
    expect(editor.stored('a').locked).toBe(true);
  });
});

describe('an event on a slot', () => {
  test("asks for the value with the slot's own field, and cancelling draws nothing", async () => {
    const editor = new TestEditor({ widgets: [node('a')] });
    const asked = connect(editor, 'a.clicked', 'a.color');
    expect((await editor.dialog()).content.props.target).toMatchObject({
      field: { type: 'color' },
      present: '#ffb454',
    });
    await Promise.all([asked, editor.answer(undefined)]);
    expect(editor.steps).toEqual([]);
  });

  test('sets the slot in Preview, and not as it is drawn', async () => {
    const editor = new TestEditor({ widgets: [node('open', { position: [3, 0, 0] }), dial('hinge')] });
    const wire = { from: 'open.clicked', to: 'hinge.angle', value: 90 };
    await Promise.all([connect(editor, wire.from, wire.to), editor.answer(wire)]);
    changeWire(editor, { ...wire, duration: 1, easing: 'linear' });
    editor.click('open');
    expect(editor.stage.get('hinge.angleChanged')).toBe(0);
    editor.setMode('preview');
    editor.click('open');
    editor.stage.advance(0.5);
    expect(editor.stage.get('hinge.angleChanged')).toBeCloseTo(45);
  });
});

describe('what is offered', () => {
  test('a button is offered actions that an event can start, and Set Property only with a target and a value', async () => {
    const editor = new TestEditor({ widgets: [node('a')], controls: page });
    const offered = labelsOf(actionOffers(editor, 'go.clicked', 'signals'));
    expect(offered).toEqual(
      expect.arrayContaining(['Show page', 'States', 'Variable', 'Saved view', 'Output']),
    );
    expect(
      offered.filter((label) => ['Set property', 'Formula', 'Mapping', 'Input'].includes(label)),
    ).toEqual([]);

    const onTop = entry(offersOn(editor, 'a', 'go.clicked', 'signals'), 'Other Property', 'On top…');
    await Promise.all([
      onTop.run(editor),
      editor.answer({ from: 'go.clicked', to: 'setProperty.value', value: true }),
    ]);
    editor.setMode('preview');
    editor.click([10, 10]);
    expect(editor.stage.item('a').props.onTop).toBe(true);
  });

  test('a number is offered the slots for numbers, and plain text is not offered a colour', () => {
    const editor = new TestEditor({
      widgets: [slider('s'), node('a')],
      controls: [...page, item('choice')('c', { parent: 'page' })],
    });
    const forNumber = labelsOf(offersOn(editor, 'a', 's.valueChanged', 'signals'));
    expect(forNumber).toContain('a.fraction');
    expect(forNumber).not.toContain('a.position');
    expect(labelsOf(offersOn(editor, 'a', 'c.valueChanged', 'signals'))).not.toContain('a.color');
  });

  test('every new action that is offered for a signal works when the signal comes', async () => {
    const contents = { widgets: [dial('d', { position: [3, 0, 0] })], controls: page };
    const leaves = (entries) =>
      entries.flatMap((each) => (each.items ? leaves(each.items) : each.run ? each : []));
    const editor = new TestEditor(contents);
    for (const port of ['go.clicked', 'd.angleChanged', 'd.hoveredChanged', 'd.pointChanged']) {
      for (const offer of leaves(actionOffers(editor, port, 'signals'))) {
        await offer.run(editor);
        editor.setMode('preview');
        editor.click([10, 10]);
        editor.drag([3.8, 0, 0], [3, 0.8, 0]);
        editor.setMode('design');
        expect(editor.wires).toEqual([expect.stringContaining(port)]);
        expect(editor.takeNotices(), editor.wires[0]).toEqual([]);
        await editor.press('Mod+Z');
      }
    }
  });
});
