import type { Locator } from '@playwright/test';
import { join } from 'node:path';
import sharp from 'sharp';
import { test } from '../e2e/harness';
import type { Editor } from '../e2e/harness/editor';
import { root } from '../e2e/harness/engines';
import { hasSampleData, noSampleData } from '../sample-data';

export const imagePath = (file: string) => join(root, 'docs/images', file);

/** The names that `npm run pictures` was given. A scenario may pass others on its way, and leaves those alone. */
const wanted = process.env.WIDGETRY_PICTURES?.split(' ').filter(Boolean) ?? [];

export function needsSampleData() {
  if (!hasSampleData) console.warn(`${test.info().title} ${noSampleData}`);
  test.skip(!hasSampleData, noSampleData);
}

/** Saves the window, or one element of it, as a PNG of 256 colours. */
export async function photograph(editor: Editor, name: string, element?: Locator) {
  if (wanted.length > 0 && !wanted.includes(name)) return;
  await editor.page.evaluate(() => widgetry.viewer.presenter.picture.loaded());
  await editor.settle();
  const picture = await (element ?? editor.page).screenshot({ animations: 'disabled' });
  await sharp(picture)
    .png({ palette: true, dither: 0.5, effort: 10 })
    .toFile(imagePath(`${name}.png`));
}

/** Moves the pointer to where it lights nothing up. */
export const restPointer = ({ page }: Editor) => page.mouse.move(2, page.viewportSize().height - 2);

/** Drags the top edge of the dock to this height in the window. */
export async function pullDockTo(editor: Editor, y: number) {
  const edge = await editor.middleOf(editor.page.getByRole('separator', { name: 'Resize the dock' }));
  await editor.drag(edge, [edge[0], y]);
  await editor.settle();
}

/** Turns the wheel over the viewport. Negative notches zoom in. */
export async function zoom(editor: Editor, notches: number) {
  await editor.canvas.hover();
  for (let i = 0; i < Math.abs(notches); i++) await editor.page.mouse.wheel(0, 100 * Math.sign(notches));
  await editor.settle();
}

/** Puts the numbers 1, 2, 3 and so on in a corner of these elements, for a list in the manual to explain. */
export async function numberParts(elements: Locator[]) {
  for (const [index, element] of elements.entries()) {
    await element.evaluate((part, number) => {
      const { right, bottom } = part.getBoundingClientRect();
      const badge = document.body.appendChild(document.createElement('b'));
      badge.textContent = String(number);
      badge.style.cssText = `position: fixed; z-index: 99; left: ${right - 38}px; top: ${bottom - 34}px;
        width: 28px; border-radius: 50%; background: #ffd24a; color: #000; font-size: 16px; line-height: 28px;
        text-align: center; box-shadow: 0 0 0 2px #000`;
    }, index + 1);
  }
}
