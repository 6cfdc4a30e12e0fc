import { type Box3, Matrix4, Vector3 } from 'three';
import type { Triple } from '../../document/scene';
import { field, type PropsOf } from '../../document/fields';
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

/** From a file's coordinates to its widget's own. */
export function fitted(bounds: Box3, { size, trueSize }: PropsOf<typeof fitFields>): Matrix4 {
  const longest = Math.max(...bounds.getSize(new Vector3()).toArray());
  if (trueSize || longest === 0) return new Matrix4();
  const scale = size / longest;
  return new Matrix4()
    .makeScale(scale, scale, scale)
    .setPosition(bounds.getCenter(new Vector3()).multiplyScalar(-scale));
}

export function cornersOfBox({ min, max }: Box3): Triple[] {
  return [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => [
    (bits & 1 ? max : min).x,
    (bits & 2 ? max : min).y,
    (bits & 4 ? max : min).z,
  ]);
}
