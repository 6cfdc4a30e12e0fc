import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import { create } from 'zustand';
import { ErrorBoundary } from './error-boundary';

interface OpenDialog {
  readonly key: number;
  readonly content: ReactNode;
  /** Closes it, with a result if the user has given one. */
  readonly dismiss: (result?: never) => void;
}

export const useDialogs = create<readonly OpenDialog[]>(() => []);
let dialogCount = 0;

/** Shows a `Dialog` until it calls `close`. The result is undefined if the user dismisses it. */
export function showDialog<Result = void>(
  render: (close: (result?: Result) => void) => ReactNode,
): Promise<Result | undefined> {
  return new Promise((resolve) => {
    const key = dialogCount++;
    const close = (result?: Result): void => {
      useDialogs.setState((open) => open.filter((dialog) => dialog.key !== key), true);
      resolve(result);
    };
    useDialogs.setState((open) => [...open, { key, content: render(close), dismiss: close }], true);
  });
}

export function dismissDialogs(): void {
  for (const { dismiss } of useDialogs.getState()) dismiss();
}

export function Dialogs(): ReactNode {
  return useDialogs().map(({ key, content, dismiss }) => (
    <Radix.Root key={key} open onOpenChange={() => dismiss()}>
      <Radix.Portal>
        <Radix.Overlay className="backdrop">
          <ErrorBoundary name="This dialog">{content}</ErrorBoundary>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  ));
}

interface DialogFrameProps {
  readonly width: number;
  readonly className?: string;
  readonly children: ReactNode;
}

/** The bare box of a dialog. It hands the focus back to where it was. */
export function DialogFrame({ width, className = '', children }: DialogFrameProps): ReactNode {
  const [opener] = useState(document.activeElement);
  return (
    <Radix.Content
      className={`dialog ${className}`}
      style={{ width }}
      aria-describedby={undefined}
      onCloseAutoFocus={() => {
        if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
      }}
    >
      {children}
    </Radix.Content>
  );
}

interface DialogProps {
  readonly title: string;
  /** In pixels. */
  readonly width?: number;
  /** The main one goes last. With `type="submit"`, it and the Enter key call `onSubmit`. */
  readonly buttons?: ReactNode;
  readonly onSubmit?: () => void;
  readonly children: ReactNode;
}

export function Dialog({ title, width = 420, buttons, onSubmit, children }: DialogProps): ReactNode {
  return (
    <DialogFrame width={width}>
      <Radix.Title className="dialog-title">{title}</Radix.Title>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit?.();
        }}
      >
        <div className="dialog-body stack">{children}</div>
        {buttons && <div className="dialog-buttons row">{buttons}</div>}
      </form>
      <Radix.Close className="icon-button" aria-label="Close">
        <X />
      </Radix.Close>
    </DialogFrame>
  );
}
