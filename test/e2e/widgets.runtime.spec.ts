import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './harness';
import { pictureOf } from './harness/pictures';

const module = new URL('./pages/mount-page.ts', import.meta.url);
const perUnit = 150 / (10 * Math.tan(Math.PI / 8));
const get = (page, signal: string) => page.evaluate((signal) => widgets.stage.get(signal), signal);

test('both skins draw solids where they are picked, and leave nothing behind', async ({ openPage }) => {
  const page = await openPage(module);
  const none = await page.evaluate(() => counts());
  const ring = { type: 'solidRing', color: '#ff0000', radius: 1.5, thickness: 0.8 };
  await page.evaluate(
    (widgets) => start({ widgets }),
    [
      { ...ring, id: 'shaded', position: [-2.5, 0, 0], scale: [-1, 1, 1] },
      { ...ring, id: 'flat', position: [2.5, 0, 0], skin: 'flat' },
    ],
  );
  const picture = pictureOf(await page.locator('canvas').screenshot());
  const redAt = (x: number, y: number) => picture.at(200 + x * perUnit, 150 - y * perUnit)[0];
  expect([redAt(2.5, 1.8), redAt(2.5, -1.8), redAt(2.5, 0), redAt(-2.5, 0)]).toEqual([255, 255, 0, 0]);
  // The light comes from above, on a mirrored solid too.
  expect(redAt(-2.5, 1.8)).toBeGreaterThan(redAt(-2.5, -1.8) + 40);

  await page.mouse.move(200 + 2.5 * perUnit, 150 - 1.5 * perUnit);
  await page.mouse.down();
  await page.mouse.move(200 + 2.5 * perUnit, 150 - 2.5 * perUnit);
  await page.mouse.up();
  expect((await get(page, 'flat.pointChanged'))[1]).toBeCloseTo(0.96, 1);

  const geometries = await page.evaluate(() =>
    [0.1, 0.2, 0.3].map((thickness) => {
      widgets.stage.set('flat.thickness', thickness);
      render();
      return counts().geometries;
    }),
  );
  expect(geometries).toEqual([2, 2, 2]);
  expect(await page.evaluate(() => (widgets.dispose(), counts()))).toEqual(none);
});

test('Tab reaches every handle, keys work it, and a screen reader is told its name and value', async ({
  openPage,
}) => {
  const page = await openPage(module);
  await page.evaluate(
    (widgets) => start({ widgets }),
    [
      {
        id: 'roomHeat',
        type: 'slider',
        min: 10,
        max: 30,
        value: 20,
        step: 0.5,
        unit: '°C',
        position: [0, 3, 0],
      },
      { id: 'hidden', type: 'node', visible: false },
      { id: 'span', type: 'ruler', unit: 'mm' },
      { id: 'reset', type: 'solidBox', bindings: [], position: [3, -3, 0] },
      { id: 'note', type: 'textLabel', text: '<b>Hot</b>', bindings: [], position: [0, -3, 0] },
    ],
  );
  await page.evaluate(() => {
    widgets.stage.on('reset.clicked', () => widgets.stage.set('roomHeat.value', 20));
  });
  await page.keyboard.press('Tab');
  await expect(page.locator('body')).toMatchAriaSnapshot(`
    - slider "Room heat"
    - application "Span, 2 mm, at 0, 0, 0"
    - application "Span, line, end 1, 2 mm, at −1, 0, 0"
    - application "Span, line, end 2, 2 mm, at 1, 0, 0"
    - button "Reset"
    - note "Note, <b>Hot</b>"
  `);
  const focused = page.locator(':focus');
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };

  await press('Tab', 'ArrowRight', 'PageUp');
  await expect(focused).toHaveAttribute('aria-valuetext', '25.5 °C');
  await press('Home');
  expect(await get(page, 'roomHeat.valueChanged')).toBe(10);

  await press('Tab', 'Tab', 'Tab', 'Shift+ArrowRight');
  expect(await get(page, 'span.lengthChanged')).toBeCloseTo(2 + 20 / perUnit, 6);
  await expect(focused).toHaveAccessibleName('Span, line, end 2, 2.55 mm, at 1.55, 0, 0');
  const ring = await focused.boundingBox();
  expect(ring.x + ring.width / 2).toBeCloseTo(200 + perUnit + 20, 0);

  await press('Tab', 'Enter');
  expect(await get(page, 'roomHeat.valueChanged')).toBe(20);
  await press('Shift+Tab');

  const { violations } = await new AxeBuilder({ page })
    .include('canvas + div')
    .disableRules('region')
    .analyze();
  expect(violations.map(({ id }) => id)).toEqual([]);

  await page.evaluate(() => widgets.stage.item('span').delete());
  await expect(page.locator('canvas + div > *')).toHaveCount(3);
  await expect(page.locator('canvas')).toBeFocused();
  await page.evaluate(() => widgets.dispose());
  await expect(page.locator('div')).toHaveCount(0);
});
