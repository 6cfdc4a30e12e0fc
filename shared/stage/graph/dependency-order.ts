interface Visit<Node> {
  readonly node: Node;
  readonly index: number;
  /** The dependants that the search has not looked at yet. It takes them from the end. */
  readonly dependants: Node[];
  /** The lowest index of a node that can be reached from here and is not in a group yet. */
  lowest: number;
  isGrouped: boolean;
}

/**
 * Sorts the roots, and all that depends on them, so that each node comes after those that it depends on.
 * Nodes that depend on each other in a loop share a group; every other group holds one node. Where the
 * dependencies leave a choice, earlier roots and earlier dependants come first.
 *
 * This is Tarjan's search for strongly connected components, without recursion so that long chains fit.
 */
export function inDependencyOrder<Node>(
  roots: readonly Node[],
  dependantsOf: (node: Node) => Node[],
): Node[][] {
  const visits = new Map<Node, Visit<Node>>();
  const path: Visit<Node>[] = [];
  const finished: Visit<Node>[] = [];
  const groups: Node[][] = [];

  const enter = (node: Node): void => {
    const index = visits.size;
    const visit = { node, index, lowest: index, dependants: dependantsOf(node), isGrouped: false };
    visits.set(node, visit);
    path.push(visit);
  };

  const leave = (visit: Visit<Node>): void => {
    path.pop();
    finished.push(visit);
    if (visit.lowest < visit.index) {
      const above = path[path.length - 1];
      above.lowest = Math.min(above.lowest, visit.lowest);
      return;
    }
    const group: Node[] = [];
    for (let last = finished.at(-1); last && last.index >= visit.index; last = finished.at(-1)) {
      finished.pop();
      last.isGrouped = true;
      group.push(last.node);
    }
    groups.push(group);
  };

  for (const root of roots.toReversed()) {
    if (!visits.has(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const next = visit.dependants.pop();
      const known = next === undefined ? undefined : visits.get(next);
      if (next === undefined) leave(visit);
      else if (!known) enter(next);
      else if (!known.isGrouped) visit.lowest = Math.min(visit.lowest, known.index);
    }
  }
  return groups.reverse();
}
