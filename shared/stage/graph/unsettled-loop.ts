import { InputError } from '../../base/input-error';
import type { ConnectionData } from '../../document/scene';
import type { GraphNode } from './graph-node';

/** A change went round a loop again and again. The message names the loop. */
export class UnsettledLoop extends InputError {
  /** Its members and its wires, in the order in which the change travelled. */
  readonly nodes: readonly GraphNode[];
  readonly wires: readonly ConnectionData[];
  /** Such as `a.valueChanged → b.valueChanged → a.valueChanged`. */
  readonly path: string;

  /** Takes a node that is in the loop, or follows from it. */
  constructor(reached: GraphNode) {
    const nodes = loopBefore(reached);
    const wires = nodes.flatMap(({ reachedBy }) => reachedBy?.data ?? []);
    const names = wires.length > 0 ? wires.map(({ from }) => from) : nodes.map(({ item }) => item.id);
    const path = [...names, names[0]].join(' → ');
    const last = wires.at(-1);
    const advice = last ? ` Remove one of its wires, such as the one from ${last.from} to ${last.to}.` : '';
    super(`A loop of signals does not settle, so nothing was changed: ${path}.${advice}`);
    this.nodes = nodes;
    this.wires = wires;
    this.path = path;
  }
}

/** Goes back along what made each node due, until that leads in a circle. */
function loopBefore(reached: GraphNode): GraphNode[] {
  const trail = new Set<GraphNode>();
  let node: GraphNode | undefined = reached;
  for (; node && !trail.has(node); node = node.reachedFrom) trail.add(node);
  const backwards = [...trail];
  return node ? backwards.slice(backwards.indexOf(node)).reverse() : [reached];
}
