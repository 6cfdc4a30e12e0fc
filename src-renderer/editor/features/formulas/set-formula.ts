import { withFields } from '../../../../shared/document/edits';
import type { ConnectionData } from '../../../../shared/document/scene';
import { readFormula } from '../../../../shared/kinds/formulas/formula';
import { Mistake } from '../../../../shared/kinds/formulas/mistake';
import type { Item } from '../../../../shared/stage/item';
import type { Editor } from '../../core/editor';
import { editsIntoStep, wiresFrom } from '../../core/scene/into-step';

/**
 * Stores a formula's new text as one undo step. A wire follows an input that was only renamed, and goes with one
 * that was removed. Throws the mistake if the text has one.
 */
export function setFormula(editor: Editor, item: Item, text: string): void {
  const read = readFormula(text);
  if (read instanceof Mistake) throw read;
  const { id } = item;
  const before = Object.keys(item.slots);
  const removed = before.filter((name) => !read.inputs.includes(name));
  const added = read.inputs.filter((name) => !before.includes(name));
  const rewire = (wire: ConnectionData): ConnectionData[] => {
    const at = removed.findIndex((name) => wire.to === `${id}.${name}`);
    if (at < 0) return [wire];
    return added.length === removed.length ? [{ ...wire, to: `${id}.${added[at]}` }] : [];
  };
  editor.history.edit(
    `Edit ${id}: Formula`,
    (scene) => ({
      ...withFields(scene, id, { formula: text }),
      connections: scene.connections.flatMap(rewire),
    }),
    ...editsIntoStep(editor, wiresFrom(editor.stage, id)),
  );
}
