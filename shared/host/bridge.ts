import type { HostEvents, HostRequests, Subscribe } from './contract';
import type { ChosenFile } from './files';
import type { TextAction } from './menu';

/** What crosses from Electron's renderer to its main process. */
export interface BridgeRequests extends HostRequests {
  editText(action: TextAction): Promise<void>;
}

export interface BridgeEvents extends Omit<HostEvents, 'command'> {
  command: [id: string, isByKey: boolean, inText: TextAction | undefined];
}

/** Electron would wrap a thrown error's message in words of its own, so failures travel as values. */
export type Reply<Value> = { readonly value: Value } | { readonly problem: string };

/** All that the preload script exposes to the page. */
export interface Bridge {
  request(name: keyof BridgeRequests, values: unknown[]): Promise<Reply<unknown>>;
  /** Takes files and not paths, since a page cannot make a `File` that has a path. */
  drop(files: File[]): Promise<Reply<ChosenFile[]>>;
  readonly on: Subscribe<BridgeEvents>;
}

export const bridgeName = 'widgetryBridge';

export const channels = { request: 'widgetry:request', drop: 'widgetry:drop', event: 'widgetry:event' };
