import {
  type ComponentProps,
  createContext,
  type FocusEvent,
  type KeyboardEvent,
  type ReactNode,
  useId,
  useRef,
  useState,
} from 'react';
import { type NumberEdit, type NumberLimits, partsOfList, readNumberEdit } from './number-text';
import { notifyRefusal, Refusal, refusalOf, useLeaveOnPress } from './refusal';

/** Gives each selected thing its next numbers from its present ones. It may throw an `InputError`. */
export type UpdateNumbers<Part = number> = (next: (parts: readonly Part[]) => Part[]) => void;

interface Draft {
  readonly text: string;
  readonly limits: NumberLimits;
}

/** What a group does for its parts, which it knows by their index. */
interface Group {
  readonly drafts: ReadonlyMap<number, Draft>;
  /** The id of the message that says why the drafts were refused, while there is one. */
  readonly refusalId: string | undefined;
  type(index: number, draft: Draft): void;
  /** Commits the drafts, and then this change to one part. A refused step does nothing, as at a limit. */
  step(index: number, change: NumberEdit): void;
}

export const NumberGroupContext = createContext<Group | undefined>(undefined);

interface NumberGroupProps<Part> extends Pick<ComponentProps<'div'>, 'className' | 'style' | 'children'> {
  readonly label: string;
  readonly update: UpdateNumbers<Part>;
}

/**
 * Numbers that make one value, such as a vector. What is typed into its parts is committed together, on Enter or
 * when the focus leaves them all. So no half-typed value is ever checked or stored. Escape discards it.
 */
export function NumberGroup<Part extends number | undefined>(props: NumberGroupProps<Part>): ReactNode {
  const { label, update, children, ...look } = props;
  const [drafts, setDrafts] = useState<ReadonlyMap<number, Draft>>(new Map());
  const [refusal, setRefusal] = useState<string>();
  const refusalId = useId();
  const holder = useRef<HTMLDivElement>(null);
  // The selection may change before this group hears that it has lost the focus.
  const updateWhenTyped = useRef(update);
  useLeaveOnPress(holder, drafts.size > 0);

  const inputs = (): HTMLInputElement[] => [...(holder.current?.querySelectorAll('input') ?? [])];
  const readDrafts = (): Map<number, NumberEdit> =>
    new Map(
      [...drafts].flatMap(
        ([index, { text, limits }]) =>
          partsOfList(text, inputs().length)?.map(
            (part, i) => [i, readNumberEdit(part, limits)] as const,
          ) ?? [[index, readNumberEdit(text, limits)] as const],
      ),
    );
  const discard = (): void => {
    setDrafts(new Map());
    setRefusal(undefined);
  };

  /** Gives the reason if the owner refuses. */
  const commit = (step?: { readonly index: number; readonly change: NumberEdit }): string | undefined => {
    if (drafts.size === 0 && !step) return undefined;
    const reason = refusalOf(() => {
      const edits = readDrafts();
      const edited = (part: Part, index: number): Part => {
        const typed = edits.get(index)?.(part) ?? part;
        return (index === step?.index ? step.change(typed) : typed) as Part;
      };
      (drafts.size > 0 ? updateWhenTyped.current : update)((parts) => parts.map(edited));
    });
    if (reason === undefined && drafts.size > 0) discard();
    return reason;
  };

  const handleKey = (event: KeyboardEvent): void => {
    const { key, target, shiftKey } = event;
    if (event.nativeEvent.isComposing || drafts.size === 0) return;
    if (key === 'Escape') discard();
    if ((key !== 'Enter' && key !== 'Tab') || !(target instanceof HTMLInputElement)) return;
    const staysInGroup = key === 'Tab' && target !== inputs().at(shiftKey ? 0 : -1);
    const reason = staysInGroup ? refusalOf(readDrafts) : commit();
    setRefusal(reason);
    if (reason !== undefined) event.preventDefault();
  };

  const leave = ({ currentTarget, relatedTarget, target }: FocusEvent): void => {
    if (currentTarget.contains(relatedTarget)) return;
    const reason = commit();
    // If it is the window that lost the focus, the user may come back and finish.
    if (reason === undefined || document.activeElement === target) return;
    const typed = inputs().map(({ value, placeholder }) => value || placeholder);
    notifyRefusal(label, typed.join(', '), reason);
    discard();
  };

  const group: Group = {
    drafts,
    refusalId: refusal === undefined ? undefined : refusalId,
    type(index, draft) {
      updateWhenTyped.current = update;
      setDrafts(new Map(drafts).set(index, draft));
      setRefusal(undefined);
    },
    step(index, change) {
      const reason = commit({ index, change });
      if (drafts.size > 0) setRefusal(reason);
    },
  };
  return (
    <Refusal id={refusalId} message={refusal}>
      <div ref={holder} {...look} onKeyDown={handleKey} onBlur={leave}>
        <NumberGroupContext value={group}>{children}</NumberGroupContext>
      </div>
    </Refusal>
  );
}
