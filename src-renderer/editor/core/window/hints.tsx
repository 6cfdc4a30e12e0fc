import type { ReactNode } from 'react';
import { create } from 'zustand';

/** What an input would do where the pointer is: `{ input: 'Shift+drag', does: 'Turn' }`. */
export interface Hint {
  readonly input?: string;
  readonly does: string;
}

const useHints = create<readonly Hint[]>(() => []);

/** Replaces the hints in the status bar. Give none when the pointer leaves. */
export function setHints(hints: readonly Hint[]): void {
  if (JSON.stringify(hints) !== JSON.stringify(useHints.getState())) useHints.setState(hints, true);
}

export function Hints(): ReactNode {
  return (
    <div className="hints grow truncate">
      {useHints().map(({ input, does }, index) => (
        <span key={index}>
          {input && <kbd>{input}</kbd>} {does}
        </span>
      ))}
    </div>
  );
}
