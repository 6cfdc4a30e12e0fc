import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** The browser for tests, if the system has one. Otherwise Playwright's own is used. */
export function systemChromium() {
  return process.env.WIDGETRY_CHROMIUM ?? onPath('chromium', 'google-chrome');
}
