import { create } from 'zustand';

interface OutlinerState {
  readonly folded: ReadonlySet<string>;
  readonly renaming?: string;
}

export const useOutliner = create<OutlinerState>(() => ({ folded: new Set() }));

export function setFolded(id: string, isFolded: boolean): void {
  const folded = new Set(useOutliner.getState().folded);
  folded[isFolded ? 'add' : 'delete'](id);
  useOutliner.setState({ folded });
}
