import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** What the release's editor left behind in a host, after a session that ended with unsaved work. */
export const storedByRelease = (host: 'desktop' | 'browser') =>
  JSON.parse(readFileSync(`test/fixtures/version-1/stored/${host}.json`, 'utf8'));

/** Writes the desktop app's data folder as `data`, and the user's project as `files`, within `root`. */
export function writeDesktopFiles(root: string) {
  const moved = (path: string) => JSON.stringify(join(root, path.slice('"ROOT'.length, -1)));
  for (const [name, text] of Object.entries<string>(storedByRelease('desktop').files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text.replace(/"ROOT[^"]*"/g, moved));
  }
}
