import type { ItemData, Triple } from '../../../document/scene';
import { type Handle, shareOf } from '../../../transfer/handle';
import { boxHolds, type Point } from '../../../transfer/layer-kind';
import { kindOf, type Layer } from '../../../transfer/layer-kinds';
import { shownLayers } from '../../../transfer/transfer-function';
import { areaOf } from '../../../transfer/view/plot';
import { clippedLine } from '../../../transfer/view/reach';
import type { Widget } from '../../../stage/widget';
import { faceOfView, functionOf, type TransferView } from './view-contents';

/** A surface over the plot that holds a group of nodes and edges for each layer that is shown. */
export function shapePieces(view: TransferView): ItemData[] {
  const face = faceOfView(view);
  const fn = functionOf(view);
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
        const ends = clippedLine(at, to, face.view)?.map(placed);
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
