// Builds the product, then runs test/bench/run.ts with this script's arguments.
import { join } from 'node:path';
import { ensureDependencies } from './dependencies.js';
import { root } from './root.js';
import { runNode } from './run.js';
import { ensureTestTools } from './test-tools.js';

ensureDependencies();
await ensureTestTools();
runNode('scripts/build.js');
const { createServer, createServerModuleRunner } = await import('vite');
const server = await createServer({
  configFile: false,
  root,
  logLevel: 'error',
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
});
try {
  await createServerModuleRunner(server.environments.ssr, { hmr: false }).import(
    join(root, 'test/bench/run.ts'),
  );
} finally {
  await server.close();
}
