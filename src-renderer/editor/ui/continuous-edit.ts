import { createContext } from 'react';

/** A run of changes that counts as one, such as those of a slider that is being dragged. */
export interface ContinuousEdit {
  finish(): void;
  cancel(): void;
}

/** How controls tell their owner that a run of changes begins. By default, nobody is told. */
export const ContinuousEdits = createContext((): ContinuousEdit => ({
  finish: () => undefined,
  cancel: () => undefined,
}));
