import { type Handle, along, leastSize, plus, shareOf, within } from '../handle';
import {
  type Range,
  type Box,
  type Point,
  type Stretch,
  layerFields,
  lengthOf,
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

export const focusedBoxEditing = {
  stretch: stretchFocusedBox,
  retyped: retypedFocusedBox,
  handles: focusedBoxHandles,
};

function stretchFocusedBox<Layer extends FocusedBox>(layer: Layer, by: Stretch): Layer {
  const [low, high] = [0, 1].map((end) => stretchPoint([layer.value[end], layer.gradient[end]], by));
  return {
    ...layer,
    value: [low[0], high[0]],
    gradient: [low[1], high[1]],
    focus: stretchPoint(layer.focus, by),
  };
}

const corners = [
  ['bottomLeft', 0, 0, 'bottom'],
  ['bottomRight', 1, 0, 'right'],
  ['topRight', 1, 1, 'top'],
  ['topLeft', 0, 1, 'left'],
] as const;

/** A bar moves the box, a corner resizes it, and the inner node is the focus. */
function focusedBoxHandles<Layer extends FocusedBox>(layer: Layer, view: Box): Handle<Layer>[] {
  const places = corners.map(([, across, up]): Point => [layer.value[across], layer.gradient[up]]);
  const bars = corners.map(([, , , name], i): Handle<Layer> => ({
    name,
    at: places[i],
    to: places[(i + 1) % 4],
    hint: 'Move the shape',
    drag: (offset) => stretchFocusedBox(layer, { scale: [1, 1], offset }),
  }));
  const nodes = corners.map(([name, across, up], i): Handle<Layer> => ({
    name,
    at: places[i],
    hint: 'Resize the shape',
    drag(by) {
      const value = withEndMoved(layer.value, across, by[0], leastSize(view)[0]);
      const gradient = withEndMoved(layer.gradient, up, by[1], leastSize(view)[1]);
      return withBox(layer, { value, gradient });
    },
  }));
  const focus: Handle<Layer> = {
    name: 'focus',
    at: layer.focus,
    hint: 'Move the focus',
    drag: (by) => ({ ...layer, focus: within(layer, plus(layer.focus, by)) }),
  };
  return [...bars, ...nodes, focus];
}

/** For typed numbers. An end that passes the other pushes it along, and the focus stays inside. */
function retypedFocusedBox<Layer extends FocusedBox>(layer: Layer, typed: Layer): Layer {
  const [value, gradient] = (['value', 'gradient'] as const).map((axis): Range => {
    const [low, high] = typed[axis];
    const length = lengthOf(layer[axis]);
    if (low < high) return [low, high];
    return low === layer[axis][0] ? [high - length, high] : [low, low + length];
  });
  const isResized = typed.value !== layer.value || typed.gradient !== layer.gradient;
  return isResized ? withBox(layer, { value, gradient }) : { ...typed, focus: within(typed, typed.focus) };
}

function withBox<Layer extends FocusedBox>(layer: Layer, { value, gradient }: Box): Layer {
  const focus = [
    along(value, shareOf(layer.value, layer.focus[0])),
    along(gradient, shareOf(layer.gradient, layer.focus[1])),
  ];
  return { ...layer, value, gradient, focus };
}

function withEndMoved([low, high]: Range, end: 0 | 1, by: number, least: number): Range {
  const gap = Math.min(least, high - low);
  return end === 0 ? [Math.min(low + by, high - gap), high] : [low, Math.max(high + by, low + gap)];
}
