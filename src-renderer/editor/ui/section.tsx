import type { ReactNode } from 'react';
import { helpAttributes } from './help-tip';

interface SectionProps {
  readonly title: string;
  /** Icon buttons beside the title. */
  readonly tools?: ReactNode;
  readonly help?: string;
  readonly children: ReactNode;
}

export function Section({ title, tools, help, children }: SectionProps): ReactNode {
  return (
    <div className="section" role="group" aria-label={title}>
      <header className="row">
        <h3 className="grow truncate" {...helpAttributes(help)}>
          {title}
        </h3>
        {tools}
      </header>
      <div className="stack">{children}</div>
    </div>
  );
}

interface PropertyProps {
  readonly label: string;
  readonly help?: string;
  /** Puts the label above controls that need the whole width. */
  readonly wide?: boolean;
  readonly children: ReactNode;
}

/** A visible label with its controls. */
export function Property({ label, help, wide, children }: PropertyProps): ReactNode {
  return (
    <div className={wide ? 'property wide' : 'property'} {...helpAttributes(help)}>
      <span>{label}</span>
      <div className="row">{children}</div>
    </div>
  );
}
