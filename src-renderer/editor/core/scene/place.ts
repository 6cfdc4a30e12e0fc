import type { Kind } from '../../../../shared/stage/kind';
import type { Editor } from '../editor';
import { supportFor } from '../feature';
import { chooseSource } from '../files/sources';
import { addItem, type DropPlace } from './add';

/** The type of the data that is dragged from the palette. */
export const kindDragType = 'application/x-widgetry-kind';

/** Adds an item of a kind. If it needs a file, the user is asked for that first. */
export async function place(editor: Editor, kind: Kind, at?: DropPlace): Promise<void> {
  const { add } = supportFor(editor, kind);
  if (add) return add(editor);
  const needsFile = 'source' in kind.fields;
  const source = needsFile ? await chooseSource(editor, kind) : undefined;
  if (!needsFile || source !== undefined) addItem(editor, kind, at, needsFile ? { source } : {});
}
