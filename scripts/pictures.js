// Makes the manual's pictures in docs/images by driving the editor. With names, it makes only those pictures.
import { ensureDependencies } from './dependencies.js';
import { runNode } from './run.js';
import { ensureBrowser, ensureDisplay } from './test-tools.js';

const names = process.argv.slice(2);

ensureDependencies();
await ensureBrowser();
ensureDisplay();
runNode('scripts/build.js', 'player', 'editor');
process.env.WIDGETRY_PICTURES = names.join(' ');
runNode(
  'node_modules/@playwright/test/cli.js',
  ...['test', '--config', 'test/pictures/playwright.config.ts'],
  // A scenario's title lists the files that it makes.
  ...(names.length > 0 ? ['--grep', ` (${names.join('|')})\\.(png|gif)`] : []),
);
