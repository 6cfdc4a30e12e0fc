import { mkdtempSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { root } from './engines';

const page = `<!doctype html>
<link rel="icon" href="data:," />
<body style="margin: 0"><script type="module" src="page.js"></script></body>`;

/** Bundles a module, with its shaders and workers, into a page within `folder`. Gives the page's path. */
export async function bundlePage(module: URL, folder: string) {
  const { build } = await import('vite');
  const outDir = mkdtempSync(join(folder, 'page-'));
  await build({
    configFile: false,
    root,
    base: './',
    logLevel: 'error',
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
