import { Aperture, RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Item } from '../../../../shared/stage/item';
import { useEditor, useItemChanges, useScene } from '../../core/editor-context';
import { slotAt } from '../../core/scene/slot-values';
import { Button, IconButton } from '../../ui/button';
import { attempt } from '../../ui/notices';
import { useReordering } from '../../ui/reorder';
import { captureState, differsFrom, moveState, shownState, showState, statesIn } from './state-edits';
import './states.css';

/** One row for each state, which shows it when clicked, and the button that captures a new one. */
export function StateList({ item }: { readonly item: Item }): ReactNode {
  const editor = useEditor();
  const shown = shownState(item);
  useScene(({ revision }) => revision);
  useItemChanges(item, ...Object.keys(shown?.values ?? {}).map((port) => slotAt(editor, port)?.item));
  const run = (work: () => void) => (): void => void attempt(work);
  const { rowProps, gripOf } = useReordering(statesIn(item).length, (from, to) =>
    moveState(editor, item, from, to),
  );
  return (
    <div className="state-list stack tight">
      <ul aria-label={`States of ${item.id}`}>
        {statesIn(item).map((state, index) => (
          <li key={state.name} className="list-row" aria-current={state === shown} {...rowProps(index)}>
            {gripOf(index, `“${state.name}”`)}
            <button className="row grow" onClick={run(() => showState(editor, item, state.name))}>
              <span className="truncate">{state.name}</span>
              {state === shown && differsFrom(editor, state) && <span className="muted">changed</span>}
            </button>
            <IconButton
              icon={RefreshCw}
              label={`Capture “${state.name}” again`}
              onClick={run(() => captureState(editor, item, state.name))}
            />
          </li>
        ))}
      </ul>
      <Button icon={Aperture} onClick={run(() => captureState(editor, item))}>
        Capture
      </Button>
    </div>
  );
}
