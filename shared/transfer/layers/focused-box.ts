import {
  type Box,
  type Point,
  type Stretch,
  layerFields,
  middleOf,
  point,
  range,
  stretchPoint,
} from '../layer-kind';

/** What ellipses, tents and rainbow boxes share: a box with a focus. */
export interface FocusedBox extends Box {
  readonly focus: Point;
}

export const focusedBoxFields = { ...layerFields, value: range, gradient: range, focus: point };

export function focusedBox({ value, gradient }: Box): FocusedBox {
  return { value, gradient, focus: [middleOf(value), middleOf(gradient)] };
}

export function stretchFocusedBox<Layer extends FocusedBox>(layer: Layer, by: Stretch): Layer {
  const [low, high] = [0, 1].map((end) => stretchPoint([layer.value[end], layer.gradient[end]], by));
  return {
    ...layer,
    value: [low[0], high[0]],
    gradient: [low[1], high[1]],
    focus: stretchPoint(layer.focus, by),
  };
}
