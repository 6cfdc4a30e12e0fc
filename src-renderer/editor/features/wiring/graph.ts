import type { Edge, Node } from '@xyflow/react';
import {
  componentIdOf,
  type ConnectionData,
  type SceneData,
  splitPort,
} from '../../../../shared/document/scene';
import { isLocalSlot } from '../../../../shared/kinds/common/quantities';
import { panel } from '../../../../shared/kinds/controls/panel';
import { group } from '../../../../shared/kinds/widgets/group';
import type { Item } from '../../../../shared/stage/item';
import type { Editor } from '../../core/editor';
import { supportFor } from '../../core/feature';
import { diagramOf, type Place } from './diagram';
import { type End, portsOf } from './fit';

interface BoxData extends Record<End, readonly string[]> {
  readonly item: Item;
  /** How many ports are folded away. */
  readonly hidden: number;
}

export type BoxNode = Node<Pick<BoxData, keyof BoxData>, 'box'>;
export type WireEdge = Edge<{ readonly wire: ConnectionData; readonly route?: Route }, 'wire'>;

/** Where a wire's label is, and the height at which the wire runs back if it leads to the left. */
export interface Route {
  readonly label?: Place;
  readonly lane?: number;
}

export interface WiringGraph {
  readonly nodes: BoxNode[];
  readonly edges: WireEdge[];
}

/** In pixels. */
export const boxSize = { width: 200, header: 26, row: 18, padding: 6 };

/** In a scene with more items, only those that are wired, grouped or selected get a box. */
const mostUnwired = 24;
const mostBoxes = 400;

/** A folded box shows this many of its kind's own ports at each side. */
const mostOwnPorts = 3;

/** Of the ports that every widget has, a folded box shows these. */
const everydayPorts = ['pointChanged', 'clicked', 'hoveredChanged', 'position', 'color', 'visible'];

/** The ports that all widgets or all controls have. A group and a panel have no others. */
const isCommonPort = ({ kind }: Item, end: End, name: string): boolean =>
  name in (kind.list === 'widgets' ? group : panel)[end];

/** The ports that a box shows while it is folded and nothing is wired to it. */
function mainPorts(item: Item, end: End): string[] {
  const names = Object.keys(portsOf(item, end));
  if (item.kind.list === 'actions') return names;
  const own = names.filter((name) => !isCommonPort(item, end, name));
  const isInstance = componentIdOf(item.kind.type) !== undefined;
  return [
    ...(isInstance ? own : own.filter((name) => !isLocalSlot(name)).slice(0, mostOwnPorts)),
    ...names.filter((name) => everydayPorts.includes(name)),
  ];
}

/** The boxes and wires that the panel shows. The boxes have no places yet. */
export function graphOf(
  editor: Editor,
  { connections }: SceneData,
  selection: ReadonlySet<string>,
  unfolded: ReadonlySet<string>,
): WiringGraph {
  const { stage } = editor;
  const wired = {
    signals: new Set(connections.map(({ from }) => from)),
    slots: new Set(connections.map(({ to }) => to)),
  };
  const wiredIds = new Set([...wired.signals, ...wired.slots].map((port) => splitPort(port)[0]));
  const all = stage.items.filter(({ kind }) => kind.list !== 'registry');
  const grouped = new Set(diagramOf(editor).groups.flatMap(({ members }) => members));
  const wanted = [
    ...all.filter(({ id }) => selection.has(id)).slice(0, mostUnwired),
    ...all.filter(
      ({ id, kind }) =>
        wiredIds.has(id) ||
        grouped.has(id) ||
        kind.list === 'actions' ||
        (all.length <= mostUnwired && !kind.isContainer),
    ),
  ];
  const shown = new Set(wanted.slice(0, mostBoxes));

  const boxFor = (item: Item): BoxNode => {
    const { id } = item;
    const [signals, slots] = (['signals', 'slots'] as const).map((end) => {
      const main = mainPorts(item, end);
      return Object.keys(portsOf(item, end)).filter(
        (name) => unfolded.has(id) || main.includes(name) || wired[end].has(`${id}.${name}`),
      );
    });
    const count = Object.keys(item.kind.signals).length + Object.keys(item.slots).length;
    const body = supportFor(editor, item.kind).boxBody;
    const rows = Math.max(signals.length, slots.length);
    return {
      id,
      type: 'box',
      position: { x: 0, y: 0 },
      width: body?.width ?? boxSize.width,
      height: boxSize.header + boxSize.row * rows + boxSize.padding + (body?.heightFor(item) ?? 0),
      selected: selection.has(id),
      data: { item, signals, slots, hidden: count - signals.length - slots.length },
      ariaLabel: id,
    };
  };
  const isShown = (port: string, end: End): boolean => {
    const [id, name] = splitPort(port);
    const item = stage.find(id);
    return item !== undefined && shown.has(item) && Object.hasOwn(portsOf(item, end), name);
  };
  return {
    nodes: all.filter((item) => shown.has(item)).map(boxFor),
    edges: connections
      .filter(({ from, to }) => isShown(from, 'signals') && isShown(to, 'slots'))
      .map(edgeFor),
  };
}

function edgeFor(wire: ConnectionData, index: number): WireEdge {
  const [source, sourceHandle] = splitPort(wire.from);
  const [target, targetHandle] = splitPort(wire.to);
  const ariaLabel = `${wire.from} to ${wire.to}`;
  return {
    id: `${index}`,
    type: 'wire',
    source,
    sourceHandle,
    target,
    targetHandle,
    data: { wire },
    ariaLabel,
  };
}
