import { host } from '../../hosts/host';
import { isMac } from '../core/commands/keys';
import { handleShortcut, panelOf } from '../core/commands/shortcuts';
import { Editor } from '../core/editor';
import { focusRequests } from '../core/window/layout';
import { attempt, notifyError } from '../ui/notices';
import { keepFocusAfterAltDrag } from './alt-drag';
import { exposeToConsole } from './console';
import { treatControlClickAsRightClick } from './control-click';
import { features } from './features';
import { followWithNativeMenus } from './native-menus';
import { windowFeature } from './window-feature';

/** Makes the editor of this window, and connects it to the keyboard, the menus and the console. */
export function startEditor(): Editor {
  const editor = new Editor(host, [windowFeature, ...features]);
  for (const { startWindow } of editor.features) void attempt(() => startWindow?.(editor));

  exposeToConsole(editor);
  if (host.kind === 'desktop') followWithNativeMenus(editor);
  if (isMac) treatControlClickAsRightClick(editor);
  else keepFocusAfterAltDrag();
  const noteActivePanel = ({ target }: Event): void => {
    editor.activePanel = (target instanceof Element && panelOf(target)) || editor.activePanel;
  };
  for (const name of ['focusin', 'pointerdown']) addEventListener(name, noteActivePanel, { capture: true });
  focusRequests.subscribe((request) => request && focusSoon(request.id, request.control));
  for (const capture of [true, false])
    addEventListener('keydown', (event) => handleShortcut(editor, event), { capture });
  addEventListener('error', showUncaught);
  addEventListener('unhandledrejection', showUncaught);
  return editor;
}

/** Waits a frame, since the panel may only just have been opened. */
function focusSoon(id: string, control: string): void {
  requestAnimationFrame(() => {
    const panel = document.querySelector<HTMLElement>(`[data-panel="${id}"]`);
    (panel?.querySelector<HTMLElement>(control) ?? panel)?.focus();
  });
}

function showUncaught(event: ErrorEvent | PromiseRejectionEvent): void {
  const error: unknown = 'reason' in event ? event.reason : event.error;
  // A ResizeObserver that is a frame late raises an event with no error in it.
  if (!error) return;
  event.preventDefault();
  notifyError(error);
}
