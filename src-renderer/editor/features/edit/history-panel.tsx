import { Undo2 } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { useEditor, useScene } from '../../core/editor-context';
import { EmptyState } from '../../ui/empty-state';

/** Older steps can still be undone; they are just not listed. */
const mostListed = 200;

export function HistoryPanel(): ReactNode {
  const { history } = useEditor();
  const scene = useScene((state) => state.scene);
  const current = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    current.current?.scrollIntoView({ block: 'nearest' });
  }, [scene]);
  const { steps, position } = history;
  if (steps.length === 0)
    return <EmptyState icon={Undo2} title="No changes yet" text="Your edits will be listed here." />;

  const first = Math.max(0, position - mostListed / 2);
  const labels = ['Opened', ...steps.map(({ label }) => label)].slice(first, first + mostListed);
  return (
    <ol className="scroll list" aria-label="Steps">
      {labels.map((label, i) => (
        <li key={first + i}>
          <button
            ref={first + i === position ? current : undefined}
            className={first + i > position ? 'list-row muted' : 'list-row'}
            aria-current={first + i === position}
            onClick={() => history.goTo(first + i)}
          >
            <span className="truncate">{label}</span>
          </button>
        </li>
      ))}
    </ol>
  );
}
