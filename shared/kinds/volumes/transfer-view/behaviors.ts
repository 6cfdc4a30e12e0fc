import { Vector3 } from 'three';
import type { Behavior, Drag, Press } from '../../../stage/bindings';
import { transformedNormal } from '../../../stage/pose';
import { radiusOfSize, strokeAlong, withStroke } from '../../../transfer/brush';
import { compileLayer } from '../../../transfer/classify';
import { longHex } from '../../../transfer/color';
import { faded, nameOf, tidied, tinted, unusedColor, withLayer } from '../../../transfer/edits';
import { type Box, boxHolds, lengthOf, type Point } from '../../../transfer/layer-kind';
import { kindOf, type Layer } from '../../../transfer/layer-kinds';
import { shownLayers } from '../../../transfer/transfer-function';
import { panned, zoomed } from '../../../transfer/view/axes';
import { pointAt } from '../../../transfer/view/plot';
import { draggedWithinReach } from '../../../transfer/view/reach';
import { onPlane } from '../../constraints/follow';
import { activateFunction } from '../transfer-function';
import { handleOf } from './shapes';
import { actionOf, faceOfView, functionOf, type TransferView } from './view-contents';

/** How the pointer has moved since the press. */
interface Movement {
  /** Where it is, in data units. */
  readonly at: Point;
  /** How far it has come, in data units and in shares of the view. */
  readonly by: Point;
  readonly shares: Point;
}

const noDrag: Drag = () => undefined;

function pressedPoint(view: TransferView, press: Press): Point {
  const { x, y } = view.toLocal(press.point);
  return pointAt(faceOfView(view), x, y);
}

function following(view: TransferView, press: Press, move: (movement: Movement) => void): Drag {
  const face = faceOfView(view);
  const from = pressedPoint(view, press);
  const normal = transformedNormal(new Vector3(0, 0, 1), view.matrix);
  return (pixel, camera) => {
    const { x, y } = view.toLocal(onPlane(camera, press.point, normal, pixel));
    const at = pointAt(face, x, y);
    const by: Point = [at[0] - from[0], at[1] - from[1]];
    const shares: Point = [by[0] / lengthOf(face.view.value), by[1] / lengthOf(face.view.gradient)];
    move({ at, by, shares });
  };
}

/** Selects a layer, and gives the function that replaces it. */
function editorOf(view: TransferView, index: number): (layer: Layer) => void {
  const fn = functionOf(view);
  const box = faceOfView(view).view;
  const action = actionOf(view);
  if (action) activateFunction(action);
  view.set({ layer: index });
  return (layer) => view.emit('functionChanged', withLayer(fn, index, tidied(layer, box, fn.layers[index])));
}

/** The layer of the pressed handle, or else the topmost that shows at the pointer. −1 for none. */
function layerUnder(view: TransferView, press: Press): number {
  const fn = functionOf(view);
  const point = pressedPoint(view, press);
  const covers = (layer: Layer): boolean => {
    const field = compileLayer({ ...layer, opacity: 1 });
    return (
      field !== undefined && boxHolds(field.support, ...point) && field.opacityAt(...point, [0, 0, 0]) > 0
    );
  };
  const layer = shownLayers(fn).findLast(covers);
  return handleOf(view, press.widget)?.index ?? (layer ? fn.layers.indexOf(layer) : -1);
}

function nameUnder(view: TransferView, press: Press): string {
  const index = layerUnder(view, press);
  return index < 0 ? 'a shape' : nameOf(functionOf(view).layers[index]);
}

/** A drag that changes the layer under the pointer. Its undo step is `verb` followed by the layer's name. */
function onLayer(
  label: string,
  verb: string,
  change: (layer: Layer, movement: Movement, plot: Box) => Layer,
): Behavior<TransferView> {
  return {
    label,
    describe: (view, press) => `${verb} ${nameUnder(view, press)}`,
    begin(view, press) {
      const index = layerUnder(view, press);
      if (index < 0) return noDrag;
      const layer = functionOf(view).layers[index];
      const plot = faceOfView(view).view;
      const replace = editorOf(view, index);
      return following(view, press, (movement) => replace(change(layer, movement, plot)));
    },
  };
}

const pan: Behavior<TransferView> = {
  label: 'Pan',
  begin(view, press) {
    const { view: box, floor } = faceOfView(view);
    return following(view, press, ({ by }) => view.set({ range: panned(box, by, floor) }));
  },
};

const zoom: Behavior<TransferView> = {
  label: 'Zoom',
  begin(view, press) {
    const { view: box, floor } = faceOfView(view);
    const about = pressedPoint(view, press);
    if (press.clicks > 1) view.set({ range: undefined });
    return following(view, press, ({ shares: [x, y] }) =>
      view.set({ range: zoomed(box, about, [20 ** -x, 20 ** -y], floor) }),
    );
  },
};

const slide = onLayer('Move a shape', 'Move', (layer, { by }, plot) =>
  draggedWithinReach((offset) => kindOf(layer)?.stretch(layer, { scale: [1, 1], offset }) ?? layer, by, plot),
);

function beginStroke(view: TransferView, press: Press): Drag {
  const fn = functionOf(view);
  const { tool, layer } = view.props;
  const action = actionOf(view);
  const radius = radiusOfSize(action?.props.brushSize ?? 0, faceOfView(view).view);
  const color = action?.props.paintColor && longHex(action.props.paintColor);
  const style = tool === 'erase' ? { erase: true } : color ? { color } : {};
  const path: Point[] = [];
  const extendTo = (point: Point): void => {
    const last = path.at(-1);
    if (last && Math.hypot((point[0] - last[0]) / radius[0], (point[1] - last[1]) / radius[1]) < 0.2) return;
    path.push(point);
    const stroke = { ...strokeAlong(path, radius), ...style };
    view.emit('functionChanged', withStroke(fn, stroke, color ?? unusedColor(fn), layer));
  };
  extendTo(pressedPoint(view, press));
  return following(view, press, ({ at }) => extendTo(at));
}

const strokeVerbs = { paint: 'Paint', erase: 'Erase' };

/** A double click adds a point to an edge, or removes a node. */
const shape: Behavior<TransferView> = {
  label: 'Edit the function in',
  hint(view, { widget }) {
    const { tool } = view.props;
    return tool === 'shape' ? (handleOf(view, widget)?.handle.hint ?? slide.label) : strokeVerbs[tool];
  },
  describe(view, press) {
    const { tool } = view.props;
    if (tool !== 'shape') return `${strokeVerbs[tool]} a stroke`;
    const handle = handleOf(view, press.widget)?.handle;
    const name = nameUnder(view, press);
    if (press.clicks > 1 && handle?.split) return `Add a point to ${name}`;
    if (press.clicks > 1 && handle?.remove) return `Remove a point of ${name}`;
    return handle ? `${handle.hint.replace('this', 'the')}: ${name}` : `Move ${name}`;
  },
  begin(view, press, constraint) {
    if (view.props.tool !== 'shape') return beginStroke(view, press);
    const held = handleOf(view, press.widget);
    if (!held) return slide.begin(view, press, constraint);
    const { handle } = held;
    const plot = faceOfView(view).view;
    const replace = editorOf(view, held.index);
    const altered =
      press.clicks > 1 ? (handle.split?.(pressedPoint(view, press)) ?? handle.remove?.()) : undefined;
    if (altered) replace(altered);
    if (altered) return noDrag;
    return following(view, press, ({ by }) =>
      replace(draggedWithinReach((offset) => handle.drag(offset), by, plot)),
    );
  },
};

export const viewBehaviors = {
  shape,
  pan,
  zoom,
  tint: onLayer('Change the colour', 'Change the colour of', (layer, { shares }) => tinted(layer, shares)),
  fade: onLayer('Change the opacity', 'Change the opacity of', (layer, { shares }) =>
    faded(layer, shares[1]),
  ),
};
