import { idsIn, namer, withFields, withItem } from '../../../../shared/document/edits';
import { shapeOf } from '../../../../shared/kinds/models/loaded-model';
import { modelPart } from '../../../../shared/kinds/models/model-part';
import { partsAbove, partsByNode } from '../../../../shared/kinds/models/part-frames';
import { isWithin, type ModelNode } from '../../../../shared/kinds/models/shape/model-shape';
import { namesIn } from '../../../../shared/kinds/models/shape/node-names';
import type { Widget } from '../../../../shared/stage/widget';
import type { Editor } from '../editor';

/** Selects the part that stands for a node. If there is none, it is added, nested among the others as the nodes are. */
export function selectPart({ stage, history, selection }: Editor, model: Widget, node: ModelNode): void {
  const shape = shapeOf(model);
  const named = shape && namesIn(shape).of(node);
  if (!named) return;
  const parts = partsByNode(model);
  const id = parts.get(node)?.id ?? namer(idsIn(stage.scene))(idFor(node.name));
  if (!parts.has(node)) {
    const parent = partsAbove(node, parts).at(0) ?? model;
    const inner = [...parts].filter(([other, part]) => part.parent === parent && isWithin(other, node));
    const added = { id, type: modelPart.type, parent: parent.id, node: namesIn(shape).pathTo(named) };
    history.edit(`Add ${id}`, (scene) =>
      inner.reduce(
        (next, [, part]) => withFields(next, part.id, { parent: id }),
        withItem(scene, 'widgets', added),
      ),
    );
  }
  selection.set([id]);
}

/** "Left door.001" gives `leftDoor001`. */
function idFor(name: string): string {
  const [first = 'part', ...rest] = name.match(/[\p{L}\p{N}]+/gu) ?? [];
  const start = first === first.toUpperCase() ? first.toLowerCase() : first[0].toLowerCase() + first.slice(1);
  return [start, ...rest.map((word) => word[0].toUpperCase() + word.slice(1))].join('').slice(0, 60);
}
