import react from '@vitejs/plugin-react';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { trimCodecPackages } from './scripts/codec-packages.js';
import { modelDecoders } from './scripts/model-decoders.js';
import { contentSecurityPolicy } from './shared/host/page-policy.ts';

const inProject = (path) => fileURLToPath(new URL(path, import.meta.url));

/** The page then carries its policy to any server that it is copied to. */
const policyInPage = {
  name: 'policy-in-page',
  apply: 'build',
  transformIndexHtml: () => [
    { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: contentSecurityPolicy } },
  ],
};

/** The editor: static files that Electron and a plain browser both load. */
export default defineConfig({
  root: inProject('src-renderer'),
  cacheDir: inProject('node_modules/.vite'),
  publicDir: inProject('dist/player'),
  base: './',
  plugins: [react(), modelDecoders(), trimCodecPackages, policyInPage],
  worker: { format: 'es', plugins: () => [trimCodecPackages] },
  server: { host: '127.0.0.1' },
  build: {
    outDir: inProject('dist/editor'),
    emptyOutDir: true,
    license: { fileName: 'third-party-licenses.md' },
    target: 'chrome114',
    // The content security policy allows no fonts or scripts in data: URLs.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 4000,
    // The editor needs at once much of what the library loads only on demand.
    rolldownOptions: {
      checks: { ineffectiveDynamicImport: false },
      onwarn: (log, warn) => log.code !== 'MODULE_LEVEL_DIRECTIVE' && warn(log),
    },
  },
});
