import { readFileSync } from 'node:fs';
import { expect, test } from './harness';

const programs = new URL('../fixtures/version-1/programs/', import.meta.url);

test(
  'a three.js application written against the release sees the same',
  { tag: '@export' },
  async ({ openPage }) => {
    const page = await openPage(new URL('three.ts', programs));
    await page.waitForFunction(() => 'seen' in window);
    await page.mouse.move(200, 150);
    await page.mouse.down();
    await page.mouse.move(250, 100);
    await page.mouse.up();
    const rounded = (_key, value) => (typeof value === 'number' ? Number(value.toFixed(6)) + 0 : value);
    const got = JSON.parse(JSON.stringify(await page.evaluate(() => seen())), rounded);
    expect(got).toEqual(JSON.parse(readFileSync(new URL('three.json', programs), 'utf8')));
  },
);
