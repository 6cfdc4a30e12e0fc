import { panelOf } from '../core/commands/shortcuts';
import type { Editor } from '../core/editor';

/**
 * On a Mac, Ctrl+click is a right click, but Chromium and Safari report it as the left button with Ctrl held.
 * This corrects such events before any panel hears of them, so that none selects, drags or scrubs instead.
 */
export function treatControlClickAsRightClick(editor: Editor): void {
  let isRightClick = false;
  const press = ({ button, ctrlKey, target }: PointerEvent): void => {
    // In Preview the scene gets its input as an export would, and may have a binding for Ctrl.
    const isForScene = !editor.isDesigning && target instanceof Element && panelOf(target) === 'viewport';
    isRightClick = button === 0 && ctrlKey && !isForScene;
  };
  const correct = (event: MouseEvent): void => {
    if (!isRightClick || (event.type === 'pointermove' && event.buttons === 0)) return;
    Object.defineProperties(event, {
      button: { value: event.button === 0 ? 2 : event.button },
      buttons: { value: event.buttons === 1 ? 2 : event.buttons },
      ctrlKey: { value: false },
    });
  };
  const dropClick = (event: MouseEvent): void => {
    // A click from the keyboard has no detail.
    if (!isRightClick || event.detail === 0) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  addEventListener('pointerdown', press, true);
  for (const name of ['pointerdown', 'pointermove', 'pointerup', 'mousedown', 'mouseup'] as const)
    addEventListener(name, correct, true);
  addEventListener('click', dropClick, true);
}
