import type { Vector3 } from 'three';
import type { Hit } from '../bindings';
import { cornersOf, type PlacedShape, placedParts } from '../parts';
import type { View } from '../view';
import type { Widget } from '../widget';

function middleOf(part: PlacedShape): Vector3 {
  const corners = cornersOf(part);
  return corners[0].clone().lerp(corners[corners.length >> 1], 0.5);
}

/** The middle of one part. Without a part it is the widget's origin, which is where a model is held. */
export function holdOnPart(widget: Widget, part: PlacedShape | undefined, view: View): Hit | undefined {
  const point = part ? middleOf(part) : widget.position;
  return view.isInFront(point)
    ? { widget, part: part?.name ?? 'body', index: part?.index ?? 0, point }
    : undefined;
}

/** Where the keyboard takes hold of a widget: at the wanted part, or else at its first. */
export function holdOn(widget: Widget, view: View, wanted?: Pick<Hit, 'part' | 'index'>): Hit | undefined {
  const named = placedParts(widget, view).filter(({ name }) => name !== undefined);
  const part =
    named.find(({ name, index = 0 }) => name === wanted?.part && index === wanted?.index) ?? named.at(0);
  return part || wanted?.part === 'body' ? holdOnPart(widget, part, view) : undefined;
}
