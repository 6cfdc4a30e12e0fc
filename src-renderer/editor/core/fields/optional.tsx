import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../../ui/button';
import { choosing, type EditorProps } from './editor-props';

/** A field that may be left out shows either its value and a way to clear it, or a way to give it one. */
export function Optional<Value>({
  label,
  field,
  values,
  update,
  first,
  children,
}: EditorProps<Value | undefined> & { readonly first: Value; readonly children: ReactNode }): ReactNode {
  if (field.default !== undefined) return children;
  if (values.every((value) => value === undefined)) {
    return (
      <Button
        look="quiet"
        icon={Plus}
        aria-label={`Set ${label.toLowerCase()}`}
        onClick={() => choosing(update)(first)}
      >
        Set
      </Button>
    );
  }
  return (
    <>
      {children}
      <IconButton
        icon={X}
        label={`Clear ${label.toLowerCase()}`}
        onClick={() => choosing(update)(undefined)}
      />
    </>
  );
}
