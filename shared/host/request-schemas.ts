import * as z from 'zod/mini';
import type { BridgeRequests } from './bridge';
import {
  contentSchema,
  tokenSchema,
  labelSchema,
  openDialogSchema,
  saveDialogSchema,
  storedPathSchema,
} from './files';
import { menuSchema, textActionSchema } from './menu';

const nothing = z.tuple([]);
const token = z.tuple([tokenSchema]);
const companions = z.array(z.object({ path: storedPathSchema, content: contentSchema }));

/** The arguments of every request. The main process acts on nothing that does not fit. */
export const requestSchemas: {
  readonly [Name in keyof BridgeRequests]: z.ZodMiniType<Parameters<BridgeRequests[Name]>>;
} = {
  chooseFiles: z.tuple([openDialogSchema]),
  chooseFolder: z.tuple([openDialogSchema]),
  storedPathOf: token,
  resolve: z.tuple([storedPathSchema]),
  chooseTarget: z.tuple([saveDialogSchema]),
  write: z.tuple([tokenSchema, contentSchema, companions]),
  readScene: token,
  openProject: z.tuple([z.nullable(tokenSchema)]),
  pathsFrom: z.tuple([tokenSchema, z.array(z.string())]),
  saveProject: z.tuple([tokenSchema, z.string(), z.boolean()]),
  recentFiles: nothing,
  clearRecentFiles: nothing,
  takeSystemFiles: nothing,
  openWindow: z.tuple([z.array(tokenSchema), z.nullable(tokenSchema)]),
  showWindowOf: token,
  noteCopy: z.tuple([z.string(), z.array(z.string())]),
  pastedPaths: z.tuple([z.string()]),
  backUp: z.tuple([z.nullable(z.object({ name: labelSchema, text: z.string() }))]),
  backups: nothing,
  readBackup: token,
  discardBackup: token,
  setMenus: z.tuple([z.array(menuSchema)]),
  setTheme: z.tuple([z.enum(['system', 'light', 'dark'])]),
  setUnsaved: z.tuple([z.boolean()]),
  closeWindow: nothing,
  keepWindow: nothing,
  quit: nothing,
  editText: z.tuple([textActionSchema]),
};
