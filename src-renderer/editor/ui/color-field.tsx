import { type ReactNode, useContext, useEffect, useRef } from 'react';
import { InputError } from '../../../shared/base/input-error';
import { type ContinuousEdit, ContinuousEdits } from './continuous-edit';
import { type ControlProps, mixed } from './mixed';
import { TextField } from './text-field';

/** Any opaque CSS colour, or bare hexadecimal digits, as `#rrggbb`. */
function parseColor(text: string): string {
  const typed = text.trim();
  const color = /^([\da-f]{3}){1,2}$/i.test(typed) ? `#${typed}` : typed;
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  if (context) {
    // A canvas ignores an invalid colour, and writes a valid one as #rrggbb.
    context.fillStyle = 'transparent';
    context.fillStyle = color;
    if (context.fillStyle.startsWith('#')) return context.fillStyle;
  }
  throw new InputError(`“${typed}” is not a colour. Try #ff8800 or orange.`);
}

/** The value is `#rrggbb`. */
export function ColorField({ label, value, onChange, disabled }: ControlProps<string>): ReactNode {
  const swatch = useRef<HTMLInputElement>(null);
  const edit = useRef<ContinuousEdit>(undefined);
  const beginEdit = useContext(ContinuousEdits);

  useEffect(() => {
    const input = swatch.current;
    const finish = (): void => {
      edit.current?.finish();
      edit.current = undefined;
    };
    // React's onChange is the DOM's `input`; the DOM's `change` says that the picker has closed.
    const endings = ['change', 'blur'];
    for (const type of endings) input?.addEventListener(type, finish);
    return () => {
      for (const type of endings) input?.removeEventListener(type, finish);
      finish();
    };
  }, []);

  return (
    <TextField
      {...{ label, value, disabled }}
      onChange={(text) => onChange(parseColor(text))}
      before={
        <input
          ref={swatch}
          type="color"
          className="swatch"
          aria-label={`Pick ${label.toLowerCase()}`}
          disabled={disabled}
          value={value === mixed ? '#808080' : value}
          onChange={(event) => {
            if (event.nativeEvent.type === 'input') edit.current ??= beginEdit();
            onChange(event.target.value);
          }}
        />
      }
    />
  );
}
