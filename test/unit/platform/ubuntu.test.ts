import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { obtainElectron } from '../../../src-main/cli/fetch-electron';
import { sandboxAdvice } from '../../../src-main/cli/sandbox-advice';
import { maySkipSandbox } from '../../../src-main/desktop/sandbox-consent';
import { widgetry } from '../cli/widgetry';
import { temporaryFolder } from '../temporary-folder';

const { kernel, showMessageBox } = vi.hoisted(() => {
  process.env.DISPLAY ||= ':none';
  return { kernel: new Map<string, string>(), showMessageBox: vi.fn() };
});
vi.mock('node:fs', async (original) => {
  const fs = await original();
  const readFileSync = (path, ...rest) =>
    String(path).startsWith('/proc/sys/') ? (kernel.get(path) ?? '') : fs.readFileSync(path, ...rest);
  return { ...fs, readFileSync };
});
vi.mock('electron', () => ({ app: { commandLine: { hasSwitch: () => true } }, dialog: { showMessageBox } }));
vi.mock('../../../src-main/cli/fetch-electron', () => ({ obtainElectron: vi.fn() }));
vi.mock('../../../src-main/cli/serve-build', () => ({ serveBuild: async () => ({ url: 'served' }) }));

/** An ordinary user on Ubuntu 24.04, whose Electron notes its arguments and fails as it does there. */
function ubuntu() {
  const at = temporaryFolder({
    "Ann's app/electron": '#!/bin/sh\necho "$@" >> "$0.log"\nexit 133\n',
    "Ann's app/chrome-sandbox": '',
  });
  const electron = at("Ann's app/electron");
  chmodSync(electron, 0o755);
  vi.mocked(obtainElectron).mockResolvedValue(electron);
  kernel.set('/proc/sys/kernel/apparmor_restrict_unprivileged_userns', '1\n');
  const user = vi.spyOn(process, 'getuid').mockReturnValue(1000);
  onTestFinished(() => user.mockRestore());
  return { electron, helper: at("Ann's app/chrome-sandbox") };
}

describe.runIf(process.platform === 'linux')('Ubuntu 23.10 and later', { tags: '@platform' }, () => {
  test('the first start names the cause and the command, and leaves the sandbox on', async () => {
    const { electron, helper } = ubuntu();
    const { stdout, stderr } = await widgetry();
    expect(stderr).toContain('restricts user namespaces (kernel.apparmor_restrict_unprivileged_userns = 1)');
    expect(stdout).toBe('served\n');
    expect(readFileSync(`${electron}.log`, 'utf8')).not.toContain('sandbox');

    // A shell reads the command, with a `sudo` that only prints its arguments.
    const [command] = /sudo .*/.exec(stderr);
    const words = execFileSync('sh', ['-c', `sudo() { printf '%s\\n' "$@"; }; ${command}`], {
      encoding: 'utf8',
    });
    expect(words.trim().split('\n')).toEqual(['chown', 'root:root', helper, 'chmod', '4755', helper]);
  });

  test('the sandbox is not blamed on a system without the restriction', () => {
    const { electron } = ubuntu();
    kernel.clear();
    expect(sandboxAdvice(electron)).toBeNull();
  });

  test('an AppImage whose launcher has turned the sandbox off asks first', async () => {
    onTestFinished(() => void vi.unstubAllEnvs());
    vi.stubEnv('APPIMAGE', 'widgetry.AppImage');
    showMessageBox.mockImplementationOnce(async ({ defaultId }) => ({ response: defaultId }));
    expect(await maySkipSandbox()).toBe(false);
    showMessageBox.mockImplementationOnce(async ({ buttons }) => ({
      response: buttons.indexOf('Start Without Sandbox'),
    }));
    expect(await maySkipSandbox()).toBe(true);
  });
});
