// Installs and builds whatever is missing, then runs `widgetry` with this script's arguments.
import { ensureDependencies } from './dependencies.js';
import { runNode } from './run.js';

ensureDependencies();
runNode('scripts/build.js');
process.chdir(process.env.INIT_CWD ?? '.');
await import('../dist/cli/widgetry.js');
