import { describeKeys } from '../commands/keys';
import type { Hint } from './hints';

const hint = (keys: string, does: string): Hint => ({ input: describeKeys(keys), does });

export const extendSelection = hint('Mod+Click', 'Add to the selection');
export const dragCopy = hint('Alt+Drag', 'Duplicate');

export const outlinerHints = [
  extendSelection,
  hint('Shift+Click', 'Select a run of rows'),
  hint('Drag', 'Reorder, or put into a row'),
  { input: `${describeKeys('Alt+ArrowUp')} ↓`, does: 'Move up or down' },
];

export const numberHints = [
  hint('10/4', 'Calculate'),
  { input: '+=2 or *=2', does: 'Change each value' },
  hint('↑ ↓', 'Step'),
  hint('Enter', 'Apply all parts'),
];

/** What the pointer and typing can do that no command stands for, by where it is done. */
export const gesturesByPlace: Readonly<Record<string, readonly Hint[]>> = {
  'In the viewport': [
    extendSelection,
    hint('Shift+Drag', 'Select with a box'),
    dragCopy,
    hint('Escape', 'Cancel a drag'),
  ],
  'In the outliner': outlinerHints.slice(0, -1),
  'In a number field': numberHints,
};
