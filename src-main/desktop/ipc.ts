import { ipcMain, type IpcMainInvokeEvent, type WebContents } from 'electron';
import * as z from 'zod/mini';
import { type BridgeEvents, type BridgeRequests, channels, type Reply } from '../../shared/host/bridge';
import { type ChosenFile, storedPathSchema } from '../../shared/host/files';
import { requestSchemas } from '../../shared/host/request-schemas';
import { messageOf } from '../../shared/base/input-error';
import { isOwnUrl } from './scheme';

/** A request may be answered at once; the bridge makes a promise of it. */
export type Handlers = {
  readonly [Name in keyof BridgeRequests]: (
    ...values: Parameters<BridgeRequests[Name]>
  ) => ReturnType<BridgeRequests[Name]> | Awaited<ReturnType<BridgeRequests[Name]>>;
};

export function tell<Name extends keyof BridgeEvents>(
  page: WebContents,
  name: Name,
  ...values: BridgeEvents[Name]
): void {
  if (!page.isDestroyed()) page.send(channels.event, name, values);
}

/** Answers the top frame of `page`, and only messages that fit their schema. */
export function answerRequests(
  page: WebContents,
  handlers: Handlers,
  onDrop: (paths: string[]) => Promise<ChosenFile[]>,
): void {
  const reply = async (event: IpcMainInvokeEvent, act: () => unknown): Promise<Reply<unknown>> => {
    try {
      // Before any await, after which the frame may be gone.
      const frame = event.senderFrame;
      const isEditor = event.sender === page && frame?.parent === null && isOwnUrl(frame.url);
      return isEditor ? { value: await act() } : { problem: 'Only the editor may ask this.' };
    } catch (error) {
      return { problem: messageOf(error) };
    }
  };

  ipcMain.handle(channels.request, (event, name: unknown, values: unknown) =>
    reply(event, () => {
      if (!isRequestName(name)) throw new Error('There is no such request.');
      const handler = handlers[name] as (...values: unknown[]) => unknown;
      return handler(...checked<unknown[]>(requestSchemas[name], values));
    }),
  );
  ipcMain.handle(channels.drop, (event, paths: unknown) =>
    reply(event, () => onDrop(checked(z.array(storedPathSchema), paths))),
  );
}

function isRequestName(name: unknown): name is keyof BridgeRequests {
  return typeof name === 'string' && Object.hasOwn(requestSchemas, name);
}

function checked<Value>(schema: z.ZodMiniType<Value>, value: unknown): Value {
  const result = schema.safeParse(value);
  if (!result.success) throw new Error('The request is malformed.');
  return result.data;
}
