import type { Command } from './command';
import { allCommands, isEnabled, panelOf, runChoice } from './command-table';
import { matchesKeys } from './keys';

/** A field that has taken its text has nothing of its own to undo, so these reach the scene. */
const historyCommands = ['edit.undo', 'edit.redo'];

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

/** Runs the command for a key that no control has used. */
export function handleShortcut(event: KeyboardEvent): void {
  const { target } = event;
  if (event.defaultPrevented || event.isComposing || !(target instanceof Element)) return;
  if (document.querySelector('.backdrop') ?? target.closest('[role=menu]')) return;

  const panel = panelOf(target);
  const matching = allCommands().filter(
    (command) =>
      command.keys?.some((keys) => matchesKeys(keys, event)) &&
      !isMeantForControl(command, event, target) &&
      !command.yieldsKeysIn?.(panel),
  );
  const candidates = [
    ...matching.filter((command) => command.panel !== undefined && command.panel === panel),
    ...matching.filter((command) => command.panel === undefined),
  ];
  if (candidates.length === 0) return;

  event.preventDefault();
  const command = candidates.find(isEnabled);
  if (!command) return;
  if (command.whileTyping && target instanceof HTMLInputElement) {
    // Leaving the field makes it take what was typed, so that Save includes it.
    target.blur();
    target.focus();
  }
  runChoice(command);
}
