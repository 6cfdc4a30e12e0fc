import { describe, expect, test } from 'vitest';
import { useGizmoOptions } from '../../../src-renderer/editor/features/viewport/settings';
import { viewportHints } from '../../../src-renderer/editor/features/viewport/viewport-hints';
import { frame, group, item, moving, node } from '../stage-of';
import { TestEditor } from './test-editor';

const ball = (id: string, position = [0, 0, 0], more = {}) => node(id, { position, radius: 0.2, ...more });
const three = () =>
  new TestEditor({ widgets: [ball('a', [-3, 0, 0]), ball('b', [3, 0, 0]), ball('c', [0, -3, 0])] });

describe('selecting', () => {
  test('a click selects, Shift adds and removes, and the background clears', () => {
    const editor = three();
    editor.click('a');
    editor.click('c', 'shift+left');
    expect(editor.selected).toEqual(['a', 'c']);
    editor.click('a', 'shift+left');
    expect(editor.selected).toEqual(['c']);
    editor.click([5, 3, 0]);
    expect(editor.selected).toEqual([]);
    expect(editor.steps).toEqual([]);
  });

  test("a right click selects a widget under the gizmo's arrow and a scan, and keeps a selection that holds its widget", () => {
    const editor = new TestEditor({
      widgets: [
        ball('a', [-6, 0, 0]),
        ball('b', [-5, 0, 0]),
        ball('child', [0, -3, 0], { parent: 'a' }),
        item('volume')('scan'),
      ],
    }).loadScan('scan');
    const selectedAfter = (place, ...ids: string[]) => {
      editor.select(...ids).pointerDown(place, 'right');
      editor.pointerUp();
      editor.tool.selectForMenu(editor.pixelOf(place));
      return editor.selected;
    };
    expect(selectedAfter('b', 'a')).toEqual(['b']);
    expect(selectedAfter('scan', 'a')).toEqual(['scan']);
    expect(selectedAfter('b', 'a', 'b')).toEqual(['a', 'b']);
    expect(selectedAfter('child', 'a')).toEqual(['a']);
  });

  test('a box adds with Shift, and replaces with the Box Select tool', async () => {
    const editor = three().select('c');
    editor.drag([-4, 1, 0], [4, -1, 0], 'shift+left');
    expect(editor.selected).toEqual(['c', 'a', 'b']);
    await editor.press('q');
    editor.drag([2, 1, 0], [4, -1, 0]);
    expect(editor.selected).toEqual(['b']);
    editor.click([5, 3, 0]);
    expect(editor.selected).toEqual([]);
  });

  test('a box passes over groups and hidden or locked widgets', () => {
    const editor = new TestEditor({
      widgets: [
        group('g'),
        ball('hidden', [1, 0, 0], { visible: false }),
        ball('locked', [2, 0, 0], { locked: true }),
        ball('free'),
      ],
    });
    editor.drag([-4, 1, 0], [4, -1, 0], 'shift+left');
    expect(editor.selected).toEqual(['free']);
  });

  test('a click through a volume selects it, except near its corners', () => {
    const editor = new TestEditor({ widgets: [item('volume')('scan')] }).loadScan('scan');
    editor.click([0.5, 0.5, 0]);
    expect(editor.selected).toEqual(['scan']);
    editor.click([-1.9, -1.9, 0]);
    expect(editor.selected).toEqual([]);
  });

  test('a drag on a child of the selection moves the parent, and a double click selects the child', () => {
    const editor = new TestEditor({
      widgets: [group('g'), ball('child', [-3, -3, 0], { parent: 'g' })],
    }).select('g');
    editor.drag('child', [-4, -3, 0]);
    expect(editor.positionOf('g')).toBeNear([-1, 0, 0]);
    editor.click('child', 'left', 2);
    expect(editor.selected).toEqual(['child']);
  });

  test('the hints name the widget and say how to select it', () => {
    const editor = three();
    editor.pointerMove('a');
    const hints = viewportHints(editor, editor.router.widgets.hovered);
    expect(hints.map(({ does }) => does)).toEqual([
      'a',
      'Select',
      'Add to the selection',
      'Move',
      'Duplicate',
    ]);
  });
});

describe('dragging', () => {
  test('a widget moves freely whatever its bindings say, with a readout, as one step', () => {
    const editor = new TestEditor({ widgets: [ball('knob', [0, 0, 0], moving({ type: 'axis' }))] });
    editor.pointerDown('knob');
    editor.pointerMove([2, 2, 0]);
    editor.pointerMove([1, 1, 0]);
    expect(editor.tool.marks.text).toBe('1, 1, 0');
    editor.pointerUp();
    expect(editor.tool.marks).toEqual({});
    expect(editor.stored('knob').position).toBeNear([1, 1, 0]);
    expect(editor.steps).toEqual(['Move knob']);
  });

  test('a click that trembles moves nothing', () => {
    const editor = three();
    editor.drag([250, 300], [252, 300]);
    expect([editor.selected, editor.steps]).toEqual([['a'], []]);
  });

  test('Escape takes a drag back, and neither undo nor Preview can break into it', async () => {
    const editor = three();
    editor.drag('a', [-3, 2, 0]);
    editor.pointerDown('b');
    editor.pointerMove([3, 2, 0]);
    await editor.menu('Edit', 'Undo');
    await editor.menu('View', 'Preview');
    await editor.press('Escape');
    editor.pointerMove([3, 3, 0]);
    editor.pointerUp();
    expect([editor.positionOf('a'), editor.positionOf('b')]).toBeNear([-3, 2, 0, 3, 0, 0]);
    expect([editor.isDesigning, editor.tool.isDragging, editor.steps]).toEqual([true, false, ['Move a']]);
  });

  test("a frame's corner resizes it", () => {
    const editor = new TestEditor({ widgets: [frame('f')] });
    editor.drag([1, 1, 0], [2, 1, 0]);
    expect(editor.stage.item('f').props.width).toBeGreaterThan(2.9);
  });

  test('the gizmo moves, scales and turns many, in world or local space', async () => {
    const editor = three().select('a', 'b');
    editor.drag([0, 1.2, 0], [2, 2.2, 0]);
    expect(editor.positionOf('a')).toBeNear([-3, 1, 0]);
    await editor.press('r');
    editor.drag([1.7, 1, 0], [0.85, 1, 0]);
    expect(editor.stage.get('b.scaleChanged')).toBeNear([0.5, 1, 1], 0.02);
    await editor.press('e');
    await editor.menu('Arrange', 'Snap to Angles');
    editor.drag([1.13, 2.13, 0], [-1, 2.1, 0]);
    expect(editor.stage.get('b.rotationChanged')).toBeNear([0, 0, Math.SQRT1_2, Math.SQRT1_2]);
    expect(editor.positionOf('b')).toBeNear([0, 2.5, 0], 0.05);
    await editor.press('w', 'x');
    editor.drag([0, 2.1, 0], [1, 1.1, 0]);
    expect(editor.positionOf('b')).toBeNear([0, 1.5, 0], 0.05);
  });

  test('the gizmo keeps to chosen axes, steps and limits, has an outer ring, and ignores a held key', async () => {
    const editor = three().select('a');
    const [x, y] = editor.positionOf('a');
    useGizmoOptions.setState({ moveAxes: 'x', maxX: x + 1, maxScale: 2 });
    await editor.menu('Arrange', 'Snap to Grid');
    editor.drag([x + 1.2, y, 0], [x + 5, y + 1, 0], 'ctrl+left');
    expect(editor.positionOf('a')).toEqual([x + 1, y, 0]);

    await editor.press('r');
    await editor.menu('Arrange', 'Snap to Scale Steps');
    editor.drag([x + 2.7, y, 0], [x + 3.2, y, 0]);
    expect(editor.stored('a').scale).toBeNear([1.25, 1, 1]);
    editor.drag([x + 2.7, y, 0], [x + 6, y, 0]);
    expect(editor.stored('a').scale).toBeNear([2, 1, 1]);

    await editor.press('e');
    editor.drag([x + 1 + 1.96, y, 0], [x + 1, y + 2, 0]);
    expect(editor.stored('a').rotation).toBeNear([0, 0, Math.SQRT1_2, Math.SQRT1_2], 0.01);
  });

  test('a drag snaps to the grid, and to other widgets', async () => {
    const editor = new TestEditor({
      widgets: [ball('a', [-3, 0, 0]), ball('b', [-1, 1, 0]), ball('c', [3.3, -2.1, 1])],
    });
    await editor.menu('Arrange', 'Snap to Grid');
    editor.drag('a', [-4.1, 0.9, 0]);
    expect(editor.positionOf('a')).toEqual([-4, 1, 0]);
    await editor.menu('Arrange', 'Snap to Widgets');
    editor.drag('b', [3.2, -2, 0]);
    expect(editor.positionOf('b')).toEqual([3.3, -2.1, 1]);
  });

  test('arrow keys move the selection by two pixels, or twenty with Shift', async () => {
    const editor = three().select('a');
    await editor.press('ArrowRight', 'Shift+ArrowUp');
    expect(editor.positionOf('a')).toBeNear([-3 + 2 / 50, 20 / 50, 0]);
  });
});

test('framing, looking from a side and the projection move the camera, and none is an edit', async () => {
  const editor = new TestEditor({ camera: {}, widgets: [ball('far', [20, 0, 0])] });
  await editor.press('f', '3', 'o');
  expect(editor.stage.camera).toMatchObject({
    projection: 'orthographic',
    target: [20, 0, 0],
    position: [expect.any(Number), 0, 0],
  });
  expect(editor.stage.camera.position[0]).toBeGreaterThan(20);
  expect(editor.isUnsaved).toBe(false);
});
