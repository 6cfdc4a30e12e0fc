/** Stands for the value of a control when the selected things disagree. */
export const mixed = Symbol('mixed');
export type Mixed = typeof mixed;

/** The value that all share, compared as JSON. */
export function common<Value>(values: readonly Value[]): Value | Mixed {
  const first = JSON.stringify(values[0]);
  return values.every((value) => value === values[0] || JSON.stringify(value) === first) ? values[0] : mixed;
}

export interface ControlProps<Value> {
  /** The accessible name. `Property` draws a visible one. */
  readonly label: string;
  readonly value: Value | Mixed;
  /** A field that is typed into shows the message of an `InputError` thrown here in place. */
  readonly onChange: (value: Value) => void;
  readonly disabled?: boolean;
}
