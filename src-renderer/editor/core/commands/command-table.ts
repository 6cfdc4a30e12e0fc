import { create } from 'zustand';
import { attempt } from '../../ui/notices';
import type { Choice, Command } from './command';

/** A function, where the commands come and go. */
export type CommandList = readonly Command[] | (() => readonly Command[]);

const lists: CommandList[] = [];

/** Changes whenever a command may have appeared, or become enabled or checked. */
export const useCommandRevision = create(() => 0);

export function refreshCommands(): void {
  useCommandRevision.setState((revision) => revision + 1, true);
}

export function addCommands(list: CommandList): void {
  lists.push(list);
}

export function allCommands(): Command[] {
  return lists.flatMap((list) => (typeof list === 'function' ? list() : list));
}

export function findCommand(id: string): Command | undefined {
  return allCommands().find((command) => command.id === id);
}

export function isEnabled(choice: Choice): boolean {
  return choice.enabled?.() ?? true;
}

/** The panel that was last worked in. Unlike the focus, it stays while a menu is open. */
let activePanel: string | undefined;

export function noteActivePanel({ target }: Event): void {
  activePanel = (target instanceof Element && panelOf(target)) || activePanel;
}

export function panelOf(element: Element): string | undefined {
  return element.closest<HTMLElement>('[data-panel]')?.dataset.panel;
}

/** A menu's item does what its key would do, so Delete takes the layer or the wire in hand. */
function meantBy(choice: Choice): Choice {
  const takesOver = (command: Command): boolean =>
    command.panel === activePanel && command.keys?.[0] === choice.keys?.[0] && isEnabled(command);
  return (
    (activePanel && choice.keys && !('panel' in choice) ? allCommands().find(takesOver) : undefined) ?? choice
  );
}

export function runChoice(choice: Choice): void {
  if (isEnabled(choice)) void attempt(meantBy(choice).run).then(refreshCommands);
}

export function runCommand(id: string): void {
  const command = findCommand(id);
  if (command) runChoice(command);
}
