import { modelOf } from '../../../../shared/kinds/models/loaded-model';
import { poseOf } from '../../../../shared/kinds/models/model-pose';
import { nodeAlong } from '../../../../shared/kinds/models/model-surface';
import { isWithin, type ModelNode } from '../../../../shared/kinds/models/shape/model-shape';
import type { Hit } from '../../../../shared/stage/bindings';
import type { Editor } from '../../core/editor';
import { selectPart } from '../../core/scene/model-parts';

/**
 * Makes a part of what was double-clicked, going one level further in each time: the door first, and then its
 * handle. Nodes that hold nearly all of what is around them are passed over, since they only wrap the rest.
 */
export function pickNode(editor: Editor, { widget, point }: Hit): boolean {
  const model = widget.kind.surface && !widget.owner ? modelOf(widget) : undefined;
  const pose = model && poseOf(model);
  if (!pose) return false;
  const { view } = editor;
  const line: ModelNode[] = [];
  let outer = nodeAlong(model, view.rayAt(view.toScreen(point)));
  for (; outer && !pose.parts.has(outer); outer = outer.parent) if (outer.canBePart) line.unshift(outer);
  const meshesIn = (top: ModelNode): number =>
    pose.shape.meshes.filter(({ node }) => isWithin(node, top)).length;
  const around = meshesIn(outer ?? pose.shape.nodes[0]);
  const chosen = line.find((node) => meshesIn(node) <= 0.75 * around) ?? line.at(-1) ?? outer;
  if (chosen) selectPart(editor, model, chosen);
  return chosen !== undefined;
}
