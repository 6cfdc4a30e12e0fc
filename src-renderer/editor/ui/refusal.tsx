import { Popover } from 'radix-ui';
import { type ReactElement, type ReactNode, type RefObject, useEffect } from 'react';
import { InputError } from '../../../shared/base/input-error';
import { notify } from './notices';

/** Runs work, and gives the message of the `InputError` that it throws, if any. */
export function refusalOf(work: () => void): string | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** For a field that has been left, where a message beside it might not be seen. */
export function notifyRefusal(label: string, typed: string, refusal: string): void {
  notify({ message: `${label} was not changed to “${typed}”.`, detail: refusal });
}

/**
 * While there is typed text, a press anywhere but in these inputs takes the focus from them first. That press may
 * begin a gesture or change the selection, and the text must not become a part of that. A press on a list of
 * completions, which has the attribute `data-helps-typing`, leaves the focus alone.
 */
export function useLeaveOnPress(holder: RefObject<HTMLElement | null>, isTyping: boolean): void {
  useEffect(() => {
    if (!isTyping) return undefined;
    const leave = ({ target }: Event): void => {
      const focused = document.activeElement;
      if (!(focused instanceof HTMLElement && target instanceof Element && holder.current?.contains(focused)))
        return;
      const isInInputs = target.matches('input, textarea') && holder.current.contains(target);
      if (!isInInputs && !target.closest('[data-helps-typing]')) focused.blur();
    };
    addEventListener('pointerdown', leave, true);
    return () => removeEventListener('pointerdown', leave, true);
  }, [holder, isTyping]);
}

interface RefusalProps {
  /** For the `aria-describedby` of the field. */
  readonly id: string;
  readonly message: string | undefined;
  readonly children: ReactElement;
}

/** Shows under a field why its text was refused. */
export function Refusal({ id, message, children }: RefusalProps): ReactNode {
  return (
    <Popover.Root open={message !== undefined}>
      <Popover.Anchor asChild>{children}</Popover.Anchor>
      <Popover.Portal>
        <Popover.Content
          id={id}
          role="alert"
          className="tooltip refusal"
          sideOffset={4}
          collisionPadding={8}
          onOpenAutoFocus={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          {message}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
