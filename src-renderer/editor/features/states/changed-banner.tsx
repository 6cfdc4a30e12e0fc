import type { ReactNode } from 'react';
import { useEditor, useItemChanges, useScene, useViewport } from '../../core/editor-context';
import { slotAt } from '../../core/scene/slot-values';
import { Banner } from '../../ui/banner';
import { Button } from '../../ui/button';
import { attempt } from '../../ui/notices';
import { captureState, differsFrom, shownState, statesActionsOf } from './state-edits';

/** An edit of a value that a state holds shows only until the state is next entered, unless it is captured. */
export function ChangedBanner(): ReactNode {
  const editor = useEditor();
  useScene(({ revision }) => revision);
  const isDesigning = useViewport(({ mode }) => mode === 'design');
  const shown = (isDesigning ? statesActionsOf(editor) : []).flatMap((action) => {
    const state = shownState(action);
    return state ? { action, state } : [];
  });
  const ports = shown.flatMap(({ state }) => Object.keys(state.values ?? {}));
  useItemChanges(...shown.map(({ action }) => action), ...ports.map((port) => slotAt(editor, port)?.item));
  const changed = shown.find(({ state }) => differsFrom(editor, state));
  if (!changed) return null;
  const { action, state } = changed;
  return (
    <Banner label="Changed state">
      <span className="truncate">
        <strong>{state.name}</strong> <span className="muted">has changed</span>
      </span>
      <Button look="quiet" onClick={() => void attempt(() => captureState(editor, action))}>
        New State
      </Button>
      <Button look="primary" onClick={() => void attempt(() => captureState(editor, action, state.name))}>
        Update State
      </Button>
    </Banner>
  );
}
