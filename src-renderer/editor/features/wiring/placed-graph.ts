import type { Node } from '@xyflow/react';
import { createStore } from 'zustand';
import type { Editor } from '../../core/editor';
import { perEditor } from '../../core/per-editor';
import { type Block, type Blocks, placeBlocks } from './box-layout';
import { type BoxGroup, diagramOf, type Note } from './diagram';
import type { End } from './fit';
import { type BoxNode, boxSize, graphOf, type WireEdge } from './graph';
import { frameAround, type Rect, rectOf, shifted, type Size } from './rects';

export type NoteNode = Node<{ readonly note: Note }, 'note'>;

/** While a group is collapsed, it has a port for each wired port inside it whose wire leaves it. */
export type GroupNode = Node<{ readonly group: BoxGroup } & Record<End, readonly string[]>, 'frame'>;

export type WiringNode = BoxNode | NoteNode | GroupNode;

export interface PlacedGraph {
  readonly nodes: WiringNode[];
  readonly edges: WireEdge[];
  readonly blocks: Blocks;
  /** Of every box, note and group, including the members of collapsed groups. */
  readonly rects: ReadonlyMap<string, Rect>;
}

/** The boxes that show all their ports. */
export const unfoldedOf = perEditor(() => createStore<ReadonlySet<string>>(() => new Set()));

/** In pixels. */
const noteSize = { width: 200, padding: 8, line: 16, maxLines: 24 };
const collapsedWidth = 240;

/** There are no fonts to measure with, so letters are taken to be wide. */
function sizeOfNote({ text }: Note): Size {
  const { width, padding, line, maxLines } = noteSize;
  const room = width - 2 * padding;
  let lines = 0;
  for (const paragraph of text.split('\n')) {
    let used = 0;
    for (const word of paragraph.split(/(?<= )/)) {
      const length = 6.4 * word.length + 5.6 * (word.match(/[^ -ӿ]/g)?.length ?? 0);
      if (used > 0 && used + length > room) {
        lines++;
        used = 0;
      }
      lines += Math.floor((used + length) / room);
      used = (used + length) % room;
    }
    lines++;
  }
  return { width, height: 2 * padding + line * Math.min(maxLines, Math.max(2, lines)) };
}

/** Ends the wires of a collapsed group's boxes at the group, and drops those that stay within it. */
function wiresOutside(edges: readonly WireEdge[], groups: readonly BoxGroup[]): WireEdge[] {
  const hiddenIn = new Map(
    groups.flatMap(({ id, members, isCollapsed }) => (isCollapsed ? members.map((each) => [each, id]) : [])),
  );
  return edges.flatMap((edge) => {
    const source = hiddenIn.get(edge.source);
    const target = hiddenIn.get(edge.target);
    if (source !== undefined && source === target) return [];
    return {
      ...edge,
      ...(source !== undefined && { source, sourceHandle: edge.data?.wire.from }),
      ...(target !== undefined && { target, targetHandle: edge.data?.wire.to }),
    };
  });
}

function groupNodeFor(
  group: BoxGroup,
  edges: readonly WireEdge[],
  selection: ReadonlySet<string>,
): GroupNode {
  const { id, name, isCollapsed, members } = group;
  const slots = new Set(edges.flatMap((edge) => (edge.target === id && edge.targetHandle) || []));
  const signals = new Set(edges.flatMap((edge) => (edge.source === id && edge.sourceHandle) || []));
  const node = {
    id,
    type: 'frame',
    position: { x: 0, y: 0 },
    data: { group, slots: [...slots], signals: [...signals] },
    ariaLabel: name,
  } as const;
  // An open frame lies under the wires, and only its header takes the pointer.
  if (!isCollapsed) return { ...node, selectable: false, zIndex: -1, style: { pointerEvents: 'none' } };
  const height = boxSize.header + boxSize.row * (slots.size + signals.size) + boxSize.padding;
  return { ...node, width: collapsedWidth, height, selected: members.some((each) => selection.has(each)) };
}

const blockOf = ({ id, width = 0, height = 0 }: WiringNode): Block => ({ id, width, height });

/** All that the wiring panel shows, in its place. */
export function placedGraphOf(editor: Editor): PlacedGraph {
  const { stage, selection, view } = editor;
  const { places, groups, notes } = diagramOf(editor);
  const graph = graphOf(editor, stage.scene, selection.ids, unfoldedOf(editor).getState());
  const noteNodes = notes.map((note): NoteNode => ({
    id: note.id,
    type: 'note',
    position: { x: 0, y: 0 },
    ...sizeOfNote(note),
    data: { note },
    ariaLabel: 'Note',
  }));
  const contents = [...noteNodes, ...graph.nodes];
  const groupOf = new Map(groups.flatMap((group) => group.members.map((id) => [id, group])));
  const shownGroups = groups.filter((group) => contents.some(({ id }) => groupOf.get(id) === group));
  const edges = wiresOutside(graph.edges, shownGroups);
  const groupNodes = shownGroups.map((group) => groupNodeFor(group, edges, selection.ids));
  const blocks: Blocks = {
    loose: contents.filter(({ id }) => !groupOf.has(id)).map(blockOf),
    groups: groupNodes.map(({ id, width = 0, height = 0, data: { group } }) => ({
      id,
      members: contents.filter((node) => groupOf.get(node.id) === group).map(blockOf),
      collapsed: group.isCollapsed ? { width, height } : undefined,
    })),
    links: graph.edges,
  };
  // The dock is as wide as the viewport, and may not be there yet to be measured.
  const rects = placeBlocks(blocks, places, view.width);
  const nodes = [...groupNodes, ...contents.filter(({ id }) => !groupOf.get(id)?.isCollapsed)];
  return { nodes: nodes.map((node) => at(node, rects.get(node.id) as Rect)), edges, blocks, rects };
}

function at(node: WiringNode, { x, y, width, height }: Rect): WiringNode {
  return { ...node, position: { x, y }, width, height };
}

/** In the middle of a drag: a dragged frame takes its members along, and any other frame stays around its members. */
export function withFramesFollowing(nodes: readonly WiringNode[], { rects }: PlacedGraph): WiringNode[] {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  for (const frame of nodes) {
    const start = rects.get(frame.id);
    if (frame.type !== 'frame' || !start) continue;
    const members = frame.data.group.members.flatMap((id) => byId.get(id) ?? []);
    if (frame.position.x !== start.x || frame.position.y !== start.y) {
      for (const member of members)
        byId.set(member.id, at(member, shifted(rects.get(member.id) as Rect, start, frame.position)));
    } else if (members.some(({ dragging }) => dragging))
      byId.set(frame.id, at(frame, frameAround(members.map(rectOf))));
  }
  return [...byId.values()];
}
