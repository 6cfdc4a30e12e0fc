import type { Bridge, BridgeRequests, Reply } from '../../shared/host/bridge';
import type { Host, HostEvents } from '../../shared/host/contract';
import { requestSchemas } from '../../shared/host/request-schemas';
import { InputError } from '../../shared/base/input-error';

export function createDesktopHost(bridge: Bridge): Host {
  const names = Object.keys(requestSchemas) as (keyof BridgeRequests)[];
  const calls = names.map((name) => [
    name,
    (...values: unknown[]) => bridge.request(name, values).then(valueOf),
  ]);
  const { editText, ...requests } = Object.fromEntries(calls) as Readonly<BridgeRequests>;

  bridge.on('command', (_id, _isByKey, inText) => {
    if (inText && isTyping()) void editText(inText);
  });
  const onCommand = (listener: (...values: HostEvents['command']) => void): (() => void) =>
    bridge.on('command', (id, isByKey, inText) => {
      if (!inText || !isTyping()) listener(id, isByKey);
    });

  return {
    ...requests,
    kind: 'desktop',
    on: (name, listener) =>
      name === 'command' ? onCommand(listener as never) : bridge.on(name, listener as never),
    droppedFiles: (transfer) => bridge.drop([...transfer.files]).then(valueOf),
  };
}

function valueOf<Value>(reply: Reply<Value>): Value {
  if ('problem' in reply) throw new InputError(reply.problem);
  return reply.value;
}

function isTyping(): boolean {
  return document.activeElement?.matches(':read-write') ?? false;
}
