import { createContext, useContext, useEffect, useRef, useState } from 'react';
import { useStore } from 'zustand';
import type { Item } from '../../../shared/stage/item';
import type { Editor, SceneState, ViewportState } from './editor';

export const EditorContext = createContext<Editor | undefined>(undefined);

/** The document that this panel shows. */
export function useEditor(): Editor {
  const editor = useContext(EditorContext);
  if (!editor) throw new Error('A panel must be rendered inside an EditorContext.');
  return editor;
}

export function useScene<Part>(select: (state: SceneState) => Part): Part {
  return useStore(useEditor().sceneStore, select);
}

export function useViewport<Part>(select: (state: ViewportState) => Part): Part {
  return useStore(useEditor().viewportStore, select);
}

/** The ids of the selected items. */
export function useSelection(): ReadonlySet<string> {
  return useStore(useEditor().selection.store);
}

/** Renders the component again whenever a command may have appeared, or become enabled or checked. */
export function useCommandRevision(): void {
  useStore(useEditor().commandRevision);
}

/** Renders the component again when one of these items changes, at most once a frame. */
export function useItemChanges(...items: readonly (Item | undefined)[]): void {
  const { stage } = useEditor();
  const [, setCount] = useState(0);
  const watched = useRef(items);
  useEffect(() => {
    watched.current = items;
  });
  useEffect(() => {
    let request = 0;
    const render = (): void => {
      request = 0;
      setCount((count) => count + 1);
    };
    const disconnect = stage.changed.connect((item) => {
      if (watched.current.includes(item)) request ||= requestAnimationFrame(render);
    });
    return () => {
      disconnect();
      cancelAnimationFrame(request);
    };
  }, [stage]);
}
