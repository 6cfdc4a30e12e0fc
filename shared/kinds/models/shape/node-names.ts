import type { ModelNode, ModelShape } from './model-shape';

/** A node as the outliner lists it. */
export interface NamedNode {
  readonly node: ModelNode;
  /** Its name, and a number if a sibling has the same: `Screw #2`. */
  readonly label: string;
  readonly parent: NamedNode | undefined;
  readonly children: NamedNode[];
}

/**
 * Finds nodes by what a part stores: a name, or where names repeat the end of a path such as `Left/Wheel`.
 * Numbers in the file play no role, so a part still finds its node after the file is exported anew.
 */
export class NodeNames {
  readonly roots: NamedNode[] = [];
  readonly #named = new Map<ModelNode, NamedNode>();
  readonly #byLabel = new Map<string, NamedNode[]>();
  readonly #found = new Map<string, ModelNode | undefined>();

  constructor({ nodes }: ModelShape) {
    this.#list([nodes[0]], undefined);
  }

  /** In the order of the file, parents first. */
  get all(): NamedNode[] {
    return [...this.#named.values()];
  }

  of(node: ModelNode): NamedNode | undefined {
    return this.#named.get(node);
  }

  /** The shortest text that finds this node and no other. */
  pathTo(named: NamedNode): string {
    let rivals = this.#byLabel.get(named.label) ?? [];
    let path = named.label;
    for (let above = named.parent; above && rivals.length > 1; above = above.parent) {
      const longer = `${above.label}/${path}`;
      rivals = rivals.filter((rival) => `/${fullPathOf(rival)}`.endsWith(`/${longer}`));
      path = longer;
    }
    return path;
  }

  find(path: string): ModelNode | undefined {
    if (!this.#found.has(path)) this.#found.set(path, this.#search(path)?.node);
    return this.#found.get(path);
  }

  #search(path: string): NamedNode | undefined {
    const candidates = this.all.filter(({ label, node }) => path.includes(label) || path.includes(node.name));
    return (
      candidates.find((named) => fullPathOf(named) === path) ??
      candidates.find((named) => `/${fullPathOf(named)}`.endsWith(`/${path}`)) ??
      candidates.find((named) => fitsLoosely(named, path.split('/')))
    );
  }

  #list(nodes: readonly ModelNode[], parent: NamedNode | undefined): void {
    const listable = (node: ModelNode): ModelNode[] =>
      node.canBePart ? [node] : node.children.flatMap(listable);
    const siblings = nodes.flatMap(listable);
    const totals = new Map<string, number>();
    for (const { name } of siblings) totals.set(name, (totals.get(name) ?? 0) + 1);
    const counts = new Map<string, number>();
    for (const node of siblings) {
      const count = (counts.get(node.name) ?? 0) + 1;
      counts.set(node.name, count);
      const label = totals.get(node.name) === 1 ? node.name : `${node.name} #${count}`;
      const named = { node, label, parent, children: [] };
      (parent?.children ?? this.roots).push(named);
      this.#named.set(node, named);
      const namesakes = this.#byLabel.get(label) ?? [];
      this.#byLabel.set(label, namesakes);
      namesakes.push(named);
      this.#list(node.children, named);
    }
  }
}

const fullPathOf = ({ parent, label }: NamedNode): string =>
  parent ? `${fullPathOf(parent)}/${label}` : label;

/** Allows for nodes that have since been put in between, and for a first namesake that has come or gone. */
function fitsLoosely(named: NamedNode, steps: string[]): boolean {
  const isStep = ({ label }: NamedNode): boolean =>
    label.replace(/ #1$/, '') === steps.at(-1)?.replace(/ #1$/, '');
  if (!isStep(named)) return false;
  for (let next: NamedNode | undefined = named; next; next = next.parent) if (isStep(next)) steps.pop();
  return steps.length === 0;
}

const known = new WeakMap<readonly ModelNode[], NodeNames>();

export function namesIn(shape: ModelShape): NodeNames {
  const names = known.get(shape.nodes) ?? new NodeNames(shape);
  known.set(shape.nodes, names);
  return names;
}
