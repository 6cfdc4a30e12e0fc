import { host } from '../../hosts/host';
import { addCommands, refreshCommands, noteActivePanel } from '../core/commands/command-table';
import { followWithNativeMenus } from './native-menus';
import { handleShortcut } from '../core/commands/shortcuts';
import { attempt, notifyError } from '../ui/notices';
import { exposeToConsole } from './console';
import { features } from './features';
import { panels } from '../core/window/layout';

export function startFeatures(): void {
  for (const feature of features) {
    addCommands(feature.commands ?? []);
    panels.push(...(feature.panels ?? []));
    for (const store of feature.stores ?? []) store.subscribe(refreshCommands);
  }
  for (const { start } of features) if (start) void attempt(start);

  exposeToConsole();
  if (host.kind === 'desktop') followWithNativeMenus();
  addEventListener('keydown', handleShortcut);
  for (const name of ['focusin', 'pointerdown']) addEventListener(name, noteActivePanel, { capture: true });
  addEventListener('error', showUncaught);
  addEventListener('unhandledrejection', showUncaught);
}

function showUncaught(event: ErrorEvent | PromiseRejectionEvent): void {
  const error: unknown = 'reason' in event ? event.reason : event.error;
  // A ResizeObserver that is a frame late raises an event with no error in it.
  if (!error) return;
  event.preventDefault();
  notifyError(error);
}
