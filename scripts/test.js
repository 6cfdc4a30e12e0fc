// Sets up whatever is missing, then runs the tests. `--e2e` runs only Playwright, with the other arguments.
import { ensureDependencies } from './dependencies.js';
import { runNode } from './run.js';
import { ensureTestTools } from './test-tools.js';

const [first, ...others] = process.argv.slice(2);
const isE2eOnly = first === '--e2e';

ensureDependencies();
await ensureTestTools();
if (!isE2eOnly) {
  runNode('scripts/build.js');
  runNode('node_modules/vitest/vitest.mjs', 'run');
}
runNode('node_modules/@playwright/test/cli.js', 'test', ...(isE2eOnly ? others : []));
