import type { ReactNode } from 'react';
import { Button, type ButtonLook, IconButton } from '../../ui/button';
import { useCommandRevision, useEditor } from '../editor-context';
import { findCommand, isEnabled, runChoice } from './command-table';
import { describeKeys } from './keys';

interface CommandButtonProps {
  readonly id: string;
  /** Makes it a button with words. Otherwise it shows the command's icon alone. */
  readonly look?: ButtonLook;
}

export function CommandButton({ id, look }: CommandButtonProps): ReactNode {
  useCommandRevision();
  const editor = useEditor();
  const command = findCommand(editor, id);
  if (!command) return null;
  const { label, icon, keys, checked } = command;
  const props = { disabled: !isEnabled(editor, command), onClick: () => void runChoice(editor, command) };
  return look || !icon ? (
    <Button look={look} icon={icon} aria-pressed={checked?.(editor)} {...props}>
      {label}
    </Button>
  ) : (
    <IconButton
      icon={icon}
      label={label}
      keys={keys?.[0] && describeKeys(keys[0])}
      pressed={checked?.(editor)}
      {...props}
    />
  );
}
