import { didYouMean } from '../../base/did-you-mean';
import type { Item } from '../../stage/item';
import { shapeOf } from './loaded-model';
import type { ModelWidget } from './model';
import { morphNamesIn, morphsOn, targetOf } from './morph';
import { nodeOf, partsByNode, partsIn } from './part-frames';
import { namesIn } from './shape/node-names';

/** An item names something that the model's file does not offer. The item is kept as it is. */
export interface MissingName {
  readonly item: Item;
  readonly message: string;
}

/** Empty until the file has been read. */
export function missingNamesIn(model: ModelWidget): MissingName[] {
  const shape = shapeOf(model);
  if (!shape) return [];
  const missing: MissingName[] = [];
  const note = (item: Item, what: string, name: string, known: readonly string[]): void => {
    const asker = item === model ? '' : `, which "${item.id}" names`;
    missing.push({
      item,
      message: `The model "${model.id}" has no ${what} "${name}"${asker}.${didYouMean(name, known)}`,
    });
  };
  const check = (item: Item, what: string, name: string, known: readonly string[]): void => {
    if (name !== '' && !known.includes(name)) note(item, what, name, known);
  };

  check(
    model,
    'clip',
    model.props.animation,
    shape.clips.map(({ name }) => name),
  );
  check(model, 'variant', model.props.variant, shape.variants);
  for (const action of morphsOn(model))
    check(action, 'morph target', action.props.name, morphNamesIn(targetOf(action)));
  const parts = partsByNode(model);
  for (const part of partsIn(model)) {
    const node = nodeOf(part);
    const first = node && parts.get(node);
    if (!first && part.props.node !== '')
      note(
        part,
        'node',
        part.props.node,
        namesIn(shape).all.map(({ label }) => label),
      );
    if (first && first !== part)
      missing.push({
        item: part,
        message: `"${part.id}" does nothing, because "${first.id}" stands for the same node.`,
      });
  }
  return missing;
}
