import type { ReactNode } from 'react';

/** A short message with buttons, which floats over a view without taking its focus. */
export function Banner({
  label,
  children,
}: {
  readonly label: string;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <div
      className="banner row"
      role="group"
      aria-label={label}
      onMouseDown={(event) => event.preventDefault()}
    >
      {children}
    </div>
  );
}
