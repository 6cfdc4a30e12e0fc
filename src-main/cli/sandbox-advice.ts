import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The kernel settings that keep Chromium's sandbox from using user namespaces, with the value that does so. */
const restrictions = [
  ['kernel.apparmor_restrict_unprivileged_userns', '1'],
  ['kernel.unprivileged_userns_clone', '0'],
  ['user.max_user_namespaces', '0'],
];

const setUserIdBit = 0o4000;

function kernelSetting(name: string): string | undefined {
  try {
    return readFileSync(`/proc/sys/${name.replaceAll('.', '/')}`, 'utf8').trim();
  } catch {
    return undefined;
  }
}

/**
 * For an Electron that has failed to start: why its sandbox cannot work here, and the command that mends it.
 * Null if the sandbox is not the cause. Without user namespaces, Chromium needs a helper program that root owns.
 */
export function sandboxAdvice(electron: string): string | null {
  if (process.platform !== 'linux' || process.getuid?.() === 0) return null;
  const restriction = restrictions.find(([name, value]) => kernelSetting(name) === value);
  const helper = join(dirname(electron), 'chrome-sandbox');
  const stats = statSync(helper, { throwIfNoEntry: false });
  if (!restriction || !stats || (stats.uid === 0 && stats.mode & setUserIdBit)) return null;
  const quoted = `'${helper.replaceAll("'", `'\\''`)}'`;
  return [
    `Electron's sandbox cannot start, because this system restricts user namespaces (${restriction.join(' = ')}).`,
    'Ubuntu does so since 23.10. To mend it, run this once and start Widgetry again:',
    '',
    `  sudo chown root:root ${quoted} && sudo chmod 4755 ${quoted}`,
    '',
  ].join('\n');
}
