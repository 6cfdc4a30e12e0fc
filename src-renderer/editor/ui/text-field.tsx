import { Search } from 'lucide-react';
import { type ComponentProps, type KeyboardEvent, type ReactNode, useId, useRef, useState } from 'react';
import { type ControlProps, mixed } from './mixed';
import { notifyRefusal, Refusal, refusalOf, useLeaveOnPress } from './refusal';

type InputProps = Omit<ComponentProps<'input'>, 'value' | 'onChange' | 'disabled' | 'ref'>;

interface TextFieldProps extends ControlProps<string>, Omit<InputProps, 'onKeyDown'> {
  readonly before?: ReactNode;
  readonly after?: ReactNode;
  /** Called when typing has ended, whether the text was taken or dropped. */
  readonly onDone?: () => void;
}

/** Commits its text on Enter or when it loses the focus. Escape discards the text. */
export function TextField(props: TextFieldProps): ReactNode {
  const { label, value, onChange, before, after, onDone, placeholder, ...input } = props;
  const [draft, setDraft] = useState<string>();
  const [refusal, setRefusal] = useState<string>();
  const refusalId = useId();
  // A click elsewhere may change the selection before this field hears that it has lost the focus.
  const deliver = useRef(onChange);

  const holder = useRef<HTMLDivElement>(null);
  useLeaveOnPress(holder, draft !== undefined);

  const close = (): void => {
    setDraft(undefined);
    setRefusal(undefined);
    onDone?.();
  };

  /** Gives the reason if the owner refuses. */
  const commit = (): string | undefined => {
    const reason = draft === undefined ? undefined : refusalOf(() => deliver.current(draft));
    if (reason === undefined) close();
    setRefusal(reason);
    return reason;
  };

  const leave = (element: Element): void => {
    const reason = commit();
    // If it is the window that lost the focus, the user may come back and finish.
    if (reason === undefined || document.activeElement === element) return;
    notifyRefusal(label, draft ?? '', reason);
    close();
  };

  const handleKey = (event: KeyboardEvent<HTMLInputElement>): void => {
    if (event.nativeEvent.isComposing) return;
    if (event.key === 'Escape') close();
    const commits = event.key === 'Enter' || (event.key === 'Tab' && draft !== undefined);
    if (commits && commit() !== undefined) event.preventDefault();
  };

  return (
    <Refusal id={refusalId} message={refusal}>
      <div ref={holder} className="field">
        {before}
        <input
          aria-label={label}
          aria-invalid={refusal !== undefined}
          aria-describedby={refusal && refusalId}
          data-settled={draft === undefined ? '' : undefined}
          autoComplete="off"
          spellCheck={false}
          value={draft ?? (value === mixed ? '' : value)}
          placeholder={value === mixed ? 'Mixed' : placeholder}
          onChange={(event) => {
            deliver.current = onChange;
            setDraft(event.target.value);
            setRefusal(undefined);
          }}
          onFocus={(event) => event.target.select()}
          onBlur={({ target }) => leave(target)}
          onKeyDown={handleKey}
          {...input}
        />
        {after}
      </div>
    </Refusal>
  );
}

interface SearchFieldProps extends InputProps {
  readonly label: string;
  readonly value: string;
  /** Called for every key. */
  readonly onChange: (text: string) => void;
}

export function SearchField({ label, value, onChange, ...input }: SearchFieldProps): ReactNode {
  return (
    <label className="field">
      <Search />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        spellCheck={false}
        value={value}
        onChange={(event) => onChange(event.target.value)}
        {...input}
      />
    </label>
  );
}
