// npm runs this before the build of `npm pack`, which in a fresh clone has no tools to build with yet.
import { ensureDependencies } from './dependencies.js';

// npm hands its own switches on, and with this one nothing would be installed.
delete process.env.npm_config_dry_run;
ensureDependencies();
