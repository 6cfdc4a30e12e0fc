import { Graph, layout } from '@dagrejs/dagre';
import { leastZoom, type Place } from './box-places';
import type { BoxNode, WiringGraph } from './graph';

/** In pixels: between boxes that are wired, which leaves room for the wire's label, and between any others. */
const wireGap = 104;
const boxGap = 16;

/**
 * Gives the boxes their places, and notes them in `places`. Known boxes stay, and a new one goes to the right of
 * the others. If none is known, all are laid out to fit a panel of this width.
 */
export function placeBoxes(
  { nodes, edges }: WiringGraph,
  places: Map<string, Place>,
  panelWidth: number,
): BoxNode[] {
  if (!nodes.some(({ id }) => places.has(id))) layOutAll({ nodes, edges }, places, panelWidth);
  const at = (node: BoxNode): BoxNode => ({ ...node, position: places.get(node.id) ?? node.position });
  const placed = nodes.filter(({ id }) => places.has(id)).map(at);
  for (const node of nodes.filter(({ id }) => !places.has(id))) {
    const x = Math.max(...placed.map(({ position, width = 0 }) => position.x + width)) + wireGap;
    const y = Math.min(...placed.map(({ position }) => position.y));
    placed.push({ ...node, position: { x, y } });
  }
  // A box that is pushed aside keeps its own place, and returns there when the other is folded again.
  for (const { id, position } of placed) places.set(id, position);
  const shown = withoutOverlaps(placed);
  return nodes.map(({ id }) => shown.get(id) as BoxNode);
}

/** From the top down, moves each box below any that it would cover. */
function withoutOverlaps(nodes: readonly BoxNode[]): Map<string, BoxNode> {
  const done: BoxNode[] = [];
  for (const node of nodes.toSorted((a, b) => a.position.y - b.position.y)) {
    const { x } = node.position;
    let { y } = node.position;
    const inColumn = done.filter(
      ({ position, width = 0 }) => x < position.x + width && position.x < x + (node.width ?? 0),
    );
    for (const { position, height = 0 } of inColumn.sort((a, b) => a.position.y - b.position.y)) {
      if (y < position.y + height && position.y < y + (node.height ?? 0)) y = position.y + height + boxGap;
    }
    done.push({ ...node, position: { x, y } });
  }
  return new Map(done.map((node) => [node.id, node]));
}

/** The sets of boxes that are wired together, with the largest first. */
function clustersOf({ nodes, edges }: WiringGraph): BoxNode[][] {
  const clusterOf = new Map(nodes.map((node) => [node.id, [node]]));
  for (const { source, target } of edges) {
    const kept = clusterOf.get(source) ?? [];
    const merged = clusterOf.get(target) ?? [];
    if (kept === merged) continue;
    kept.push(...merged);
    for (const { id } of merged) clusterOf.set(id, kept);
  }
  return [...new Set(clusterOf.values())].sort((a, b) => b.length - a.length);
}

/** Wires run from left to right. The dock is wide and low, so clusters stand side by side while they fit. */
function layOutAll(all: WiringGraph, places: Map<string, Place>, panelWidth: number): void {
  const widest = Math.max((panelWidth - 24) / leastZoom, 340 * Math.sqrt(all.nodes.length));
  const row = { left: 0, top: 0, height: 0 };
  for (const cluster of clustersOf(all)) {
    // The prefix keeps an id such as "constructor" from meaning something to dagre.
    const graph = new Graph().setGraph({ rankdir: 'LR', nodesep: boxGap, ranksep: wireGap });
    for (const { id, width, height } of cluster) graph.setNode(`#${id}`, { width, height });
    for (const { source, target } of all.edges)
      if (graph.hasNode(`#${source}`) && source !== target) graph.setEdge(`#${source}`, `#${target}`, {});
    layout(graph);
    const size = graph.graph() as { width: number; height: number };
    if (row.left > 0 && row.left + size.width > widest)
      Object.assign(row, { left: 0, top: row.top + row.height + 24, height: 0 });
    for (const { id, width = 0, height = 0 } of cluster) {
      const { x, y } = graph.node(`#${id}`) as Place;
      places.set(id, { x: row.left + x - width / 2, y: row.top + y - height / 2 });
    }
    row.left += size.width + 40;
    row.height = Math.max(row.height, size.height);
  }
}
