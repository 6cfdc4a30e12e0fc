import { GripVertical } from 'lucide-react';
import {
  type DragEvent,
  type HTMLAttributes,
  type KeyboardEvent,
  type ReactNode,
  useRef,
  useState,
} from 'react';
import './reorder.css';

const dragType = 'application/x-widgetry-list-row';

/** The list with one entry taken out, and put in again so that it has the index `to`. */
export function withEntryMoved<Entry>(entries: readonly Entry[], from: number, to: number): Entry[] {
  return entries.toSpliced(from, 1).toSpliced(to, 0, entries[from]);
}

/** How far down its element a drag event is, from 0 to 1. */
export function heightWithin({ currentTarget, clientY }: DragEvent): number {
  const { top, height } = currentTarget.getBoundingClientRect();
  return (clientY - top) / height;
}

interface Reordering {
  /** The props that let other rows of the list be dropped on this one. */
  readonly rowProps: (index: number) => HTMLAttributes<HTMLElement>;
  /** The grip of a row, which is dragged, or moved with the arrow keys. */
  readonly gripOf: (index: number, name: string) => ReactNode;
}

/** Lets the rows of a list be put in another order. The rows must be the children of one element. */
export function useReordering(count: number, move: (from: number, to: number) => void): Reordering {
  const dragged = useRef<number>(undefined);
  const [over, setOver] = useState<{ index: number; side: 'before' | 'after' }>();
  const sideOf = (event: DragEvent): 'before' | 'after' => (heightWithin(event) < 0.5 ? 'before' : 'after');

  const moveOnArrow = (event: KeyboardEvent, from: number): void => {
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    const to = from + (event.key === 'ArrowUp' ? -1 : 1);
    if (to < 0 || to >= count) return;
    const grips =
      event.currentTarget.parentElement?.parentElement?.querySelectorAll<HTMLElement>('.row-grip');
    // Rows that are known by their index stay where they are, so the focus has to follow the entry.
    grips?.item(to).focus();
    move(from, to);
  };

  return {
    rowProps: (index) => ({
      ...{ 'data-drop': over?.index === index ? over.side : undefined },
      onDragOver(event) {
        if (dragged.current === undefined) return;
        event.preventDefault();
        setOver({ index, side: sideOf(event) });
      },
      onDragLeave: () => setOver(undefined),
      onDrop(event) {
        const from = dragged.current;
        if (from === undefined) return;
        event.preventDefault();
        setOver(undefined);
        const gap = sideOf(event) === 'before' ? index : index + 1;
        const to = gap > from ? gap - 1 : gap;
        if (to !== from) move(from, to);
      },
    }),
    gripOf: (index, name) => (
      <span
        className="row-grip nodrag"
        role="button"
        tabIndex={0}
        aria-label={`Reorder ${name}`}
        title="Drag to reorder, or press ↑ or ↓"
        draggable
        onKeyDown={(event) => moveOnArrow(event, index)}
        onDragStart={({ currentTarget, dataTransfer }) => {
          dragged.current = index;
          dataTransfer.setData(dragType, String(index));
          dataTransfer.setDragImage(currentTarget.parentElement ?? currentTarget, 0, 0);
        }}
        onDragEnd={() => {
          dragged.current = undefined;
          setOver(undefined);
        }}
      >
        <GripVertical />
      </span>
    ),
  };
}
