import { InputError } from '../../../../shared/base/input-error';
import type { Source } from '../../../../shared/base/sources';
import type { ChosenFile, OpenDialog } from '../../../../shared/host/files';
import type { Kind } from '../../../../shared/stage/kind';
import { openFolder } from '../../../hosts/open-folder';
import type { Surroundings } from '../../../runtime/display';
import { notify } from '../../ui/notices';
import type { Editor } from '../editor';
import type { FileReaders } from '../feature';
import { perEditor } from '../per-editor';

export const sceneFilters = [{ name: 'Widgetry scenes', extensions: ['json'] }];

export function sourceOf({ folder, name, isFolder }: ChosenFile): Source {
  return { folder: openFolder(folder), name: isFolder ? '.' : name };
}

/** The file at a path that the scene stores. Throws if it is missing. */
export async function resolveFile({ host }: Editor, path: string): Promise<ChosenFile> {
  const file = await host.resolve(path);
  if (file) return file;
  throw new InputError(
    host.kind === 'browser'
      ? 'A browser can read only the files that were chosen together.'
      : `There is no file at "${path}".`,
  );
}

/** Makes every item anew, so that each reads its file again. */
export function rereadFiles({ stage, selection }: Editor): void {
  stage.document.reload();
  selection.set(selection.ids);
}

/** How the runtime and the exports reach the files of an editor's scene. */
export const surroundingsOf = perEditor((editor): Pick<Surroundings, 'locate' | 'notify'> & FileReaders =>
  editor.features.reduce((all, { surroundings }) => ({ ...all, ...surroundings?.(editor) }), {
    locate: async (path: string) => sourceOf(await resolveFile(editor, path)),
    notify: (message: string) => void notify({ kind: 'warning', message }),
  }),
);

/** Asks for one file. In a browser its data files are picked with it, so the first that fits the filters is meant. */
export async function chooseFile(
  { host }: Editor,
  title: string,
  filters: NonNullable<OpenDialog['filters']>,
): Promise<ChosenFile | undefined> {
  const files = await host.chooseFiles({ title, filters });
  return (
    files.find(({ name }) => filters.some(({ extensions }) => hasExtension(name, extensions))) ?? files.at(0)
  );
}

/** Asks for a file for an item of this kind, and gives the path to store. */
export async function chooseSource(editor: Editor, { label, fields }: Kind): Promise<string | undefined> {
  const file = await chooseFile(editor, `Choose ${label}`, [
    { name: label, extensions: [...(fields.source.options ?? [])] },
  ]);
  return file && editor.host.storedPathOf(file.token);
}

export function hasExtension(name: string, extensions: readonly string[]): boolean {
  return extensions.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
}
