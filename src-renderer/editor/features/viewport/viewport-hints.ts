import type { Hit } from '../../../../shared/stage/bindings';
import { outermost } from '../../../../shared/stage/input/widget-input';
import type { Editor } from '../../core/editor';
import { dragCopy, extendSelection } from '../../core/window/gestures';
import type { Hint } from '../../core/window/hints';
import { hintsFor } from '../../core/window/hover-hints';
import { useSettings } from './settings';

function backgroundHints({ isDesigning }: Editor): Hint[] {
  const isBoxTool = isDesigning && useSettings.getState().tool === 'select';
  return [
    { input: isBoxTool ? 'Alt+Left' : 'Left', does: 'Orbit' },
    { input: 'Right', does: 'Pan' },
    { input: 'Wheel', does: 'Zoom' },
    ...(isDesigning ? [{ input: isBoxTool ? 'Left' : 'Shift+Left', does: 'Select with a box' }] : []),
  ];
}

/** What the buttons would do to the part under the pointer, or to the background. */
export function viewportHints(editor: Editor, hit: Hit | undefined): readonly Hint[] {
  if (!hit) return backgroundHints(editor);
  const own = hintsFor(hit, editor.view);
  // A widget's own binding for Alt comes before duplicating.
  const copying = own.some(({ input }) => input === 'Alt+Left') ? [] : [dragCopy];
  if (hit.widget.stage !== editor.stage) return [...own, dragCopy];
  const name = { does: outermost(hit.widget).id };
  if (!editor.isDesigning) return [name, ...own];
  if (hit.widget.selected) return [name, ...own, ...copying];
  return [
    name,
    { input: 'Click', does: 'Select' },
    extendSelection,
    ...own.filter(({ input }) => input !== 'Shift+Left'),
    ...copying,
  ];
}
