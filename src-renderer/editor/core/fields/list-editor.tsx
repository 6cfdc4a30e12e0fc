import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../../ui/button';
import { common, mixed } from '../../ui/mixed';
import { useReordering, withEntryMoved } from '../../ui/reorder';
import { choosing, type EditorProps, mostListed } from './editor-props';

export function ListEditor<Entry>({
  label,
  values,
  update,
  children,
  added,
}: EditorProps<readonly Entry[]> & {
  readonly children: (entry: Entry, name: string, replace: (entry: Entry) => void) => ReactNode;
  readonly added: (entries: readonly Entry[]) => Entry;
}): ReactNode {
  const entries = common(values);
  const { rowProps, gripOf } = useReordering(Math.min(values[0].length, mostListed), (from, to) =>
    choosing(update)(withEntryMoved(values[0], from, to)),
  );
  if (entries === mixed) return <span className="muted">Mixed</span>;
  return (
    <div className="stack grow tight">
      {entries.slice(0, mostListed).map((entry, i) => (
        <div key={i} className="row tight" {...rowProps(i)}>
          {gripOf(i, `${label.toLowerCase()} ${i + 1}`)}
          {children(entry, `${label} ${i + 1}`, (next) => update(() => entries.with(i, next)))}
          <IconButton
            icon={X}
            label={`Remove ${label.toLowerCase()} ${i + 1}`}
            onClick={() => choosing(update)(entries.toSpliced(i, 1))}
          />
        </div>
      ))}
      <Button
        icon={Plus}
        aria-label={`Add to ${label.toLowerCase()}`}
        onClick={() => choosing(update)([...entries, added(entries)])}
      >
        Add
      </Button>
    </div>
  );
}
