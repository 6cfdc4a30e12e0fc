import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { InputError, messageOf } from '../../shared/base/input-error';
import { codeOf } from '../files/file-error';

const run = promisify(execFile);

export interface Progress {
  readonly transferred: number;
  /** Null if the server does not say. */
  readonly total: number | null;
}

/** The download is given up when nothing has arrived for this long. It has no other time limit. */
const stallMilliseconds = 60_000;

/** The parts that are used of two packages that come with `electron`. */
interface ElectronGet {
  downloadArtifact(details: object): Promise<string>;
}
interface Undici {
  EnvHttpProxyAgent: new (proxies: Proxies) => { destroy(): Promise<void> };
}

interface Proxies {
  readonly httpProxy?: string;
  readonly httpsProxy?: string;
  readonly noProxy?: string;
}

const networkCauses = new Map([
  ['ENOTFOUND', 'the name of the server was not found'],
  ['EAI_AGAIN', 'the name of the server could not be looked up'],
  ['ECONNREFUSED', 'the connection was refused'],
  ['ECONNRESET', 'the connection was cut'],
  ['UND_ERR_SOCKET', 'the connection was cut'],
  ['ENETUNREACH', 'there is no network'],
  ['ETIMEDOUT', 'the server did not answer'],
  ['UND_ERR_CONNECT_TIMEOUT', 'the server did not answer'],
  ['ENOSPC', 'the disk is full'],
  ['EACCES', 'permission to write it is denied'],
]);

/** The first of these variables that is set, in lower or upper case. */
function setting(...names: string[]): string | undefined {
  return names.flatMap((name) => [process.env[name], process.env[name.toUpperCase()]]).find(Boolean);
}

/** npm passes its own settings to the scripts that it runs, and they go before the general ones. */
function proxies(): Proxies {
  const withScheme = (proxy: string | undefined): string | undefined =>
    proxy && (proxy.includes('://') ? proxy : `http://${proxy}`);
  return {
    httpProxy: withScheme(setting('npm_config_proxy', 'http_proxy')),
    httpsProxy: withScheme(
      setting('npm_config_https_proxy', 'npm_config_proxy', 'https_proxy', 'http_proxy'),
    ),
    noProxy: setting('npm_config_noproxy', 'no_proxy'),
  };
}

/** Electron's installer also prefers arm64 when Node runs under Rosetta. */
async function architecture(): Promise<string> {
  const chosen = process.env.ELECTRON_INSTALL_ARCH ?? process.env.npm_config_arch;
  if (chosen || process.platform !== 'darwin') return chosen ?? process.arch;
  const translated = await run('sysctl', ['-in', 'sysctl.proc_translated']).catch(() => null);
  return translated?.stdout.trim() === '1' ? 'arm64' : process.arch;
}

/** `fetch` says only "fetch failed", and keeps the reason in a chain of causes. */
function causeOf(error: unknown): string {
  const known = networkCauses.get(codeOf(error));
  if (known) return known;
  if (error instanceof Error && error.cause instanceof Error) return causeOf(error.cause);
  const message = messageOf(error).replace(/\.$/, '');
  if (/checksum/i.test(message)) return 'what arrived does not match its checksum';
  return /CERT|SIGNATURE/.test(codeOf(error))
    ? `${message} (name your network's certificate in NODE_EXTRA_CA_CERTS)`
    : message;
}

/**
 * Downloads and unpacks the binary of the `electron` package in the folder `home`.
 * Its own installer ignores proxy settings and is silent for half a minute. So the archive is first fetched into
 * the installer's cache, by the same library and with the same checksums, and the installer only unpacks it.
 */
export async function downloadElectron(
  home: string,
  onProgress: (progress: Progress) => void,
): Promise<void> {
  const load = createRequire(join(home, 'package.json'));
  const arch = await architecture();
  const route = proxies();
  const stalled = new AbortController();
  const timer = setTimeout(() => stalled.abort(), stallMilliseconds);
  let dispatcher: InstanceType<Undici['EnvHttpProxyAgent']> | undefined;
  try {
    if (route.httpsProxy) {
      const { EnvHttpProxyAgent } = createRequire(load.resolve('@electron/get'))('undici') as Undici;
      dispatcher = new EnvHttpProxyAgent(route);
    }
    const getProgressCallback = (progress: Progress): void => {
      timer.refresh();
      onProgress(progress);
    };
    await (load('@electron/get') as ElectronGet).downloadArtifact({
      artifactName: 'electron',
      version: (load('./package.json') as { version: string }).version,
      checksums: setting('electron_use_remote_checksums', 'npm_config_electron_use_remote_checksums')
        ? undefined
        : (load('./checksums.json') as unknown),
      cacheRoot: process.env.electron_config_cache,
      platform: process.env.ELECTRON_INSTALL_PLATFORM ?? process.env.npm_config_platform ?? process.platform,
      arch,
      downloadOptions: { quiet: true, dispatcher, signal: stalled.signal, getProgressCallback },
    });
  } catch (error) {
    const cause = stalled.signal.aborted
      ? `nothing arrived for ${stallMilliseconds / 1000} seconds`
      : causeOf(error);
    const advice = route.httpsProxy ? 'Check the proxy settings' : 'Behind a proxy, set HTTPS_PROXY';
    throw new InputError(
      `Electron could not be downloaded: ${cause}. ${advice}, or name a mirror in ELECTRON_MIRROR.`,
      { cause: error },
    );
  } finally {
    clearTimeout(timer);
    await dispatcher?.destroy();
  }
  const env = { ...process.env, npm_config_arch: arch, force_no_cache: undefined };
  await run(process.execPath, [join(home, 'install.js')], { env }).catch((error: unknown) => {
    throw new InputError(`Electron could not be unpacked: ${firstComplaint(error)}`, { cause: error });
  });
}

/** The first lines that a failed program wrote to standard error, without its stack trace. */
export function firstComplaint(error: unknown): string {
  const written = error instanceof Error && 'stderr' in error ? String(error.stderr) : '';
  const lines = written.split(/\r?\n/).filter((line) => /^\S/.test(line));
  return lines.slice(0, 4).join('\n') || messageOf(error);
}
