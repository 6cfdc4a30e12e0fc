import { createStore, useStore } from 'zustand';
import type { Editor } from '../../core/editor';
import { useEditor } from '../../core/editor-context';
import { perEditor } from '../../core/per-editor';

interface OutlinerState {
  readonly folded: ReadonlySet<string>;
  /** The id of the row whose name is being typed. */
  readonly renaming?: string;
}

export const outlinerOf = perEditor(() => createStore<OutlinerState>(() => ({ folded: new Set() })));

export function useOutliner<Part>(select: (state: OutlinerState) => Part): Part {
  return useStore(outlinerOf(useEditor()), select);
}

export function setFolded(editor: Editor, id: string, isFolded: boolean): void {
  const folded = new Set(outlinerOf(editor).getState().folded);
  folded[isFolded ? 'add' : 'delete'](id);
  outlinerOf(editor).setState({ folded });
}
