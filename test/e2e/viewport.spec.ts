import { expect, test } from './harness';
import { changedPixels } from './harness/pictures';

const node = (id: string, position = [0, 0, 0], more = {}) => ({
  id,
  type: 'node',
  position,
  radius: 0.2,
  ...more,
});
const alongX = {
  bindings: [{ input: 'left', behavior: 'move', constraint: { type: 'axis', direction: [1, 0, 0] } }],
};

test.describe('the viewport', { tag: '@editor' }, () => {
  test('Design moves anything freely, Preview obeys bindings, and what Preview did can be kept', async ({
    editor,
  }) => {
    await editor.openScene({ widgets: [node('knob', [0, 0, 0], alongX)] });
    await editor.drag('knob', [1, 1, 0], {
      meanwhile: () => expect(editor.page.locator('.readout')).toHaveText('1, 1, 0'),
    });
    await expect(editor.page.locator('.marks .constraints')).toHaveAttribute('d', /^M/);
    await editor.mode('Preview');
    await editor.drag('knob', [3, -2, 0]);
    await editor.expectNear('knob.pointChanged', [3, 1, 0]);
    await editor.mode('Design');
    await editor.expectNear('knob.pointChanged', [1, 1, 0]);
    await editor.button("Keep Preview's Changes").click();
    await editor.expectNear('knob.pointChanged', [3, 1, 0]);
    await expect(editor.page.getByRole('list', { name: 'Steps' }).getByRole('button')).toHaveText([
      'Opened',
      'Move knob',
      "Keep Preview's changes",
    ]);
    await editor.button('Opened').click();
    await editor.expectNear('knob.pointChanged', [0, 0, 0]);
    await expect(editor.page).not.toHaveTitle(/●/);
  });

  test('a drag holds the camera still, ends outside the viewport, and Escape takes it back', async ({
    editor,
  }) => {
    await editor.openScene({ widgets: [node('knob')] });
    const before = await editor.scene();
    const meanwhile = async () => {
      await editor.page.mouse.wheel(0, 300);
      await editor.press('Escape');
      await editor.page.mouse.move(700, 100);
    };
    await editor.drag('knob', [2, 0, 0], { meanwhile });
    expect(await editor.scene()).toEqual(before);
    await editor.drag('knob', [120, 250]);
    const released = await editor.scene();
    await editor.page.mouse.move(600, 200);
    expect(await editor.scene()).toEqual(released);
    expect(released.camera).toEqual(before.camera);
  });

  test('click, shift-click and a box select, and the gizmo moves, turns and scales many', async ({
    editor,
  }) => {
    await editor.openScene({ widgets: [node('a', [-3, 0, 0]), node('b', [3, 0, 0]), node('c', [0, -3, 0])] });
    await editor.click('a');
    await editor.click('c', { key: 'Shift' });
    await expect(editor.selection()).toHaveText(['a', 'c']);
    await editor.click([5, 3, 0]);
    await expect(editor.selection()).toHaveCount(0);
    await editor.drag([-4, 1, 0], [4, -1, 0], { key: 'Shift' });
    await expect(editor.selection()).toHaveText(['a', 'b']);

    await editor.drag([0, 1.2, 0], [2, 2.2, 0]);
    await editor.expectNear('a.pointChanged', [-3, 1, 0]);
    await editor.press('r');
    await editor.drag([1.7, 1, 0], [0.85, 1, 0]);
    await editor.expectNear('b.scaleChanged', [0.5, 1, 1]);
    await editor.press('e');
    await editor.app.menu('Arrange', 'Snap to Angles');
    await editor.drag([1.13, 2.13, 0], [-1, 2.1, 0]);
    await editor.expectNear('b.rotationChanged', [0, 0, Math.SQRT1_2, Math.SQRT1_2], 6);
    await editor.expectNear('b.pointChanged', [0, 2.5, 0]);
    await editor.press('w');
    await editor.press('x');
    await editor.drag([0, 2.1, 0], [1, 1.1, 0]);
    await editor.expectNear('b.pointChanged', [0, 1.5, 0]);
  });

  test('snapping, aligning, distributing and the context menu', async ({ app, editor }) => {
    await editor.openScene({
      widgets: [node('a', [-3, 0, 0]), node('b', [-1, 1, 0]), node('c', [3.3, -2.1, 1])],
    });
    await app.menu('Arrange', 'Snap to Grid');
    await editor.drag('a', [-4.1, 0.9, 0]);
    expect(await editor.get('a.pointChanged')).toEqual([-4, 1, 0]);
    await app.menu('Arrange', 'Snap to Widgets');
    await editor.drag('b', [3.2, -2, 0]);
    expect(await editor.get('b.pointChanged')).toEqual([3.3, -2.1, 1]);
    await editor.press('Mod+Z');
    await editor.press('Mod+A');
    await app.menu('Arrange', 'Align', 'Y Max');
    await editor.click('a', { button: 'right' });
    await editor.page.getByRole('menuitem', { name: 'Distribute' }).click();
    await editor.page.getByRole('menuitem', { name: 'Along X' }).click();
    await editor.expectNear('b.pointChanged', [-0.35, 1, 0], 6);
    await editor.expectNear('c.pointChanged', [3.3, 1, 1], 6);
  });

  test('a menu leaves the focus in the viewport, whose plain keys in Preview edit nothing', async ({
    app,
    editor,
  }) => {
    await editor.openScene({ widgets: [node('a', [1, 0, 0])] });
    await editor.click('a');
    await app.menu('View', 'Preview');
    await expect(editor.canvas).toBeFocused();
    for (const key of ['h', 'l', 'Delete', 'Backspace']) await editor.press(key);
    expect(await editor.item('a')).toEqual(node('a', [1, 0, 0]));
    await editor.press('Mod+Enter');
    await editor.press('Delete');
    expect(await editor.ids()).toEqual([]);
  });

  test('the camera orbits, pans, zooms, frames and takes sides, and none of it is an edit', async ({
    editor,
  }) => {
    await editor.openScene({ camera: {}, widgets: [node('far', [20, 0, 0])] });
    const camera = () => editor.page.evaluate(() => widgetry.stage.camera);
    await editor.drag([400, 300], [450, 320]);
    expect((await camera()).position[0]).toBeLessThan(-1);
    await editor.drag([400, 300], [450, 300], { button: 'right' });
    expect(Math.hypot(...(await camera()).target)).toBeGreaterThan(0.5);
    for (const delta of [
      [0, -200],
      [40, 0],
    ]) {
      const before = await camera();
      await editor.page.mouse.wheel(...delta);
      await expect.poll(camera).not.toEqual(before);
    }
    await editor.press('f');
    await editor.press('3');
    await editor.settle();
    await editor.button('Right').click();
    await editor.press('o');
    expect(await camera()).toMatchObject({
      projection: 'orthographic',
      target: [20, 0, 0],
      position: [expect.any(Number), 0, 0],
    });
    await expect(editor.page).not.toHaveTitle(/●/);
  });

  test('a handle brightens under the pointer, and the status bar says what the buttons do', async ({
    editor,
  }) => {
    await editor.openScene({ widgets: [{ id: 'f', type: 'frame', radius: 0.1 }] });
    await editor.mode('Preview');
    const before = await editor.picture();
    await editor.page.mouse.move(...(await editor.pixelOf([1, 1, 0])));
    await expect(editor.page.getByRole('contentinfo')).toContainText(/Left Resize.*Right Turn/);
    expect(changedPixels(before, await editor.picture())).toBeGreaterThan(400);
  });
});
