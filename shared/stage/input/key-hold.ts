import type { Hit } from '../bindings';
import { cornersOf, placedParts } from '../parts';
import type { View } from '../view';
import type { Widget } from '../widget';

/** Where the keyboard takes hold of a widget: the middle of the wanted part, or else of its first. */
export function holdOn(widget: Widget, view: View, wanted?: Pick<Hit, 'part' | 'index'>): Hit | undefined {
  const named = placedParts(widget, view).filter(({ name }) => name !== undefined);
  const part =
    named.find(({ name, index = 0 }) => name === wanted?.part && index === wanted?.index) ?? named.at(0);
  // A model has no parts, and is held at its origin.
  if (!part && wanted?.part !== 'body') return undefined;
  const corners = part ? cornersOf(part) : [widget.position];
  const point = corners[0].clone().lerp(corners[corners.length >> 1], 0.5);
  return view.isInFront(point)
    ? { widget, part: part?.name ?? 'body', index: part?.index ?? 0, point }
    : undefined;
}
