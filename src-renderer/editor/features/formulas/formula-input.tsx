import { Popover } from 'radix-ui';
import { type KeyboardEvent, type ReactNode, useId, useRef, useState } from 'react';
import type { Span } from '../../../../shared/kinds/formulas/mistake';
import { functionAround, type Suggestion, suggestionsAt } from './completion';

interface FormulaInputProps {
  readonly label: string;
  readonly text: string;
  /** The stretch to mark as a mistake. */
  readonly marked: Span | undefined;
  readonly inputs: readonly string[];
  /** True while the text has not been stored. */
  readonly isDraft: boolean;
  readonly describedBy: string;
  readonly onType: (text: string) => void;
  readonly onCommit: () => void;
  readonly onCancel: () => void;
}

const mostSuggestions = 8;

/** A text box that grows with its formula, marks a mistake in place and completes names. */
export function FormulaInput(props: FormulaInputProps): ReactNode {
  const { label, text, marked, inputs, isDraft, describedBy, onType, onCommit, onCancel } = props;
  const area = useRef<HTMLTextAreaElement>(null);
  const listId = useId();
  /** Where the caret is while help is shown. */
  const [caret, setCaret] = useState<number>();
  /** The suggestion that the arrow keys have gone to. Until they have, Enter stores the formula. */
  const [chosen, setChosen] = useState<number>();
  const found = caret === undefined ? undefined : suggestionsAt(text, caret, inputs);
  const suggestions = found?.suggestions.slice(0, mostSuggestions) ?? [];
  const explained =
    suggestions.at(chosen ?? 0) ?? (caret === undefined ? undefined : functionAround(text, caret));

  const type = (element: HTMLTextAreaElement): void => {
    onType(element.value.replaceAll('\n', ' '));
    setCaret(element.selectionStart);
    setChosen(undefined);
  };
  const accept = (suggestion: Suggestion): void => {
    if (!area.current || !found) return;
    area.current.setRangeText(suggestion.text, found.start, caret ?? found.start, 'end');
    type(area.current);
  };
  const handleKey = (event: KeyboardEvent): void => {
    const { key } = event;
    const count = suggestions.length;
    if (event.nativeEvent.isComposing) return;
    if (count > 0 && key === 'ArrowDown') setChosen(((chosen ?? -1) + 1) % count);
    else if (count > 0 && key === 'ArrowUp') setChosen(((chosen ?? 0) + count - 1) % count);
    else if (count > 0 && (key === 'Tab' || (key === 'Enter' && chosen !== undefined)))
      accept(suggestions[chosen ?? 0]);
    else if (key === 'Enter' || key === 'Escape') {
      setCaret(undefined);
      if (key === 'Enter') onCommit();
      else if (count === 0) onCancel();
    } else return;
    event.preventDefault();
  };

  return (
    <Popover.Root open={explained !== undefined}>
      <Popover.Anchor className="formula-input">
        <code aria-hidden>
          {marked ? text.slice(0, marked.start) : text}
          {marked && <mark>{text.slice(marked.start, marked.end) || ' '}</mark>}
          {marked && text.slice(marked.end)}{' '}
        </code>
        <textarea
          ref={area}
          aria-label={label}
          aria-invalid={marked !== undefined}
          aria-describedby={describedBy}
          aria-autocomplete="list"
          aria-controls={suggestions.length > 0 ? listId : undefined}
          aria-activedescendant={
            chosen !== undefined && suggestions.length > 0 ? `${listId}-${chosen}` : undefined
          }
          data-settled={isDraft ? undefined : ''}
          spellCheck={false}
          value={text}
          onChange={({ target }) => type(target)}
          onSelect={({ currentTarget }) => caret !== undefined && setCaret(currentTarget.selectionStart)}
          onKeyDown={handleKey}
          onBlur={() => {
            setCaret(undefined);
            onCommit();
          }}
        />
      </Popover.Anchor>
      <Popover.Portal>
        <Popover.Content
          className="menu formula-help"
          aria-label="Formula help"
          data-helps-typing
          side="top"
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onOpenAutoFocus={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => event.preventDefault()}
          onMouseDown={(event) => event.preventDefault()}
        >
          {suggestions.length > 0 ? (
            <div id={listId} role="listbox" aria-label="Completions">
              {suggestions.map((suggestion, i) => (
                <div
                  key={suggestion.label}
                  id={`${listId}-${i}`}
                  role="option"
                  className="menu-item"
                  aria-selected={i === chosen}
                  data-selected={i === chosen}
                  onClick={() => accept(suggestion)}
                >
                  <code className="grow truncate">{suggestion.label}</code>
                  {i === (chosen ?? 0) && <kbd aria-hidden>Tab</kbd>}
                </div>
              ))}
            </div>
          ) : (
            <code>{explained?.label}</code>
          )}
          <p className="muted">{explained?.help.replaceAll('`', '')}</p>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
