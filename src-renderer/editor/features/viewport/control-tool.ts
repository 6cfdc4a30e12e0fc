import type { Rect } from '../../../../shared/stage/controls/control';
import { holds } from '../../../../shared/stage/controls/layout';
import type { Pixel } from '../../../../shared/stage/view';
import type { Editor } from '../../core/editor';
import {
  type ControlPlace,
  controlPlaces,
  moveControl,
  panelMargin,
  placeControl,
  selectedPlaces,
} from '../../core/scene/controls';
import { duplicateInGesture } from '../../core/scene/insert';
import { nameOfAll } from '../../core/selection';

/** In pixels: a press this near an edge resizes, an edge this near another snaps, and no side gets shorter than this. */
const gripReach = 4;
const snapReach = 5;
const leastSide = 8;

/** A control under the pointer. Along each axis, −1 holds its low edge, 1 its high edge and 0 neither. */
export interface ControlHit {
  readonly placed: ControlPlace;
  readonly edges: readonly number[];
}

type Span = readonly [low: number, high: number];

const spansOf = ({ x, y, width, height }: Rect): Span[] => [
  [x, x + width],
  [y, y + height],
];

export function controlAt(editor: Editor, pixel: Pixel): ControlHit | undefined {
  const all = controlPlaces(editor);
  for (const placed of all.filter(({ control }) => editor.selection.has(control.id))) {
    const spans = spansOf(placed.rect);
    const isNear = spans.every(
      ([low, high], axis) => pixel[axis] >= low - gripReach && pixel[axis] <= high + gripReach,
    );
    const edges = spans.map(([low, high], axis) =>
      pixel[axis] >= high - gripReach ? 1 : pixel[axis] <= low + gripReach ? -1 : 0,
    );
    if (isNear && edges.some(Boolean)) return { placed, edges };
  }
  const placed = all.findLast((each) => holds(each, pixel));
  return placed && { placed, edges: [0, 0] };
}

export function cursorFor({ edges: [x, y] }: ControlHit): string {
  if (x !== 0 && y !== 0) return x === y ? 'nwse-resize' : 'nesw-resize';
  return x !== 0 ? 'ew-resize' : y !== 0 ? 'ns-resize' : 'move';
}

/** True if there was a control to move. */
export function nudgeControls(editor: Editor, arrow: string, pixels: number): boolean {
  const moved = selectedPlaces(editor);
  const along = (less: string, more: string): number =>
    pixels * (Number(arrow === more) - Number(arrow === less));
  editor.change(`Move ${nameOfAll(moved.map(({ control }) => control))}`, () => {
    for (const place of moved)
      moveControl(place, [along('ArrowLeft', 'ArrowRight'), along('ArrowUp', 'ArrowDown')]);
  });
  return moved.length > 0;
}

/** Copies the selected controls on the first move, and moves the copies. */
export function dragControlCopies(
  editor: Editor,
  hit: ControlHit,
  start: Pixel,
): (pixel: Pixel) => Pixel[][] {
  let drag: ((pixel: Pixel) => Pixel[][]) | undefined;
  return (pixel) => {
    if (!drag) {
      const copyId = duplicateInGesture(editor).get(hit.placed.control.id);
      const placed = controlPlaces(editor).find(({ control }) => control.id === copyId) ?? hit.placed;
      drag = dragControl(editor, { placed, edges: [0, 0] }, start);
    }
    return drag(pixel);
  };
}

/** Moves the selected controls or resizes one. Each move gives the guides that it has snapped to, as pairs of pixels. */
export function dragControl(
  editor: Editor,
  { placed, edges }: ControlHit,
  start: Pixel,
): (pixel: Pixel) => Pixel[][] {
  const { view } = editor;
  const isResizing = edges.some(Boolean);
  const moved = isResizing ? [placed] : selectedPlaces(editor);
  const siblings = controlPlaces(editor).filter(
    (each) =>
      each.control.parent === placed.control.parent && !moved.some(({ control }) => control === each.control),
  );
  const lines = spansOf(placed.within).map(([low, high], axis) => [
    ...[low + panelMargin, (low + high) / 2, high - panelMargin, low, high],
    ...siblings.map(({ rect }) => spansOf(rect)[axis]).flatMap(([from, to]) => [from, (from + to) / 2, to]),
  ]);

  return (pixel) => {
    const guides: Pixel[][] = [];
    const travel = spansOf(placed.rect).map(([low, high], axis) => {
      const by = Math.round(pixel[axis] - start[axis]);
      const held = isResizing ? [[low], [], [high]][edges[axis] + 1] : [low, (low + high) / 2, high];
      const pulls = held.flatMap((edge) => lines[axis].map((line) => ({ line, gap: line - edge - by })));
      const pull = pulls
        .filter(({ gap }) => Math.abs(gap) <= snapReach)
        .sort((a, b) => Math.abs(a.gap) - Math.abs(b.gap))
        .at(0);
      if (pull)
        guides.push(
          axis === 0
            ? [
                [pull.line, 0],
                [pull.line, view.height],
              ]
            : [
                [0, pull.line],
                [view.width, pull.line],
              ],
        );
      return by + (pull?.gap ?? 0);
    });
    for (const each of moved) {
      const [[x, right], [y, bottom]] = spansOf(each.rect).map(([low, high], axis): Span => {
        if (!isResizing) return [low + travel[axis], high + travel[axis]];
        return [
          edges[axis] < 0 ? Math.min(low + travel[axis], high - leastSide) : low,
          edges[axis] > 0 ? Math.max(high + travel[axis], low + leastSide) : high,
        ];
      });
      placeControl(each, { x, y, width: right - x, height: bottom - y });
    }
    return guides;
  };
}
