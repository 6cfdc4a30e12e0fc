import {
  allItems,
  type ItemData,
  type ItemList,
  parentIdOf,
  type SceneData,
} from '../../../../shared/document/scene';

export interface Row {
  readonly data: ItemData;
  readonly list: ItemList;
  readonly depth: number;
  /** Undefined if it has no children. */
  readonly isOpen?: boolean;
}

/** The tree as it is shown. A search lists the matches with their ancestors, whatever is folded. */
export function rowsOf(scene: SceneData, folded: ReadonlySet<string>, search: string): Row[] {
  const items = allItems(scene);
  const children = new Map<string | undefined, typeof items>();
  for (const entry of items) {
    const parent = entry[0] === 'widgets' || entry[0] === 'controls' ? parentIdOf(entry[1]) : undefined;
    if (!children.get(parent)?.push(entry)) children.set(parent, [entry]);
  }
  const words = search.trim().toLowerCase();
  const rows: Row[] = [];
  const addRows = ([list, data]: (typeof items)[number], depth: number): void => {
    const below = children.get(data.id);
    const isOpen = below && (words !== '' || !folded.has(data.id));
    const count = rows.push({ data, list, depth, isOpen });
    if (isOpen) for (const child of below) addRows(child, depth + 1);
    if (rows.length === count && !`${data.id} ${data.type}`.toLowerCase().includes(words)) rows.pop();
  };
  for (const root of children.get(undefined) ?? []) addRows(root, 0);
  return rows;
}
