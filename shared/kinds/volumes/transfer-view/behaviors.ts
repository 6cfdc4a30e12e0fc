import { Vector3 } from 'three';
import type { Behavior, Drag, Press } from '../../../stage/bindings';
import { onPlane } from '../../constraints/follow';
import { radiusOfSize, strokeAlong, withStroke } from '../../../transfer/brush';
import { compileLayer } from '../../../transfer/classify';
import { faded, tidied, tinted, unusedColor, withLayer } from '../../../transfer/edits';
import { boxHolds, lengthOf, type Point } from '../../../transfer/layer-kind';
import { kindOf, type Layer } from '../../../transfer/layer-kinds';
import { shownLayers } from '../../../transfer/transfer-function';
import { panned, zoomed } from '../../../transfer/view/axes';
import { pointAt } from '../../../transfer/view/plot';
import { transformedNormal } from '../../../stage/pose';
import { handleOf } from './shapes';
import { actionOf, faceOfView, functionOf, type TransferView } from './view-contents';

/** Where the pointer is and how far it has come: in data units, and in shares of the view. */
interface Way {
  readonly at: Point;
  readonly by: Point;
  readonly shares: Point;
}

const still: Drag = () => undefined;

function pressedPoint(view: TransferView, press: Press): Point {
  const { x, y } = view.toLocal(press.point);
  return pointAt(faceOfView(view), x, y);
}

function following(view: TransferView, press: Press, move: (way: Way) => void): Drag {
  const [face, start] = [faceOfView(view), pressedPoint(view, press)];
  const normal = transformedNormal(new Vector3(0, 0, 1), view.matrix);
  return (pixel, camera) => {
    const { x, y } = view.toLocal(onPlane(camera, press.point, normal, pixel));
    const at = pointAt(face, x, y);
    const by: Point = [at[0] - start[0], at[1] - start[1]];
    move({ at, by, shares: [by[0] / lengthOf(face.view.value), by[1] / lengthOf(face.view.gradient)] });
  };
}

/** Takes a layer in hand, and gives the function that replaces it. */
function editorOf(view: TransferView, index: number): (layer: Layer) => void {
  const [fn, box] = [functionOf(view), faceOfView(view).view];
  view.set({ layer: index });
  return (layer) => view.emit('functionChanged', withLayer(fn, index, tidied(layer, box, fn.layers[index])));
}

/** The layer of the pressed handle, or else the topmost that shows at the pointer. −1 for none. */
function layerUnder(view: TransferView, press: Press): number {
  const [fn, point] = [functionOf(view), pressedPoint(view, press)];
  const covers = (layer: Layer): boolean => {
    const field = compileLayer({ ...layer, opacity: 1 });
    return (
      field !== undefined && boxHolds(field.support, ...point) && field.opacityAt(...point, [0, 0, 0]) > 0
    );
  };
  const layer = shownLayers(fn).findLast(covers);
  return handleOf(view, press.widget)?.index ?? (layer ? fn.layers.indexOf(layer) : -1);
}

function onLayer(
  label: string,
  change: (layer: Layer, way: Way) => Layer,
  otherwise?: Behavior<TransferView>,
): Behavior<TransferView> {
  return {
    label,
    begin(view, press, constraint) {
      const index = layerUnder(view, press);
      if (index < 0) return otherwise?.begin(view, press, constraint) ?? still;
      const [layer, replace] = [functionOf(view).layers[index], editorOf(view, index)];
      return following(view, press, (way) => replace(change(layer, way)));
    },
  };
}

const pan: Behavior<TransferView> = {
  label: 'Pan',
  begin(view, press) {
    const box = faceOfView(view).view;
    return following(view, press, ({ by }) => view.set({ range: panned(box, by) }));
  },
};

const zoom: Behavior<TransferView> = {
  label: 'Zoom',
  begin(view, press) {
    const [box, about] = [faceOfView(view).view, pressedPoint(view, press)];
    if (press.clicks > 1) view.set({ range: undefined });
    return following(view, press, ({ shares: [x, y] }) =>
      view.set({ range: zoomed(box, about, [20 ** -x, 20 ** -y]) }),
    );
  },
};

const slide = onLayer(
  'Move a shape of',
  (layer, { by }) => kindOf(layer)?.stretch(layer, { scale: [1, 1], offset: by }) ?? layer,
);

const paint: Behavior<TransferView> = {
  label: 'Paint',
  begin(view, press) {
    const [fn, box, { tool, layer }] = [functionOf(view), faceOfView(view).view, view.props];
    const radius = radiusOfSize(actionOf(view)?.props.brushSize ?? 0, box);
    const path: Point[] = [];
    const reach = (point: Point): void => {
      const last = path.at(-1);
      if (last && Math.hypot((point[0] - last[0]) / radius[0], (point[1] - last[1]) / radius[1]) < 0.2)
        return;
      path.push(point);
      const stroke = { ...strokeAlong(path, radius), ...(tool === 'erase' && { erase: true }) };
      view.emit('functionChanged', withStroke(fn, stroke, unusedColor(fn), layer));
    };
    reach(pressedPoint(view, press));
    return following(view, press, ({ at }) => reach(at));
  },
};

/** A double click adds a point to an edge, or removes a node. */
const shape: Behavior<TransferView> = {
  label: 'Edit the function in',
  hint: (view, { widget }) =>
    view.props.tool === 'shape'
      ? (handleOf(view, widget)?.handle.hint ?? 'Move a shape')
      : view.props.tool === 'paint'
        ? 'Paint'
        : 'Erase',
  begin(view, press, constraint) {
    if (view.props.tool !== 'shape') return paint.begin(view, press, constraint);
    const held = handleOf(view, press.widget);
    if (!held) return slide.begin(view, press, constraint);
    const [{ handle }, replace] = [held, editorOf(view, held.index)];
    const altered =
      press.clicks > 1 ? (handle.split?.(pressedPoint(view, press)) ?? handle.remove?.()) : undefined;
    if (altered) replace(altered);
    return altered ? still : following(view, press, ({ by }) => replace(handle.drag(by)));
  },
};

export const viewBehaviors = {
  shape,
  pan,
  zoom,
  tint: onLayer('Change the colour', (layer, { shares }) => tinted(layer, shares)),
  fade: onLayer('Change the opacity', (layer, { shares }) => faded(layer, shares[1])),
};
