import type { ItemData, Triple } from '../../../document/scene';
import { type Handle, shareOf } from '../../../transfer/handle';
import { type Box, boxHolds, type Point } from '../../../transfer/layer-kind';
import { kindOf, type Layer } from '../../../transfer/layer-kinds';
import { shownLayers } from '../../../transfer/transfer-function';
import { areaOf } from '../../../transfer/view/plot';
import type { Widget } from '../../../stage/widget';
import { faceOfView, functionOf, type TransferView } from './view-contents';

/** A surface over the plot that holds a group of nodes and edges for each layer that is shown. */
export function shapePieces(view: TransferView): ItemData[] {
  const [face, fn] = [faceOfView(view), functionOf(view)];
  const [[left, right], [bottom, top]] = areaOf(face);
  const placed = ([value, gradient]: Point): Triple => [
    shareOf(face.view.value, value),
    shareOf(face.view.gradient, gradient),
    0,
  ];
  const shapes = shownLayers(fn).flatMap((layer) => {
    const index = fn.layers.indexOf(layer);
    const size = face.textSize * (index === view.props.layer ? 1.2 : 0.9);
    const handles = (kindOf(layer)?.handles(layer, face.view) ?? []).flatMap(
      ({ name, at, to, color = layer.color ?? '#ffffff' }): ItemData[] => {
        const piece = { id: `${index}/${name}`, parent: `${index}`, color };
        if (!to)
          return boxHolds(face.view, ...at)
            ? [{ ...piece, type: 'node', position: placed(at), radius: 0.42 * size }]
            : [];
        const ends = clipped(at, to, face.view)?.map(placed);
        return ends
          ? [{ ...piece, type: 'edge', start: ends[0], end: ends[1], ends: 'none', radius: 0.09 * size }]
          : [];
      },
    );
    return [{ id: `${index}`, type: 'group', parent: 'plot' }, ...handles];
  });
  const position = [(left + right) / 2, (bottom + top) / 2, 0];
  return [
    {
      id: 'plot',
      type: 'contentSurface',
      parent: 'frame',
      position,
      width: right - left,
      height: top - bottom,
      opacity: 0,
    },
    ...shapes,
  ];
}

/** The handle that a piece of the view stands for, and the index of its layer. */
export function handleOf(
  view: TransferView,
  piece: Widget,
): { index: number; handle: Handle<Layer> } | undefined {
  const [, number, name] = /^(\d+)\/(.*)$/.exec(piece.id) ?? [];
  const layer = functionOf(view).layers.at(number ? Number(number) : Infinity);
  const handle =
    layer &&
    kindOf(layer)
      ?.handles(layer, faceOfView(view).view)
      .find((each) => each.name === name);
  return handle && piece.owner === view ? { index: Number(number), handle } : undefined;
}

/** The part of a line that lies in a box. */
function clipped(from: Point, to: Point, { value, gradient }: Box): Point[] | undefined {
  let [enter, leave] = [0, 1];
  for (const [axis, [low, high]] of [value, gradient].entries()) {
    const span = to[axis] - from[axis];
    if (span === 0 && (from[axis] < low || from[axis] > high)) return undefined;
    if (span === 0) continue;
    const shares = [(low - from[axis]) / span, (high - from[axis]) / span];
    [enter, leave] = [Math.max(enter, Math.min(...shares)), Math.min(leave, Math.max(...shares))];
  }
  if (enter >= leave) return undefined;
  return [enter, leave].map((share) => [
    from[0] + share * (to[0] - from[0]),
    from[1] + share * (to[1] - from[1]),
  ]);
}
