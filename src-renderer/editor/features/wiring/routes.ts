import type { Place } from './diagram';
import type { End } from './fit';
import { boxSize, type Route, type WireEdge } from './graph';
import type { WiringNode } from './placed-graph';
import { framePadding, overlaps, type Rect, rectOf, type Size } from './rects';

/** In pixels: how far a wire that leads back keeps from the boxes. */
export const clearance = 16;

/** In pixels. The letters are taken to be wide, and `margin` keeps a label off its neighbours. */
const label = { letter: 5.8, padding: 8, maxWidth: 96, line: 13, margin: 2, fromPort: 6 };

/** In pixels: how much of its wire a label must leave in sight, or else it goes beside the wire. */
const leastWireShown = 28;

/** The places along a wire that its label tries, from the middle outwards. */
const shares = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82, 0.1, 0.9];
/** If none is free, the label moves up or down by these pixels, from the middle or from beside a port. */
const shifts = Array.from({ length: 160 }, (_, i) => (i % 2 === 0 ? 6 : -6) * Math.ceil(i / 2));

function sizeOfLabel(text: string): Size {
  const { letter, padding, maxWidth, line, margin } = label;
  const length = letter * text.length;
  // Lines break between words, so they are not full.
  const lines = length + padding <= maxWidth ? 1 : Math.ceil(length / (0.85 * (maxWidth - padding)));
  return { width: Math.min(maxWidth, length + padding) + 2 * margin, height: lines * line + 2 * margin };
}

function portAt(node: WiringNode, end: End, name: string | null | undefined): Place {
  const { x, y, width } = rectOf(node);
  const index = node.type === 'note' ? 0 : node.data[end].indexOf(name ?? '');
  // A collapsed group lists its signals below its slots.
  const row = index + (node.type === 'frame' && end === 'signals' ? node.data.slots.length : 0);
  return { x: end === 'signals' ? x + width : x, y: y + boxSize.header + 2 + boxSize.row * (row + 0.5) };
}

/** The height at which a wire that leads back can pass under its own boxes and behind no other. */
function laneFor(own: readonly Rect[], from: Place, to: Place, boxes: readonly Rect[]): number {
  const bottomOf = ({ y, height }: Rect): number => y + height + clearance;
  let lane = Math.max(...own.map(bottomOf));
  const between = boxes.filter(({ x, width }) => x < from.x && x + width > to.x);
  for (const box of between.sort((a, b) => a.y - b.y))
    if (box.y - clearance < lane) lane = Math.max(lane, bottomOf(box));
  return lane;
}

/** A point of the curve whose two control points lie halfway across. */
function alongCurve(from: Place, to: Place, t: number): Place {
  const across = 1.5 * t * (1 - t) + t ** 3;
  const down = t * t * (3 - 2 * t);
  return { x: from.x + across * (to.x - from.x), y: from.y + down * (to.y - from.y) };
}

/** What a label must not cover: a box, a note or a collapsed group, and the header of an open one. */
function obstacleOf(node: WiringNode): Rect {
  const isOpenFrame = node.type === 'frame' && !node.data.group.isCollapsed;
  return { ...rectOf(node), ...(isOpenFrame && { height: framePadding.top - 12 }) };
}

/** Gives each wire its route. A label goes where it covers no box and no other label, on its wire if possible. */
export function routed(
  edges: readonly WireEdge[],
  nodes: readonly WiringNode[],
  textOf: (edge: WireEdge) => string,
): WireEdge[] {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const boxes = nodes.map(obstacleOf);
  const taken = [...boxes];
  const routeOf = (edge: WireEdge, source: WiringNode, target: WiringNode): Route => {
    const from = portAt(source, 'signals', edge.sourceHandle);
    const to = portAt(target, 'slots', edge.targetHandle);
    const lane = to.x < from.x ? laneFor([source, target].map(rectOf), from, to, boxes) : undefined;
    const text = textOf(edge);
    if (text === '') return { lane };
    const size = sizeOfLabel(text);
    const around = ({ x, y }: Place): Rect => ({ x: x - size.width / 2, y: y - size.height / 2, ...size });
    const onWire = shares.map((t) =>
      lane === undefined ? alongCurve(from, to, t) : { x: from.x + t * (to.x - from.x), y: lane },
    );
    const isShort =
      lane === undefined && Math.hypot(to.x - from.x, to.y - from.y) < size.width + leastWireShown;
    const wire = {
      x: from.x,
      y: Math.min(from.y, to.y) - 1,
      width: to.x - from.x,
      height: Math.abs(to.y - from.y) + 2,
    };
    const isFree = (place: Place): boolean => {
      const rect = around(place);
      return !(isShort && overlaps(wire, rect)) && !taken.some((other) => overlaps(other, rect));
    };
    const beside = size.width / 2 + label.fromPort;
    const anchors = [onWire[0], { ...from, x: from.x + beside }, { ...to, x: to.x - beside }];
    const offWire = (): Place[] => shifts.flatMap((dy) => anchors.map(({ x, y }) => ({ x, y: y + dy })));
    const place = onWire.find(isFree) ?? offWire().find(isFree) ?? onWire[0];
    taken.push(around(place));
    return { lane, label: place };
  };
  return edges.map((edge) => {
    const source = byId.get(edge.source);
    const target = byId.get(edge.target);
    if (!edge.data || !source || !target) return edge;
    return { ...edge, data: { ...edge.data, route: routeOf(edge, source, target) } };
  });
}
