import { InputError } from '../../../shared/base/input-error';

/** What this window last copied. It stands in where the system's clipboard is refused, or missing as on plain HTTP. */
let ownText: string | undefined;
let writing: Promise<unknown> | undefined;
/** True while the system's clipboard holds something older than `ownText`. */
let isRefused = false;

/** Never fails: the text can at least be pasted in this window. */
export function writeClipboard(text: string): void {
  ownText = text;
  const write = async (): Promise<void> => navigator.clipboard.writeText(text);
  writing = write().then(
    () => (isRefused = false),
    () => (isRefused = true),
  );
}

export async function readClipboard(): Promise<string> {
  await writing;
  if (isRefused && ownText !== undefined) return ownText;
  try {
    // Windows gives the text back with its own line ends.
    return (await navigator.clipboard.readText()).replaceAll('\r', '');
  } catch {
    if (ownText !== undefined) return ownText;
    throw new InputError(
      'This window may not read the clipboard, so it can paste only what was copied in it.',
    );
  }
}
