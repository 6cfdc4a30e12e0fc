import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './root.js';
import { attempt } from './run.js';
import { onPath, systemChromium } from './system-chromium.js';

const isLinux = process.platform === 'linux';

/** As root, or through a sudo that needs no password or has a terminal to ask on. */
function aptInstall(...packages) {
  if (!onPath('apt-get')) return false;
  const sudo = process.getuid() === 0 ? [] : ['sudo', ...(process.stdin.isTTY ? [] : ['-n'])];
  const apt = (...words) => {
    const [program, ...rest] = [...sudo, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...words];
    return attempt(program, rest, { stdio: ['inherit', 'ignore', 'inherit'] });
  };
  console.error(`Installing ${packages.join(', ')}…`);
  apt('update');
  return apt('install', '-y', '--no-install-recommends', ...packages);
}

export async function ensureBrowser() {
  const { chromium } = await import('@playwright/test');
  if (systemChromium() || existsSync(chromium.executablePath())) return;
  // Ubuntu's package of that name is a snap, which cannot see the tests' files.
  const isDebian =
    existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));
  if (isDebian && aptInstall('chromium', 'fonts-dejavu-core')) return;
  const install = ['node_modules/@playwright/test/cli.js', 'install', 'chromium', '--no-shell'];
  if (attempt(process.execPath, [...install, '--with-deps']) || attempt(process.execPath, install)) return;
  console.error('No browser could be installed. Install Chromium, or set WIDGETRY_CHROMIUM to its path.');
  process.exit(1);
}

export function ensureDisplay() {
  if (isLinux && !process.env.DISPLAY && !onPath('Xvfb')) aptInstall('xvfb', 'xauth', 'libgl1-mesa-dri');
}

/** The scenarios announce it if this fails, and then run in Chromium alone. */
async function tryForElectron() {
  if (process.env.ELECTRON_OVERRIDE_DIST_PATH || existsSync(join(root, 'node_modules/electron/path.txt')))
    return;
  const { runnerImport } = await import('vite');
  const { module } = await runnerImport(join(root, 'src-main/cli/fetch-electron.ts'));
  await module.obtainElectron(root).catch((error) => console.error(error.message));
}

export async function ensureTestTools() {
  await ensureBrowser();
  ensureDisplay();
  await tryForElectron();
}
