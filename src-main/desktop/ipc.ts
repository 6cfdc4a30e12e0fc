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

/** What answers the requests of one window. */
export interface Responder {
  readonly handlers: Handlers;
  drop(paths: string[]): Promise<ChosenFile[]>;
}

/** Answers only the top frame of an editor's window, and only messages that fit their schema. */
export function answerRequests(responderOf: (page: WebContents) => Responder | undefined): void {
  const reply = async (
    event: IpcMainInvokeEvent,
    act: (responder: Responder) => unknown,
  ): Promise<Reply<unknown>> => {
    try {
      // Before any await, after which the frame may be gone.
      const frame = event.senderFrame;
      const responder = frame?.parent === null && isOwnUrl(frame.url) && responderOf(event.sender);
      return responder ? { value: await act(responder) } : { problem: 'Only the editor may ask this.' };
    } catch (error) {
      return { problem: messageOf(error) };
    }
  };

  ipcMain.handle(channels.request, (event, name: unknown, values: unknown) =>
    reply(event, ({ handlers }) => {
      if (!isRequestName(name)) throw new Error('There is no such request.');
      const handler = handlers[name] as (...values: unknown[]) => unknown;
      return handler(...checked<unknown[]>(requestSchemas[name], values));
    }),
  );
  ipcMain.handle(channels.drop, (event, paths: unknown) =>
    reply(event, (responder) => responder.drop(checked(z.array(storedPathSchema), paths))),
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
