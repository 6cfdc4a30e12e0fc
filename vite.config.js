import react from '@vitejs/plugin-react';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const inProject = (path) => fileURLToPath(new URL(path, import.meta.url));

/** The editor: static files that Electron and a plain browser both load. */
export default defineConfig({
  root: inProject('src-renderer'),
  cacheDir: inProject('node_modules/.vite'),
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  server: { host: '127.0.0.1' },
  build: {
    outDir: inProject('dist/editor'),
    emptyOutDir: true,
    target: 'chrome114',
    // The content security policy allows no fonts or scripts in data: URLs.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 4000,
  },
});
