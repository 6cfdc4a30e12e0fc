import { CircleAlert, CircleCheck, Info, TriangleAlert, X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { create } from 'zustand';
import { InputError, messageOf } from '../../../shared/base/input-error';
import { Button, IconButton } from './button';

const icons = { info: Info, success: CircleCheck, warning: TriangleAlert, error: CircleAlert };
const readingTime = 5000;
const mostShown = 4;

export interface Notice {
  readonly kind?: keyof typeof icons;
  readonly message: string;
  readonly detail?: string;
  /** Choosing one closes the notice. It comes back if `run` gives false, as it should when the user cancels. */
  readonly actions?: readonly { readonly label: string; readonly run: () => unknown }[];
  /** From 0 to 1. Whoever shows progress closes the notice. */
  readonly progress?: number | 'unknown';
}

export interface ShownNotice {
  readonly update: (change: Partial<Notice>) => void;
  readonly close: () => void;
}

type Entry = Notice & { readonly key: number };

export const useNotices = create<readonly Entry[]>(() => []);
let noticeCount = 0;

function closeNotice(key: number): void {
  useNotices.setState((all) => all.filter((entry) => entry.key !== key), true);
}

/** Shows a notice. Plain messages close by themselves. Problems, and notices with actions or progress, stay. */
export function notify(notice: Notice): ShownNotice {
  const key = noticeCount++;
  const isRepeated = (old: Entry): boolean =>
    old.message === notice.message && old.detail === notice.detail && old.progress === undefined;
  useNotices.setState((all) => [...all.filter((old) => !isRepeated(old)), { ...notice, key }], true);
  return {
    update: (change) =>
      useNotices.setState((all) => all.map((old) => (old.key === key ? { ...old, ...change } : old)), true),
    close: () => closeNotice(key),
  };
}

/** Closes the notices that have neither actions nor progress. Call it when the scene that they were about is closed. */
export function closeOldProblems(): void {
  useNotices.setState(
    (all) => all.filter(({ actions, progress }) => actions !== undefined || progress !== undefined),
    true,
  );
}

/** `failure` says what could not be done, and the error says why. */
export function notifyError(error: unknown, failure?: string): void {
  if (!(error instanceof InputError)) console.error(error);
  const cause = messageOf(error);
  notify({ kind: 'error', message: failure ?? cause, detail: failure && cause });
}

/** Does what the user asked for, and shows whatever it throws or rejects with, unless it was called off. */
export async function attempt(work: () => unknown, failure?: string): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof DOMException && error.name === 'AbortError')) notifyError(error, failure);
  }
}

async function choose(entry: Entry, run: () => unknown): Promise<void> {
  closeNotice(entry.key);
  if ((await run()) === false) useNotices.setState((all) => [...all, entry], true);
}

function NoticeCard({ entry }: { readonly entry: Entry }): ReactNode {
  const { key, kind = 'info', message, detail, actions, progress } = entry;
  const [isBeingRead, setBeingRead] = useState(false);
  const isProblem = kind === 'error' || kind === 'warning';
  const stays = isProblem || isBeingRead || actions !== undefined || progress !== undefined;
  const Icon = icons[kind];

  useEffect(() => {
    const timer = stays ? undefined : setTimeout(() => closeNotice(key), readingTime);
    return () => clearTimeout(timer);
  }, [key, stays]);

  return (
    <div
      className={`notice ${kind}`}
      role={isProblem ? 'alert' : 'status'}
      onPointerEnter={() => setBeingRead(true)}
      onPointerLeave={() => setBeingRead(false)}
    >
      <Icon />
      <div className="stack grow">
        <p>{message}</p>
        {detail && <p className="muted">{detail}</p>}
        {progress !== undefined && (
          <progress aria-label={message} value={progress === 'unknown' ? undefined : progress} />
        )}
        {actions && (
          <div className="row">
            {actions.map(({ label, run }) => (
              <Button key={label} onClick={() => void attempt(() => choose(entry, run))}>
                {label}
              </Button>
            ))}
          </div>
        )}
      </div>
      {progress === undefined && <IconButton icon={X} label="Dismiss" onClick={() => closeNotice(key)} />}
    </div>
  );
}

export function Notices(): ReactNode {
  const shown = useNotices().slice(-mostShown);
  return (
    <section className="notices stack" aria-label="Notices" aria-live="polite">
      {shown.map((entry) => (
        <NoticeCard key={entry.key} entry={entry} />
      ))}
    </section>
  );
}
