import { app } from 'electron';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as z from 'zod/mini';

const secondLaunchSchema = z.object({ paths: z.array(z.string()) });

/** The files on this process's command line. A Linux desktop may give them as URLs. */
function pathsInArguments(): string[] {
  const words = process.argv.slice(1).filter((word) => !word.startsWith('-'));
  // Run from source, the app's own folder comes first.
  const own = process.defaultApp
    ? Math.max(0, words.map((word) => resolve(word)).indexOf(app.getAppPath()))
    : -1;
  return words
    .slice(own + 1)
    .map((word) => (word.startsWith('file://') ? fileURLToPath(word) : resolve(word)));
}

/** Files that the system asks the app to open: at its start, from a second launch, or from the Finder. */
export class SystemFiles {
  #open: ((paths: string[]) => void) | undefined;
  #waiting = pathsInArguments();

  constructor() {
    app.on('open-file', (event, path) => {
      event.preventDefault();
      this.#receive([path]);
    });
    app.on('second-instance', (_event, _words, _folder, data) => {
      this.#receive(secondLaunchSchema.safeParse(data).data?.paths ?? []);
    });
  }

  /** False if the app is running already, in which case this launch's files have been sent to it. */
  claimApp(): boolean {
    return app.requestSingleInstanceLock({ paths: this.#waiting });
  }

  /** Calls `open` now with the files so far, and again for each later launch. Either may have no files. */
  sendTo(open: (paths: string[]) => void): void {
    this.#open = open;
    open(this.#waiting.splice(0));
  }

  #receive(paths: string[]): void {
    if (this.#open) this.#open(paths);
    else this.#waiting.push(...paths);
  }
}
