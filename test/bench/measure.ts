import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../e2e/harness/engines';
import { changedPixels, pictureOf } from '../e2e/harness/pictures';

const pictures = join(root, 'out/bench');

/** For `JSON.stringify`: keeps three digits of each number. */
export const short = (_key: string, x: unknown) => (typeof x === 'number' ? Number(x.toPrecision(3)) : x);

export const report = (name: string, figures: object) =>
  console.error(name.padEnd(24), JSON.stringify(figures, short));

function save(name: string, dataUrl: string) {
  const png = Buffer.from(dataUrl.split(',')[1], 'base64');
  mkdirSync(pictures, { recursive: true });
  writeFileSync(join(pictures, `${name.replaceAll(' ', '-')}.png`), png);
  return pictureOf(png);
}

/** Runs one measurement of the page, prints it, and saves its pictures under this name. */
export async function measure(browser, name: string, call: string, given: object) {
  const { picture, unskipped, ...figures } = await browser.measure(call, given);
  const shown = picture && save(name, picture);
  if (shown && shown.count(([r, g, b]) => r + g + b > 30) < 2000)
    throw new Error(`${name} drew next to nothing.`);
  if (unskipped && changedPixels(shown, save(`${name} unskipped`, unskipped), 1) > 0)
    throw new Error(`${name} differs from its unskipped picture.`);
  report(name, figures);
  return { ...figures, shown };
}
