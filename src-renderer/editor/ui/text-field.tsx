import { Search } from 'lucide-react';
import { Popover } from 'radix-ui';
import {
  type ComponentProps,
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useId,
  useRef,
  useState,
} from 'react';
import { InputError } from '../../../shared/base/input-error';
import { type ControlProps, mixed } from './mixed';

type InputProps = Omit<ComponentProps<'input'>, 'value' | 'onChange' | 'disabled' | 'ref'>;

interface TextFieldProps extends ControlProps<string>, InputProps {
  readonly before?: ReactNode;
  readonly after?: ReactNode;
  /** Called when typing has ended, whether the text was taken or dropped. */
  readonly onDone?: () => void;
}

/** Commits its text on Enter or when it loses the focus. Escape discards the text. */
export function TextField(props: TextFieldProps): ReactNode {
  const { label, value, onChange, before, after, onDone, onKeyDown, placeholder, ...input } = props;
  const [draft, setDraft] = useState<string>();
  const [refusal, setRefusal] = useState<string>();
  const refusalId = useId();
  // A click elsewhere may change the selection before this field hears that it has lost the focus.
  const deliver = useRef(onChange);

  const element = useRef<HTMLInputElement>(null);
  const isTyping = draft !== undefined;

  // A press elsewhere may begin a gesture before it takes the focus, and the text must not become a part of that.
  useEffect(() => {
    if (!isTyping) return undefined;
    const leave = ({ target }: Event): void => {
      if (target !== element.current) element.current?.blur();
    };
    addEventListener('pointerdown', leave, true);
    return () => removeEventListener('pointerdown', leave, true);
  }, [isTyping]);

  const close = (): void => {
    setDraft(undefined);
    setRefusal(undefined);
    onDone?.();
  };

  const commit = (): boolean => {
    try {
      if (draft !== undefined) deliver.current(draft);
      close();
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setRefusal(error.message);
      return false;
    }
  };

  const handleKey = (event: KeyboardEvent<HTMLInputElement>): void => {
    if (event.nativeEvent.isComposing) return;
    onKeyDown?.(event);
    if (event.defaultPrevented) setDraft(undefined);
    if (event.key !== 'Enter' && event.key !== 'Escape') return;
    if (event.key === 'Escape') close();
    else if (!commit()) event.preventDefault();
  };

  return (
    <Popover.Root open={refusal !== undefined}>
      <Popover.Anchor className="field">
        {before}
        <input
          ref={element}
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
          onBlur={() => commit() || close()}
          onKeyDown={handleKey}
          {...input}
        />
        {after}
      </Popover.Anchor>
      <Popover.Portal>
        <Popover.Content
          id={refusalId}
          role="alert"
          className="tooltip refusal"
          sideOffset={4}
          collisionPadding={8}
          onOpenAutoFocus={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          {refusal}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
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
