import { field } from '../../document/fields';
import type { Item } from '../../stage/item';
import { lengthField } from './length-field';

/** Something that belongs to an item and is no part of the document, such as what its file holds. */
export class Loaded<Content> {
  readonly #contents = new WeakMap<Item, Content | undefined>();

  of(item: Item | undefined): Content | undefined {
    return item && this.#contents.get(item);
  }

  give(item: Item, content: Content | undefined): void {
    this.#contents.set(item, content);
    if (!item.lifetime.isOver) item.refresh();
  }
}

export const fitFields = {
  size: lengthField(4, 'The length that its longest side is fitted to, in world units at a scale of 1.'),
  trueSize: field.boolean(false, {
    help: "Keeps the file's own origin and units, instead of centring it and fitting it to the size.",
  }),
};
