import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const read = (path: string) => readFileSync(path, 'utf8');
const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const proseOf = (page: string) => read(page).replace(/```[^]*?```/g, '');

const links = pages.flatMap((page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, path, anchor]) => ({
    page,
    file: path ? posix.join(posix.dirname(page), path) : page,
    anchor,
  })),
);

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page: string) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-'),
  );

test('every link in the manual leads to a file and a heading', () => {
  expect(
    links.filter(({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor))),
  ).toEqual([]);
});

test('the index lists every page', () => {
  const listed = links.filter(({ page }) => page === 'docs/README.md').map(({ file }) => file);
  expect(pages.filter((page) => !page.endsWith('README.md') && !listed.includes(page))).toEqual([]);
});

test('every picture is shown, and a scenario makes it', () => {
  const pictures = readdirSync('docs/images');
  const shown = links.filter(({ file }) => /\.(png|gif)$/.test(file)).map(({ file }) => file);
  expect(new Set(shown)).toEqual(new Set(pictures.map((name) => `docs/images/${name}`)));
  const scenarios = readdirSync('test/pictures')
    .map((name) => read(`test/pictures/${name}`))
    .join();
  expect(pictures.filter((name) => !scenarios.includes(name))).toEqual([]);
});
