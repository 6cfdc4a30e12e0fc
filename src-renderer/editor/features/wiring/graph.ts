import { Graph, layout } from '@dagrejs/dagre';
import type { Edge, Node } from '@xyflow/react';
import { type ConnectionData, type SceneData, splitPort } from '../../../../shared/document/scene';
import type { Item } from '../../../../shared/stage/item';
import type { Stage } from '../../../../shared/stage/stage';
import { leastZoom, type Place } from './box-places';
import type { End } from './wires';

export type BoxNode = Node<
  { readonly item: Item; readonly hidden: number } & Record<End, readonly string[]>,
  'box'
>;
export type WireEdge = Edge<{ readonly wire: ConnectionData }, 'wire'>;

const boxSize = { width: 188, header: 26, row: 18 };

/** In a scene with more items, only those that are wired or selected get a box. */
const mostUnwired = 24;
const mostBoxes = 400;

/** Every widget or control has these, so they show only where they are wired or asked for. */
const commonPorts = new Set([
  'rotationChanged',
  'scaleChanged',
  'keyPressed',
  'rotation',
  'scale',
  'visible',
  'locked',
  'color',
  'enabled',
  'label',
  'width',
  'height',
]);

export function graphOf(
  stage: Stage,
  scene: SceneData,
  selection: ReadonlySet<string>,
  unfolded: ReadonlySet<string>,
  places: Map<string, Place>,
): { nodes: BoxNode[]; edges: WireEdge[] } {
  const wired = {
    signals: new Set(scene.connections.map(({ from }) => from)),
    slots: new Set(scene.connections.map(({ to }) => to)),
  };
  const owners = new Set([...wired.signals, ...wired.slots].map((port) => splitPort(port)[0]));
  const all = stage.items.filter(({ kind }) => kind.list !== 'registry');

  const items = [
    ...all.filter(({ id }) => selection.has(id)).slice(0, mostUnwired),
    ...all.filter(
      (item) =>
        owners.has(item.id) ||
        item.kind.list === 'actions' ||
        (all.length <= mostUnwired && !item.kind.isContainer),
    ),
  ];
  const shown = new Set(items.slice(0, mostBoxes));
  const nodes = all
    .filter((item) => shown.has(item))
    .map((item): BoxNode => {
      const { id, kind } = item;
      const ports = (end: End): string[] =>
        Object.keys(kind[end]).filter(
          (name) =>
            kind.list === 'actions' ||
            unfolded.has(id) ||
            !commonPorts.has(name) ||
            wired[end].has(`${id}.${name}`),
        );
      const [signals, slots] = [ports('signals'), ports('slots')];
      const hidden =
        Object.keys(kind.signals).length + Object.keys(kind.slots).length - signals.length - slots.length;
      const height = boxSize.header + boxSize.row * Math.max(signals.length, slots.length) + 6;
      return {
        id,
        type: 'box',
        position: { x: 0, y: 0 },
        width: boxSize.width,
        height,
        selected: selection.has(id),
        data: { item, signals, slots, hidden },
        ariaLabel: id,
      };
    });
  const hasPort = (port: string, end: End): boolean => {
    const item = stage.find(splitPort(port)[0]);
    return item !== undefined && shown.has(item) && Object.hasOwn(item.kind[end], splitPort(port)[1]);
  };
  const edges = scene.connections
    .filter(({ from, to }) => hasPort(from, 'signals') && hasPort(to, 'slots'))
    .map((wire, i): WireEdge => {
      const [[source, sourceHandle], [target, targetHandle]] = [splitPort(wire.from), splitPort(wire.to)];
      return {
        id: `${i}`,
        type: 'wire',
        source,
        sourceHandle,
        target,
        targetHandle,
        data: { wire },
        ariaLabel: `${wire.from} to ${wire.to}`,
      };
    });
  return { nodes: placed(nodes, edges, places), edges };
}

/** Boxes keep their places, and a new one goes to the right of the others. With no places yet, all are laid out. */
function placed(
  nodes: readonly BoxNode[],
  edges: readonly WireEdge[],
  places: Map<string, Place>,
): BoxNode[] {
  if (!nodes.some(({ id }) => places.has(id)))
    for (const [id, place] of tidy(nodes, edges)) places.set(id, place);
  return nodes.map((node) => {
    const known = places.has(node.id) ? [] : nodes.flatMap(({ id }) => places.get(id) ?? []);
    const position = places.get(node.id) ?? {
      x: Math.max(...known.map(({ x }) => x)) + boxSize.width + 56,
      y: Math.min(...known.map(({ y }) => y)),
    };
    places.set(node.id, position);
    return { ...node, position };
  });
}

/** Wires run from left to right. The dock is wide and low, so what is not connected stands side by side while it fits. */
function tidy(nodes: readonly BoxNode[], edges: readonly WireEdge[]): Map<string, Place> {
  const places = new Map<string, Place>();
  const clusterOf = new Map(nodes.map((node) => [node.id, [node]]));
  for (const { source, target } of edges) {
    const [first = [], second = []] = [clusterOf.get(source), clusterOf.get(target)];
    if (first !== second) for (const node of second) clusterOf.set(node.id, first).get(node.id)?.push(node);
  }
  const clusters = [...new Set(clusterOf.values())].sort((a, b) => b.length - a.length);
  // The dock is as wide as the viewport, and may not be there yet to be measured.
  const room = document.querySelector('[data-panel=viewport]')?.clientWidth ?? innerWidth;
  const widest = Math.max((room - 24) / leastZoom, 340 * Math.sqrt(nodes.length));
  let [left, top, tallest] = [0, 0, 0];
  for (const cluster of clusters) {
    const graph = new Graph().setGraph({ rankdir: 'LR', nodesep: 12, ranksep: 104 });
    for (const { id, width, height } of cluster) graph.setNode(`#${id}`, { width, height });
    for (const { source, target } of edges)
      if (clusterOf.get(source) === cluster && source !== target)
        graph.setEdge(`#${source}`, `#${target}`, {});
    layout(graph);
    const { width = 0, height = 0 } = graph.graph() as { width?: number; height?: number };
    if (left > 0 && left + width > widest) [left, top, tallest] = [0, top + tallest + 24, 0];
    for (const node of cluster) {
      const { x, y } = graph.node(`#${node.id}`) as Place;
      places.set(node.id, { x: left + x - boxSize.width / 2, y: top + y - (node.height ?? 0) / 2 });
    }
    [left, tallest] = [left + width + 40, Math.max(tallest, height)];
  }
  return places;
}
