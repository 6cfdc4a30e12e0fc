// Builds the desktop packages for this system. Its arguments go to electron-builder.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureDependencies } from './dependencies.js';
import { runNode } from './run.js';

/** A stand-in Electron is for machines that cannot download, where no installer can be made either. */
function withStandIn(dist, words) {
  const version = readFileSync(join(dist, 'version'), 'utf8').trim().replace(/^v/, '');
  return [
    ...(words.length > 0 ? words : ['--dir']),
    `-c.electronDist=${dist}`,
    `-c.electronVersion=${version}`,
  ];
}

const standIn = process.env.ELECTRON_OVERRIDE_DIST_PATH;
const words = process.argv.slice(2);

ensureDependencies();
runNode('scripts/build.js');
runNode(
  'node_modules/electron-builder/cli.js',
  '--publish=never',
  ...(standIn ? withStandIn(standIn, words) : words),
);
