import type { PointerEvent as ReactPointerEvent } from 'react';
import type { ContinuousEdit } from './continuous-edit';

const pixelsPerStep = 4;

/** Shift makes steps ten times as large, and Alt a tenth. */
export function stepFactor({ shiftKey, altKey }: { shiftKey: boolean; altKey: boolean }): number {
  if (shiftKey) return 10;
  return altKey ? 0.1 : 1;
}

/** Follows a sideways drag as one edit, reporting the steps from where it began. Escape cancels. */
export function scrub(
  press: ReactPointerEvent<HTMLElement>,
  beginEdit: () => ContinuousEdit,
  onSteps: (steps: number) => void,
): void {
  if (press.button !== 0) return;
  const edit = beginEdit();
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let steps = 0;

  const move = (event: PointerEvent): void => {
    const next = Math.trunc((event.clientX - press.clientX) / pixelsPerStep) * stepFactor(event);
    if (next !== steps) onSteps((steps = next));
  };
  const finish = (): void => {
    listening.abort();
    edit.finish();
  };
  const cancel = (): void => {
    listening.abort();
    if (steps !== 0) onSteps(0);
    edit.cancel();
  };
  const cancelOnEscape = (event: KeyboardEvent): void => {
    event.stopPropagation();
    if (event.key === 'Escape') cancel();
  };

  press.currentTarget.setPointerCapture(press.pointerId);
  addEventListener('pointermove', move, options);
  addEventListener('pointerup', finish, options);
  addEventListener('pointercancel', cancel, options);
  addEventListener('keydown', cancelOnEscape, options);
}
