import { mkdtempSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { modelDecoders } from '../../../scripts/model-decoders.js';
import { root } from './engines';

const page = `<!doctype html>
<link rel="icon" href="data:," />
<body style="margin: 0"><script type="module" src="page.js"></script></body>`;

/** The ends of the range of three.js that the package supports. */
export const threeReleases = ['oldest', 'newest'] as const;
export type ThreeRelease = keyof typeof aliases;

const oldest = { find: /^three($|\/)/, replacement: 'three-oldest$1' };
const aliases = {
  newest: [],
  oldest: [oldest],
  // In that release, the WebGPU build is a copy of its own, which applications put in the place of `three`.
  oldestWebGPU: [{ find: /^three$/, replacement: 'three-oldest/webgpu' }, oldest],
};

/** Bundles a module, with its shaders and workers, into a page within `folder`. Gives the page's path. */
export async function bundlePage(module: URL, folder: string, three: ThreeRelease = 'newest') {
  const { build } = await import('vite');
  const outDir = mkdtempSync(join(folder, 'page-'));
  await build({
    configFile: false,
    root,
    base: './',
    logLevel: 'error',
    resolve: { alias: aliases[three], dedupe: ['three'] },
    plugins: [modelDecoders()],
    worker: { format: 'es' },
    build: {
      outDir,
      minify: false,
      reportCompressedSize: false,
      rolldownOptions: { input: fileURLToPath(module), output: { entryFileNames: 'page.js' } },
    },
  });
  writeFileSync(join(outDir, 'index.html'), page);
  return `${basename(outDir)}/index.html`;
}
