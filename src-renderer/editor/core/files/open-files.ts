import type { ChosenFile } from '../../../../shared/host/files';
import { dismissDialogs } from '../../ui/dialog';
import { attempt } from '../../ui/notices';
import type { Editor } from '../editor';
import type { Opener } from '../feature';
import { hasExtension } from './sources';

const openersOf = ({ features }: Editor): Opener[] => features.flatMap(({ openers = [] }) => openers);

/** Opens files that came together, which are one thing and its data. */
export async function openFiles(
  editor: Editor,
  files: readonly ChosenFile[],
  among: readonly Opener[] = openersOf(editor),
): Promise<void> {
  const open = (opener: Opener, file: ChosenFile): Promise<void> =>
    attempt(() => opener.open(editor, file), `Cannot open "${file.name}"`);
  // Files can be dropped while a dialog is open, and that dialog is about the scene as it was.
  if (files.length > 0) dismissDialogs();
  for (const opener of among.filter(({ pickFromRest }) => !pickFromRest)) {
    const named = files.filter(({ name, isFolder }) => !isFolder && hasExtension(name, opener.extensions));
    for (const file of named) {
      if (!(await (opener.accepts?.(file).catch(() => true) ?? true))) continue;
      for (const each of opener.takesAll ? named : [file]) await open(opener, each);
      return;
    }
  }
  const fallback = among.find(({ pickFromRest }) => pickFromRest) ?? among[0];
  const file = fallback.pickFromRest?.(files) ?? files.at(0);
  if (file) await open(fallback, file);
}

export async function chooseAndOpen(
  editor: Editor,
  title: string,
  among: readonly Opener[] = openersOf(editor),
): Promise<void> {
  const all =
    among.length > 1
      ? [{ name: 'All that Widgetry reads', extensions: among.flatMap(({ extensions }) => extensions) }]
      : [];
  const filters = [
    ...all,
    ...among.map(({ name, extensions }) => ({ name, extensions: [...extensions] })),
    { name: 'All files', extensions: ['*'] },
  ];
  await openFiles(editor, await editor.host.chooseFiles({ title, filters }), among);
}
