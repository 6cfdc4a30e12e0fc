import { Activity, Ban, Pause } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { createStore, useStore } from 'zustand';
import { Lifetime } from '../../../../shared/base/lifetime';
import { formatValue } from '../../../../shared/document/values';
import { listenToAll } from '../../../../shared/stage/input/replay';
import type { Editor } from '../../core/editor';
import { useEditor, useScene } from '../../core/editor-context';
import { perEditor } from '../../core/per-editor';
import { IconButton } from '../../ui/button';
import { EmptyState } from '../../ui/empty-state';
import { SearchField } from '../../ui/text-field';

interface Entry {
  readonly number: number;
  readonly from: string;
  readonly value: string;
}

const mostKept = 2000;
const mostShown = 100;
const refreshMilliseconds = 120;

const logOf = perEditor((editor) => {
  const log = createStore(() => ({ isPaused: false, filter: '', entries: [] as readonly Entry[] }));
  log.subscribe(({ entries }, former) => {
    if (entries.length > 0 !== former.entries.length > 0) editor.refreshCommands();
  });
  return log;
});

/** In Preview the log keeps its room, so that the scene does not jump at the first signal. */
export const isLogEmpty = (editor: Editor): boolean =>
  editor.isDesigning && logOf(editor).getState().entries.length === 0;

/** It listens only while it is open, so that signals with no other listener cost nothing otherwise. */
export function SignalLog(): ReactNode {
  const structure = useScene((state) => state.structure);
  const editor = useEditor();
  const log = logOf(editor);
  const { isPaused, filter, entries } = useStore(log);
  const [pending] = useState<Entry[]>([]);

  useEffect(() => {
    if (isPaused) return undefined;
    const lifetime = new Lifetime();
    let count = log.getState().entries.at(-1)?.number ?? 0;
    const flush = (): void =>
      log.setState((state) => ({ entries: [...state.entries, ...pending.splice(0)].slice(-mostKept) }));
    listenToAll(editor.stage, lifetime, (from, value) => {
      if (pending.push({ number: ++count, from, value: formatValue(value, 3) }) === 1)
        setTimeout(flush, refreshMilliseconds);
    });
    return () => {
      lifetime.dispose();
      flush();
    };
  }, [editor, log, structure, isPaused, pending]);

  const shown = entries
    .filter(({ from }) => from.toLowerCase().includes(filter.trim().toLowerCase()))
    .slice(-mostShown)
    .reverse();
  if (shown.length === 0)
    return (
      <EmptyState
        icon={Activity}
        title={filter ? 'No signal matches' : 'No signals yet'}
        text="Drag a widget to see the signals that it sends."
      />
    );
  return (
    <ol className="scroll list signal-log" aria-label="Signals, newest first" tabIndex={0}>
      {shown.map(({ number, from, value }) => (
        <li key={number} className="list-row">
          <span className="muted">{number}</span>
          <span className="truncate">{from}</span>
          <code className="truncate">{value}</code>
        </li>
      ))}
    </ol>
  );
}

export function SignalLogTools(): ReactNode {
  const log = logOf(useEditor());
  const { isPaused, filter } = useStore(log);
  return (
    <>
      <div className="row" style={{ width: 160 }}>
        <SearchField
          label="Filter signals"
          value={filter}
          onChange={(text) => log.setState({ filter: text })}
        />
      </div>
      <IconButton
        icon={Pause}
        label="Pause the log"
        pressed={isPaused}
        onClick={() => log.setState({ isPaused: !isPaused })}
      />
      <IconButton icon={Ban} label="Clear the log" onClick={() => log.setState({ entries: [] })} />
    </>
  );
}
