import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { trimCodecPackages } from './codec-packages.js';
import { writeLibraryTypes } from './library-types.js';
import { modelDecoders } from './model-decoders.js';
import { root } from './root.js';
import { slimLibrary } from './slim-library.js';

/** One self-contained file for Node, so that the installed package needs no dependencies of its own. */
const nodeBundle = (entry, folder, file, output) => ({
  configFile: false,
  root,
  publicDir: false,
  plugins: [modelDecoders(), trimCodecPackages],
  // The `module` builds of some libraries bundle where their UMD builds do not.
  ssr: { noExternal: true, external: ['electron'], resolve: { mainFields: ['module', 'main'] } },
  build: {
    ssr: entry,
    outDir: folder,
    target: 'node18',
    license: { fileName: 'third-party-licenses.md' },
    reportCompressedSize: false,
    rolldownOptions: { output: { entryFileNames: file, codeSplitting: false, ...output } },
  },
});

const runtimeSources = ['shared', 'src-renderer/runtime'];

const pageBundle = (outDir, lib, external, plugins = []) => ({
  configFile: false,
  root,
  publicDir: false,
  plugins: [modelDecoders({ leaveOut: lib.formats.includes('iife') }), trimCodecPackages, ...plugins],
  build: {
    lib,
    outDir,
    target: 'es2022',
    license: { fileName: 'third-party-licenses.md' },
    reportCompressedSize: false,
    rolldownOptions: {
      external,
      // Frameworks with server components need to be told that hooks run in the browser.
      output: {
        banner: ({ name }) => (name === 'react' ? "'use client';" : ''),
        chunkFileNames: 'chunks/[name].js',
        // Vite leaves a library's white space in, which a page with an import map would download.
        minify: true,
      },
    },
  },
});

/** An export holds every volume as NRRD, so its script leaves out the other readers and their codecs. */
const onlyNrrd = { find: /\/read-volume$/, replacement: '/read-exported-volume' };

/** What `npm run build` makes. A target is built again when a file among its `sources` has changed. */
export const targets = {
  // The editor's build takes it in, as a file to put into exported pages.
  player: {
    sources: runtimeSources,
    config: {
      resolve: { alias: [onlyNrrd] },
      ...pageBundle('dist/player', {
        entry: 'src-renderer/runtime/player.ts',
        name: 'widgetryPlayer',
        formats: ['iife'],
        fileName: () => 'player.js',
      }),
    },
  },
  library: {
    sources: [
      ...runtimeSources,
      'src-renderer/react',
      'tsconfig.library.json',
      'scripts/library-types.js',
      'scripts/slim-library.js',
    ],
    config: pageBundle(
      'dist/library',
      {
        entry: {
          core: 'shared/core.ts',
          three: 'src-renderer/runtime/three.ts',
          react: 'src-renderer/react/react.ts',
        },
        formats: ['es'],
      },
      /^(three|react|@react-three\/fiber)($|\/)/,
      slimLibrary,
    ),
    after: writeLibraryTypes,
  },
  editor: {
    sources: ['shared', 'src-renderer', 'assets', 'vite.config.js'],
    config: { configFile: join(root, 'vite.config.js') },
  },
  main: {
    sources: ['shared', 'src-main'],
    config: nodeBundle('src-main/main.ts', 'dist/main', 'main.cjs', { format: 'cjs' }),
  },
  preload: {
    sources: ['shared/host', 'src-main/preload.ts'],
    config: nodeBundle('src-main/preload.ts', 'dist/preload', 'preload.cjs', { format: 'cjs' }),
  },
  cli: {
    sources: ['shared', 'src-main'],
    config: nodeBundle('src-main/cli/main.ts', 'dist/cli', 'widgetry.js', { banner: '#!/usr/bin/env node' }),
    after: () => chmodSync(join(root, 'dist/cli/widgetry.js'), 0o755),
  },
};
