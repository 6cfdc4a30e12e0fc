import { InputError } from '../base/input-error';
import { withFields, withItem } from '../document/edits';
import { idsMentioned } from '../document/fields';
import { refuseErrors } from '../document/problems';
import { problemsInScene } from '../document/validate';
import { emptyScene, parentIdOf, type SceneData } from '../document/scene';
import type { Item } from './item';
import type { Stage } from './stage';

/** Throws if a new value of an item's field names an item or a behaviour that does not fit. */
export function checkLink(item: Item, name: string, value: unknown): void {
  const field = item.kind.fields[name];
  if (field.type === 'bindings')
    checkAmong(item.stage, [item, ...idsMentioned(field, value).map((id) => item.find(id))], (scene) =>
      withFields(scene, item.id, { [name]: value }),
    );
  else if (typeof value === 'string') checkReference(item, name, value);
}

/**
 * Throws if an edit would give a scene that does not open. It is tried on only these items and their
 * ancestors, so that the check does not grow with the scene.
 */
export function checkAmong(
  stage: Stage,
  items: readonly (Item | undefined)[],
  change: (scene: SceneData) => SceneData,
): void {
  const near = new Set(items);
  let scene: SceneData = { ...emptyScene, components: stage.scene.components };
  for (const item of near) {
    if (!item) continue;
    near.add(item.find(parentIdOf(item.data)));
    scene = withItem(scene, item.kind.list, item.data);
  }
  refuseErrors(problemsInScene(change(scene), stage.kinds));
}

function checkReference(item: Item, name: string, id: string): void {
  const { refersTo } = item.kind.fields[name];
  if (!refersTo) return;
  const other = item.find(id);
  if (other?.kind.list !== refersTo.list || refersTo.types?.includes(other.kind.type) === false)
    throw new InputError(`${item.id}.${name}: there is no "${id}" that fits.`);
  if (name !== 'parent') return;
  for (let next: Item | undefined = other; next; next = item.find(parentIdOf(next.data)))
    if (next === item) throw new InputError(`"${item.id}" cannot be put inside itself.`);
}
