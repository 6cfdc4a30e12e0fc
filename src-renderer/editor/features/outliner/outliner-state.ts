import { createStore, useStore } from 'zustand';
import type { Editor } from '../../core/editor';
import { useEditor } from '../../core/editor-context';
import { perEditor } from '../../core/per-editor';

interface OutlinerState {
  /** By the key of a row: true if the user has folded it, and false if they have opened it. */
  readonly folds: ReadonlyMap<string, boolean>;
  /** The id of the row whose name is being typed. */
  readonly renaming?: string;
}

export const outlinerOf = perEditor(() => createStore<OutlinerState>(() => ({ folds: new Map() })));

export function useOutliner<Part>(select: (state: OutlinerState) => Part): Part {
  return useStore(outlinerOf(useEditor()), select);
}

export function setFolded(editor: Editor, key: string, isFolded: boolean): void {
  outlinerOf(editor).setState(({ folds }) => ({ folds: new Map(folds).set(key, isFolded) }));
}
