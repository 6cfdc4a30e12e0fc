import type { Command } from '../command';
import type { Editor } from '../editor';
import { allCommands, isEnabled, runChoice } from './command-table';
import { type KeyPress, matchesKeys } from './keys';

/** A field with no typing in it has nothing of its own to undo, so these reach the scene. */
const historyCommands = ['edit.undo', 'edit.redo'];

/** The id of the panel that an element is in. */
export function panelOf(element: Element): string | undefined {
  return element.closest<HTMLElement>('[data-panel]')?.dataset.panel;
}

/** The commands that a key press names while this panel has the focus, with the panel's own first. */
export function commandsForKeys(editor: Editor, press: KeyPress, panel: string | undefined): Command[] {
  const matching = allCommands(editor).filter(
    (command) =>
      command.keys?.some((keys) => matchesKeys(keys, press)) && !command.ignoresKeysIn?.(editor, panel),
  );
  return [
    ...matching.filter((command) => command.panel !== undefined && command.panel === panel),
    ...matching.filter((command) => command.panel === undefined),
  ];
}

function isMeantForControl(command: Command, event: KeyboardEvent, target: Element): boolean {
  const isPlain = !event.ctrlKey && !event.metaKey;
  if (target.matches(':read-write')) {
    return (
      !command.whileTyping && !(target.matches('[data-settled]') && historyCommands.includes(command.id))
    );
  }
  if (target.matches('select')) return isPlain;
  return isPlain && target.matches('button, a') && [' ', 'Enter'].includes(event.key);
}

/**
 * Runs the command for a key that no control has used. While the event is still on its way to the control, in the
 * capture phase, only the commands that work everywhere are run.
 */
export function handleShortcut(editor: Editor, event: KeyboardEvent): void {
  const isBeforeControls = event.eventPhase === Event.CAPTURING_PHASE;
  // During a drag, the keys belong to the drag.
  if (isBeforeControls && editor.stage.isInGesture) return;
  const { target } = event;
  if (event.defaultPrevented || event.isComposing || !(target instanceof Element)) return;
  if (document.querySelector('.backdrop') ?? target.closest('[role=menu]')) return;

  const candidates = commandsForKeys(editor, event, panelOf(target)).filter((command) =>
    isBeforeControls ? command.whileTyping : !isMeantForControl(command, event, target),
  );
  if (candidates.length === 0) return;

  event.preventDefault();
  if (isBeforeControls) event.stopPropagation();
  const command = candidates.find((each) => isEnabled(editor, each));
  if (!command) return;
  if (command.whileTyping && (target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement)) {
    // Leaving the field commits what was typed, so that Save includes it.
    target.blur();
    target.focus();
  }
  void runChoice(editor, command);
}
