import { withFields } from '../../../../shared/document/edits';
import { mapSourced } from '../../../../shared/document/files';
import type { Item } from '../../../../shared/stage/item';
import type { Editor } from '../editor';
import { supportFor } from '../feature';
import { chooseSource, rereadFiles } from './sources';

/** Asks for another file for an item. */
export async function replaceSource(editor: Editor, item: Item): Promise<void> {
  const { replaceFile } = supportFor(editor, item.kind);
  if (replaceFile) return replaceFile(editor, item);
  const source = await chooseSource(editor, item.kind);
  if (source === undefined) return;
  if (source === item.props.source) rereadFiles(editor);
  else editor.history.edit(`Edit ${item.id}: File`, (scene) => withFields(scene, item.id, { source }));
}

/** Asks where a file has moved to, and updates every item that names it. False if the user cancels. */
export async function locateSource(editor: Editor, item: Item): Promise<boolean> {
  const { stage, history, host } = editor;
  const { locateFile } = supportFor(editor, item.kind);
  const former = item.props.source;
  const file = await locateFile?.(editor, item);
  const source = locateFile
    ? file && (await host.storedPathOf(file.token))
    : await chooseSource(editor, item.kind);
  if (source === undefined) return false;
  if (source === former) rereadFiles(editor);
  else
    history.edit(`Locate the file of ${item.id}`, (scene) =>
      mapSourced(scene, stage.kinds, (each) => (each.source === former ? { source } : undefined)),
    );
  return true;
}
