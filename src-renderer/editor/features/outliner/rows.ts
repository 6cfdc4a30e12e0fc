import { allItems, type ItemData, type ItemList, type SceneData } from '../../../../shared/document/scene';
import { modelOf, shapeOf } from '../../../../shared/kinds/models/loaded-model';
import { isPart, nodeOf, partsByNode, type PartWidget } from '../../../../shared/kinds/models/part-frames';
import { isWithin, type ModelNode } from '../../../../shared/kinds/models/shape/model-shape';
import { type NamedNode, namesIn } from '../../../../shared/kinds/models/shape/node-names';
import type { Stage } from '../../../../shared/stage/stage';
import { Widget } from '../../../../shared/stage/widget';
import { treeParentOf } from '../../core/scene/reorder';

interface RowBase {
  /** An item's id. A node's key cannot be mistaken for one. */
  readonly key: string;
  readonly depth: number;
  /** Undefined if it has no children. */
  readonly isOpen?: boolean;
}

export interface ItemRow extends RowBase {
  readonly data: ItemData;
  readonly list: ItemList;
}

export interface NodeRow extends RowBase {
  readonly model: Widget;
  readonly named: NamedNode;
}

export type Row = ItemRow | NodeRow;

/** A row before it has its place in the list. */
interface Branch {
  readonly row: Omit<ItemRow, 'depth'> | Omit<NodeRow, 'depth'>;
  /** What a search looks in. */
  readonly text: string;
  readonly startsOpen: boolean;
  readonly children: () => Branch[];
}

/**
 * The tree as it is shown. `folds` says which rows the user has folded or opened. A search lists the matches with
 * their ancestors, whatever is folded.
 */
export function rowsOf(
  stage: Stage,
  scene: SceneData,
  folds: ReadonlyMap<string, boolean>,
  search: string,
): Row[] {
  const words = search.trim().toLowerCase();
  const rows: Row[] = [];
  const addRows = ({ row, text, startsOpen, children }: Branch, depth: number): void => {
    const below = children();
    const isOpen = below.length === 0 ? undefined : words !== '' || !(folds.get(row.key) ?? !startsOpen);
    const count = rows.push({ ...row, depth, isOpen });
    if (isOpen) for (const child of below) addRows(child, depth + 1);
    if (rows.length === count && !text.toLowerCase().includes(words)) rows.pop();
  };
  for (const root of branchesOf(stage, scene)) addRows(root, 0);
  return rows;
}

/** A model opens into its nodes. A part is shown in the place of its node, unless it has been put elsewhere. */
function branchesOf(stage: Stage, scene: SceneData): Branch[] {
  const items = new Map<string | undefined, [ItemList, ItemData][]>();
  for (const entry of allItems(scene)) {
    const parent = treeParentOf(...entry);
    if (!items.get(parent)?.push(entry)) items.set(parent, [entry]);
  }
  const partsOfModels = new Map<Widget, Map<ModelNode, PartWidget>>();

  const branchesIn = (id: string | undefined): Branch[] => {
    const branches = (items.get(id) ?? []).map(([list, data]) => ({
      row: { key: data.id, data, list },
      text: `${data.id} ${data.type}`,
      startsOpen: true,
      children: () => branchesIn(data.id),
    }));
    const holder = id === undefined ? undefined : stage.find(id);
    const { model, nodes = [] } = (Widget.is(holder) && nodesBelow(holder)) || {};
    if (!model) return branches;

    const parts = partsOfModels.get(model) ?? partsByNode(model);
    partsOfModels.set(model, parts);
    const ownParts = [...parts].filter(([, part]) => part.parent === holder);
    const nodeBranch = (named: NamedNode): Branch[] => {
      const part = parts.get(named.node);
      if (part) return branches.filter(({ row }) => row.key === part.id);
      const key = `${model.id}\n${named.node.index}`;
      const isOnlyChild = named.node.parent?.children.length === 1;
      const startsOpen = isOnlyChild || ownParts.some(([node]) => isWithin(node, named.node));
      return [
        {
          row: { key, model, named },
          text: named.label,
          startsOpen,
          children: () => named.children.flatMap(nodeBranch),
        },
      ];
    };
    const isAmongNodes = (node: ModelNode | undefined): boolean =>
      node !== undefined &&
      (nodes.some((top) => top.node === node) ||
        (!(node.parent && parts.has(node.parent)) && isAmongNodes(node.parent)));
    const placed = new Set(ownParts.filter(([node]) => isAmongNodes(node)).map(([, part]) => part.id));
    return [...nodes.flatMap(nodeBranch), ...branches.filter(({ row }) => !placed.has(row.key))];
  };
  return branchesIn(undefined);
}

/** The top nodes of a model, or the children of a part's node. */
function nodesBelow(widget: Widget): { model: Widget; nodes: readonly NamedNode[] } | undefined {
  const model = widget.kind.showsModel || isPart(widget) ? modelOf(widget) : undefined;
  const shape = shapeOf(model);
  if (!model || !shape) return undefined;
  const node = isPart(widget) ? nodeOf(widget) : undefined;
  const nodes = widget === model ? namesIn(shape).roots : node && namesIn(shape).of(node)?.children;
  return nodes && { model, nodes };
}
