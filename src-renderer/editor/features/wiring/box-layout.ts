import { Graph, layout } from '@dagrejs/dagre';
import type { Place } from './diagram';
import { boundsOf, frameAround, overlaps, type Rect, shifted, type Size } from './rects';

/** A box, a note or a whole group. */
export interface Block extends Size {
  readonly id: string;
}

export interface GroupOfBlocks {
  readonly id: string;
  readonly members: readonly Block[];
  /** Its size while it is collapsed. Otherwise it is a frame around its members. */
  readonly collapsed?: Size;
}

export interface Link {
  readonly source: string;
  readonly target: string;
}

/** What there is to lay out. */
export interface Blocks {
  /** The boxes and notes that are in no group. */
  readonly loose: readonly Block[];
  readonly groups: readonly GroupOfBlocks[];
  readonly links: readonly Link[];
}

/** In pixels: between boxes that are wired, which leaves room for the wire's label, and between any others. */
const wireGap = 112;
const boxGap = 16;

/** Smaller than this, the names of ports cannot be read. */
export const readableZoom = 0.85;

/**
 * Where each box, note and group is shown, so that none covers another. Blocks that `places` knows stay, and a new
 * one goes to the right of the others and is noted there. If none is known, all are laid out for a panel of this width.
 */
export function placeBlocks(
  blocks: Blocks,
  places: Map<string, Place>,
  panelWidth: number,
): Map<string, Rect> {
  const all = [...blocks.loose, ...blocks.groups.flatMap(({ members }) => members)];
  if (!all.some(({ id }) => places.has(id))) layOutAll(blocks, places, panelWidth);
  const rectsOf = (some: readonly Block[]): Map<string, Rect> =>
    new Map(some.map(({ id, width, height }) => [id, { x: 0, y: 0, ...places.get(id), width, height }]));
  for (const { id } of all.filter((block) => !places.has(block.id))) {
    const { x, y, width } = boundsOf([...rectsOf(all.filter((block) => places.has(block.id))).values()]);
    places.set(id, { x: x + width + wireGap, y });
  }

  // A box that is pushed aside keeps its own place, and returns there when the other is folded again.
  const inside = blocks.groups.map(({ members }) => withoutOverlaps(rectsOf(members)));
  const frames = blocks.groups.map(
    ({ id, collapsed }, i) => [id, { ...frameAround([...inside[i].values()]), ...collapsed }] as const,
  );
  const shown = withoutOverlaps(new Map([...rectsOf(blocks.loose), ...frames]));
  frames.forEach(([groupId, frame], i) => {
    for (const [id, rect] of inside[i]) shown.set(id, shifted(rect, frame, shown.get(groupId) ?? frame));
  });
  return shown;
}

/** From the top down, moves each rectangle below any that it would cover. */
function withoutOverlaps(rects: ReadonlyMap<string, Rect>): Map<string, Rect> {
  const done = new Map<string, Rect>();
  for (const [id, wanted] of [...rects].sort(([, a], [, b]) => a.y - b.y)) {
    let rect = wanted;
    const inColumn = [...done.values()].filter((other) => overlaps(other, { ...wanted, y: other.y }));
    for (const other of inColumn.sort((a, b) => a.y - b.y))
      if (overlaps(rect, other)) rect = { ...rect, y: other.y + other.height + boxGap };
    done.set(id, rect);
  }
  return done;
}

/** The sets of blocks that are wired together, with the largest first. */
function clustersOf(blocks: readonly Block[], links: readonly Link[]): Block[][] {
  const clusterOf = new Map(blocks.map((block) => [block.id, [block]]));
  for (const { source, target } of links) {
    const kept = clusterOf.get(source);
    const merged = clusterOf.get(target);
    if (!kept || !merged || kept === merged) continue;
    kept.push(...merged);
    for (const { id } of merged) clusterOf.set(id, kept);
  }
  return [...new Set(clusterOf.values())].sort((a, b) => b.length - a.length);
}

/** Wires run from left to right. The dock is wide and low, so clusters stand side by side while they fit. */
export function layOut(blocks: readonly Block[], links: readonly Link[], room = 0): Map<string, Rect> {
  const area = blocks.reduce((sum, { width, height }) => sum + (width + wireGap) * (height + boxGap), 0);
  const widest = Math.max(room, 1.7 * Math.sqrt(area));
  const rects = new Map<string, Rect>();
  const row = { left: 0, top: 0, height: 0 };
  for (const cluster of clustersOf(blocks, links)) {
    // The prefix keeps an id such as "constructor" from meaning something to dagre.
    const graph = new Graph().setGraph({ rankdir: 'LR', nodesep: boxGap, ranksep: wireGap });
    for (const { id, width, height } of cluster) graph.setNode(`#${id}`, { width, height });
    for (const { source, target } of links)
      if (graph.hasNode(`#${source}`) && graph.hasNode(`#${target}`) && source !== target)
        graph.setEdge(`#${source}`, `#${target}`, {});
    layout(graph);
    const size = graph.graph() as Size;
    if (row.left > 0 && row.left + size.width > widest)
      Object.assign(row, { left: 0, top: row.top + row.height + 24, height: 0 });
    for (const { id, width, height } of cluster) {
      const { x, y } = graph.node(`#${id}`) as Place;
      rects.set(id, { x: row.left + x - width / 2, y: row.top + y - height / 2, width, height });
    }
    row.left += size.width + 40;
    row.height = Math.max(row.height, size.height);
  }
  return rects;
}

/** Lays out each group by itself, and then the groups and the loose blocks together. */
function layOutAll({ loose, groups, links }: Blocks, places: Map<string, Place>, panelWidth: number): void {
  const inside = groups.map(({ members }) => layOut(members, links));
  const frames = groups.map(({ id, collapsed }, i) => ({
    id,
    ...frameAround([...inside[i].values()]),
    ...collapsed,
  }));
  const groupOf = new Map(groups.flatMap(({ id, members }) => members.map((member) => [member.id, id])));
  const outerLinks = links.map(({ source, target }) => ({
    source: groupOf.get(source) ?? source,
    target: groupOf.get(target) ?? target,
  }));
  const outer = layOut([...frames, ...loose], outerLinks, (panelWidth - 24) / readableZoom);
  const note = (id: string, { x, y }: Place): unknown => places.set(id, { x, y });
  for (const { id } of loose) note(id, outer.get(id) as Rect);
  frames.forEach((frame, i) => {
    for (const [id, rect] of inside[i]) note(id, shifted(rect, frame, outer.get(frame.id) as Rect));
  });
}
