import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { expect, test } from './harness';
import { pictureOf } from './harness/pictures';

/** The texts of those elements that cover another of them. */
const collisionsOf = (page: Page, selector: string) =>
  page.locator(selector).evaluateAll((elements) => {
    const meet = (a: DOMRect, b: DOMRect) =>
      Math.min(a.right, b.right) - Math.max(a.left, b.left) > 0.5 &&
      Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 0.5;
    const rects = elements.map((element) => element.getBoundingClientRect());
    return elements
      .filter((_, i) => rects.some((other, j) => i !== j && meet(rects[i], other)))
      .map(({ textContent }) => textContent);
  });

const boxesAndLabels = '.react-flow__node-box, .react-flow__node-note, .wire-value';

test(
  'a small, light window gives its room to the viewport, and shows everything readably',
  { tag: '@editor' },
  async ({ app, editor }) => {
    const { page } = editor;
    const heightOf = async (name: string) => (await page.getByRole('region', { name }).boundingBox()).height;
    await page.setViewportSize({ width: 1024, height: 640 });
    await app.menu('View', 'Theme', 'Light');
    const controls = [
      { id: 'page', type: 'page' },
      { id: 'loose', type: 'toggle', parent: 'page', offset: [20, 20] },
    ];
    await editor.openScene({ controls });

    const { width, height } = await editor.canvas.boundingBox();
    expect(width * height).toBeGreaterThan(0.47 * 1024 * 576);
    await expect(editor.button('Export')).toBeInViewport({ ratio: 1 });
    expect(await collisionsOf(page, '.toolbar button')).toEqual([]);
    const shares = await page.locator('.kind-tile').evaluateAll((tiles) => {
      const { bottom } = document.querySelector('.palette').getBoundingClientRect();
      return tiles.filter((tile) => tile.getBoundingClientRect().bottom <= bottom).length / tiles.length;
    });
    expect(shares).toBeGreaterThan(0.5);
    // Between the toggle's switch and its text.
    expect((await editor.picture()).at(52, 32)[0]).toBeLessThan(60);

    await editor.mode('Preview');
    // Beyond the plate, but within the toggle's box.
    await editor.canvas.click({ position: { x: 150, y: 32 }, force: true });
    await expect(page.getByRole('switch', { name: 'Toggle' })).toBeChecked();
    await editor.mode('Design');

    expect(await heightOf('History')).toBeLessThan(40);
    await editor.tile('Node').click();
    await expect.poll(() => heightOf('History')).toBeGreaterThan(70);

    await editor.press('Mod+Z');
    await editor.openScene(
      { widgets: [{ id: 'orb', type: 'volume' }], actions: [{ id: 'fn', type: 'transferFunction' }] },
      'scan',
    );
    const plotCorner = async () =>
      pictureOf(await page.getByLabel('Histogram and shapes').screenshot()).at(3, 120)[0];
    await expect.poll(plotCorner).toBeGreaterThan(240);
    await app.menu('View', 'Theme', 'Dark');
    await expect.poll(plotCorner).toBeLessThan(40);
  },
);

test(
  'the wiring fills the window, and its boxes are grouped, annotated, found and saved',
  { tag: '@editor' },
  async ({ app, builder }) => {
    const { page } = builder;
    const header = (id: string) => builder.box(id).locator('header strong');
    const frame = page.locator('.wiring-group');
    await builder.openExample('Cabinet');
    await builder.tab('Wiring');
    await builder.press('Shift+M');
    await expect.poll(async () => (await page.locator('.wiring').boundingBox()).width).toBeGreaterThan(1270);
    await builder.settle();
    expect(await collisionsOf(page, boxesAndLabels)).toEqual([]);

    await header('open').click();
    await header('close').click({ modifiers: ['Shift'] });
    await builder.press('g');
    await expect(page.getByLabel('Group name')).toBeFocused();
    await page.keyboard.type('<i>Buttons</i>\n');
    await expect(frame.locator('strong')).toHaveText('<i>Buttons</i>');
    await expect(page.getByRole('region', { name: 'Wiring' })).toBeFocused();
    await builder.press('n');
    await expect(page.getByRole('textbox', { name: 'Note' })).toBeFocused();
    await page.keyboard.type('Both go <slowly>');
    await builder.press('Escape');
    await expect(page.locator('.wiring-note p')).toHaveText('Both go <slowly>');
    await builder.settle();

    const before = await builder.box('open').boundingBox();
    const [x, y] = await builder.middleOf(frame.locator('strong'));
    await builder.drag([x, y], [x, y + 70]);
    await expect.poll(async () => (await builder.box('open').boundingBox()).y - before.y).toBeGreaterThan(35);
    expect(await collisionsOf(page, boxesAndLabels)).toEqual([]);

    await builder.button('Collapse <i>Buttons</i>').click();
    await expect(builder.box('open')).toBeHidden();
    await expect(page.locator('.react-flow__edge')).toHaveCount(6);
    await builder.press('Mod+F');
    await page.keyboard.type('close\n');
    await expect(builder.box('close')).toBeInViewport();
    await expect(builder.box('close')).toHaveClass(/selected/);

    await expect(page.getByRole('region', { name: 'Wiring' })).toBeFocused();
    await builder.press('Escape');
    await expect(builder.canvas).toBeVisible();
    await expect(builder.row('close')).toHaveAttribute('aria-selected', 'true');
    const path = await app.saved(() => app.menu('File', 'Save As'));
    expect(JSON.parse(readFileSync(path, 'utf8')).editor).toMatchObject({
      groups: [{ name: '<i>Buttons</i>', boxes: ['open', 'close'] }],
      notes: [{ text: 'Both go <slowly>', group: 0 }],
    });
  },
);

test(
  'in a graph of 60 boxes nothing is covered, and a marquee selects',
  { tag: '@editor' },
  async ({ builder }) => {
    const { page } = builder;
    const widgets = Array.from({ length: 60 }, (_, i) => ({
      id: `n${i}`,
      type: 'node',
      position: [i / 8 - 3.75, -1.25, 0.5],
    }));
    const connections = widgets.slice(1).flatMap(({ id }, i) =>
      [
        { from: `n${i >> 2}.pointChanged`, to: `${id}.position` },
        { from: `n${(i * 7 + 3) % 60}.clicked`, to: `${id}.color`, value: '#ff8800', duration: 0.25 },
      ].slice(0, i % 3 === 0 ? 2 : 1),
    );
    await builder.openScene({ widgets, connections });
    await builder.tab('Wiring');
    await builder.button('Maximize Dock').click();
    await builder.button('Show All Boxes').click();
    for (const id of ['n0', 'n20', 'n59']) await expect(builder.box(id)).toBeInViewport({ ratio: 1 });
    await builder.drag([100, 82], [1180, 688], { key: 'Shift' });
    await expect(page.locator('.react-flow__node.selected')).toHaveCount(60);
    await builder.press('Mod+F');
    await page.keyboard.type('n17\n');
    await expect.poll(async () => (await builder.box('n17').boundingBox()).width).toBe(200);
    await expect(page.locator('.react-flow__node.selected')).toHaveCount(1);
    expect(await collisionsOf(page, boxesAndLabels)).toEqual([]);
  },
);
