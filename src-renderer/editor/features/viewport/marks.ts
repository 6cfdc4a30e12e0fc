import type { Vector3 } from 'three';
import { edgesOf } from '../../../../shared/kinds/constraints/box';
import { guideFor } from '../../../../shared/kinds/constraints/constraints';
import { layOut } from '../../../../shared/stage/controls/layout';
import type { Pixel, View } from '../../../../shared/stage/view';
import { Widget } from '../../../../shared/stage/widget';
import type { Editor } from '../../core/editor';
import { boundsOf } from '../../core/scene/bounds';
import type { ToolMarks } from './design-tool';

/** More selected widgets than this get one outline around them all. */
const mostOutlined = 100;

const pathOf = (pixels: readonly Pixel[], end = ''): string =>
  pixels.length > 1 ? `M${pixels.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}${end}` : '';
const boxPath = ([x, y]: Pixel, [u, v]: Pixel): string =>
  pathOf(
    [
      [x, y],
      [u, y],
      [u, v],
      [x, v],
    ],
    'Z',
  );

/** What Design mode draws over the scene, as SVG paths by class. */
export function marksFor(
  { stage, selection }: Editor,
  view: View,
  { lines = [], box }: ToolMarks,
): Record<string, string> {
  const widgets = selection.items.filter((item) => Widget.is(item));
  const onScreen = (line: readonly Vector3[]): string =>
    line.every((point) => view.isInFront(point)) ? pathOf(line.map((point) => view.toScreen(point))) : '';
  const isFew = widgets.length <= mostOutlined;
  const constraints = (isFew ? widgets : []).flatMap((widget) =>
    widget.props.bindings
      .filter((binding) => !(widget.kind.fields.bindings.default as unknown[]).includes(binding))
      .flatMap(({ constraint }) =>
        constraint
          ? guideFor(widget, constraint, widget.position).lines(110 * view.pixelSizeAt(widget.position))
          : [],
      ),
  );
  const rects = layOut(stage, view)
    .filter(({ control }) => control.parent && selection.has(control.id))
    .map(({ rect }) => rect);
  const corners = rects.flatMap(({ x, y, width, height }): Pixel[] => [
    [x, y],
    [x + width, y],
    [x, y + height],
    [x + width, y + height],
  ]);
  return {
    outline: [
      ...(isFew
        ? widgets.map((widget) => pathOf(widget.outline(view), 'Z'))
        : edgesOf(boundsOf(widgets)).map(onScreen)),
      ...rects.map(({ x, y, width, height }) => boxPath([x, y], [x + width, y + height])),
    ].join(''),
    grips: corners.map(([x, y]) => boxPath([x - 3, y - 3], [x + 3, y + 3])).join(''),
    constraints: constraints.map(onScreen).join(''),
    guides: lines.map((line) => pathOf(line)).join(''),
    marquee: box ? boxPath(...box) : '',
  };
}
