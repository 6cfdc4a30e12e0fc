import { History } from '../../shared/document/history';
import type { Stage } from '../../shared/stage/stage';

const barStyle =
  'position: fixed; right: 12px; bottom: 12px; gap: 2px; padding: 2px; border-radius: 8px; background: #1b1d22e6';
const buttonStyle =
  'padding: 5px 10px; border: 0; border-radius: 6px; background: none; color: #e8eaef; font: 13px system-ui, sans-serif';

/** Gives an exported page Undo, Redo and Reset, with the usual keys. The buttons appear with the first change. */
export function addUndoBar(stage: Stage, parent: HTMLElement): void {
  const history = new History(stage);
  const opened = { scene: stage.toJSON(), camera: stage.camera };
  const bar = parent.appendChild(document.createElement('div'));
  Object.assign(bar, { role: 'toolbar', ariaLabel: 'History' });
  const button = (textContent: string, onclick: () => void): HTMLButtonElement =>
    bar.appendChild(
      Object.assign(document.createElement('button'), { type: 'button', textContent, onclick }),
    );
  const step = (by: number): void => history.goTo(history.position + by);
  const undo = button('Undo', () => step(-1));
  const redo = button('Redo', () => step(1));
  const reset = button('Reset', () => {
    if (stage.isInGesture) return;
    // It is a step like any other, so a slip of the hand loses nothing.
    history.edit('Reset', (scene) => ({ ...opened.scene, camera: scene.camera }));
    stage.play.restart();
    stage.moveCamera(opened.camera);
  });
  reset.title = 'Puts the scene and the camera back as they were';

  const show = (): void => {
    const { steps, position } = history;
    bar.style.cssText = `${barStyle}; display: ${steps.length > 0 ? 'flex' : 'none'}`;
    Object.assign(undo, { disabled: position === 0, title: steps[position - 1]?.label ?? '' });
    Object.assign(redo, { disabled: position === steps.length, title: steps[position]?.label ?? '' });
    for (const each of [undo, redo, reset])
      each.style.cssText = `${buttonStyle}; ${each.disabled ? 'opacity: 0.4' : 'cursor: pointer'}`;
  };
  history.changed.connect(show);
  show();

  const onKey = (event: KeyboardEvent): void => {
    const key = event.key.toLowerCase();
    const [target] = event.composedPath();
    const isTyping = target instanceof HTMLInputElement && target.type === 'text';
    if (!(event.ctrlKey || event.metaKey) || event.altKey || isTyping || !['z', 'y'].includes(key)) return;
    event.preventDefault();
    step(key === 'y' || event.shiftKey ? 1 : -1);
  };
  window.addEventListener('keydown', onKey, { capture: true });
}
