import type { ReactNode } from 'react';
import { Button, type ButtonLook } from './button';
import { Dialog, showDialog } from './dialog';

interface Question<Answer> {
  readonly title: string;
  readonly message: ReactNode;
  /** From left to right, after Cancel. The primary one has the focus. */
  readonly answers: readonly { readonly value: Answer; readonly label: string; readonly look?: ButtonLook }[];
}

/** The answer chosen, or undefined for Cancel. */
export function ask<const Answer>({
  title,
  message,
  answers,
}: Question<Answer>): Promise<Answer | undefined> {
  return showDialog<Answer>((close) => (
    <Dialog
      title={title}
      buttons={
        <>
          <Button onClick={() => close()}>Cancel</Button>
          {answers.map(({ value, label, look }) => (
            <Button key={label} look={look} autoFocus={look === 'primary'} onClick={() => close(value)}>
              {label}
            </Button>
          ))}
        </>
      }
    >
      {typeof message === 'string' ? <p>{message}</p> : message}
    </Dialog>
  ));
}

/** The text typed, or undefined for Cancel. */
export function askForText(title: string, label: string, first: string): Promise<string | undefined> {
  let text = first;
  return showDialog<string>((close) => (
    <Dialog
      title={title}
      onSubmit={() => close(text.trim())}
      buttons={
        <>
          <Button onClick={() => close()}>Cancel</Button>
          <Button look="primary" type="submit">
            Save
          </Button>
        </>
      }
    >
      <span className="field">
        <input
          aria-label={label}
          required
          defaultValue={first}
          onChange={({ target }) => (text = target.value)}
        />
      </span>
    </Dialog>
  ));
}
