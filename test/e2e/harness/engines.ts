import { chromium } from '@playwright/test';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { onPath, systemChromium } from '../../../scripts/system-chromium.js';
import { installedElectron } from '../../../src-main/cli/find-electron';

export const root = fileURLToPath(new URL('../../..', import.meta.url));

const isLinux = process.platform === 'linux';

export const canHaveDisplay = !isLinux || Boolean(process.env.DISPLAY || onPath('Xvfb'));

export const electronPath = canHaveDisplay ? installedElectron(root) : null;

export const engineSwitches = [
  ...['--disable-background-networking', '--disable-component-update', '--disable-sync'],
  ...['--no-first-run', '--disable-quic', '--enable-unsafe-swiftshader', '--force-device-scale-factor=1'],
  // Mesa's llvmpipe draws volumes two to three times faster than Chromium's own SwiftShader.
  ...(isLinux && canHaveDisplay ? ['--use-gl=angle', '--use-angle=gl', '--ignore-gpu-blocklist'] : []),
  // Chromium's sandbox refuses to run as root.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** The browser's own pages cost two seconds a window. This list replaces Playwright's, so it repeats what matters of that. */
const disabledFeatures = [
  ...[
    'WebUIOmniboxPopup',
    'WebUIOmniboxAimPopup',
    'WebUIOmniboxFullPopup',
    'InitialWebUI',
    'WebUIReloadButton',
  ],
  ...['AimEnabled', 'MediaRouter', 'NetworkTimeServiceQuerying', 'OptimizationHints', 'PreconnectToSearch'],
  ...[
    'AvoidUnnecessaryBeforeUnloadCheckSync',
    'DestroyProfileOnBrowserClose',
    'HttpsUpgrades',
    'PaintHolding',
  ],
];

export function launchChromium(switches: string[] = []) {
  const executablePath = systemChromium() ?? chromium.executablePath();
  if (!existsSync(executablePath)) throw new Error('No Chromium was found. `npm test` installs one.');
  return chromium.launch({
    executablePath,
    args: [...engineSwitches, `--disable-features=${disabledFeatures}`, ...switches],
  });
}
