import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './command-line';
import { root } from './engines';

const npm = (cwd: string, ...words: string[]) =>
  run('npm', words, { cwd, shell: process.platform === 'win32' });

/** What the docs' snippets take for granted. */
const given = `declare const scene: import('three').Scene, camera: import('three').PerspectiveCamera;
declare const canvas: HTMLCanvasElement, json: string, mesh: import('three').Mesh;`;

/**
 * Makes an application in an empty folder that has installed the packed tarball. It holds the example
 * applications, and each TypeScript snippet of the docs as a file. Its other packages are links to ours.
 */
export async function makeConsumer(folder: string) {
  const packed = await npm(root, 'pack', '--ignore-scripts', '--json', '--pack-destination', folder);
  const [{ filename }] = JSON.parse(packed.stdout);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await npm(folder, 'install', '--offline', '--legacy-peer-deps', '--no-audit', '--no-fund', `./${filename}`);
  const installed = readdirSync(join(folder, 'node_modules')).filter((name) => !name.startsWith('.'));
  for (const scope of ['@types', '@react-three']) mkdirSync(join(folder, 'node_modules', scope));
  for (const name of [
    'three',
    'react',
    'react-dom',
    '@react-three/fiber',
    '@types/three',
    '@types/react',
    '@types/react-dom',
  ]) {
    symlinkSync(join(root, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
  }

  cpSync(join(root, 'docs/examples'), folder, { recursive: true });
  writeFileSync(join(folder, 'given.d.ts'), given);
  const pages = [
    'README.md',
    ...readdirSync(join(root, 'docs'))
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
  const snippets = pages.flatMap((page) => [
    ...readFileSync(join(root, page), 'utf8').matchAll(/```(tsx?)\n([^]*?)```/g),
  ]);
  snippets.forEach(([, ending, code], i) =>
    writeFileSync(join(folder, /^\/\/ (\S+\.ts)\n/.exec(code)?.[1] ?? `snippet${i}.${ending}`), code),
  );
  return { installed, snippets, bin: join(folder, 'node_modules/widgetry/dist/cli/widgetry.js') };
}

/** Builds pages of that application, and gives Vite's account of the result. */
export async function buildConsumer(folder: string, input: string[], more = {}) {
  const { build } = await import('vite');
  const rolldownOptions = { input: input.map((path) => join(folder, path)), ...more };
  return build({
    configFile: false,
    root: folder,
    base: './',
    logLevel: 'error',
    build: { rolldownOptions, emptyOutDir: false },
  });
}
