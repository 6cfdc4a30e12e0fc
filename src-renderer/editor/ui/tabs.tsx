import { Tabs as Radix } from 'radix-ui';
import type { ReactNode } from 'react';

interface TabsProps {
  readonly label: string;
  readonly tabs: readonly { readonly id: string; readonly title: string; readonly content: ReactNode }[];
  readonly value: string;
  readonly onChange: (id: string) => void;
  /** Controls at the far end of the row of tabs. */
  readonly tools?: ReactNode;
}

/** Only the open tab is mounted. */
export function Tabs({ label, tabs, value, onChange, tools }: TabsProps): ReactNode {
  return (
    <Radix.Root className="tabs" value={value} onValueChange={onChange}>
      <div className="bar">
        <Radix.List className="tab-list" aria-label={label}>
          {tabs.map(({ id, title }) => (
            <Radix.Trigger key={id} value={id}>
              {title}
            </Radix.Trigger>
          ))}
        </Radix.List>
        <span className="grow" />
        {tools}
      </div>
      {tabs.map(({ id, content }) => (
        <Radix.Content key={id} value={id} className="tab-page" tabIndex={-1}>
          {content}
        </Radix.Content>
      ))}
    </Radix.Root>
  );
}
