import { app } from 'electron';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as z from 'zod/mini';

const handOverSchema = z.object({ paths: z.array(z.string()) });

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
  onArrival: (() => void) | undefined;
  #waiting = pathsInArguments();

  constructor() {
    app.on('open-file', (event, path) => {
      event.preventDefault();
      this.#receive([path]);
    });
    app.on('second-instance', (_event, _words, _folder, data) => {
      this.#receive(handOverSchema.safeParse(data).data?.paths ?? []);
    });
  }

  /** False if the app is running already, in which case it has been handed this launch's files. */
  claimApp(): boolean {
    return app.requestSingleInstanceLock({ paths: this.#waiting });
  }

  take(): string[] {
    return this.#waiting.splice(0);
  }

  #receive(paths: string[]): void {
    this.#waiting.push(...paths);
    this.onArrival?.();
  }
}
