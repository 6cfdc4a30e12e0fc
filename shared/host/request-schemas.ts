import * as z from 'zod/mini';
import type { BridgeRequests } from './bridge';
import {
  contentSchema,
  handleSchema,
  labelSchema,
  openDialogSchema,
  saveDialogSchema,
  storedPathSchema,
} from './files';
import { menuSchema, textActionSchema } from './menu';

const nothing = z.tuple([]);
const handle = z.tuple([handleSchema]);
const companions = z.array(z.object({ path: storedPathSchema, content: contentSchema }));

/** The arguments of every request. The main process acts on nothing that does not fit. */
export const requestSchemas: {
  readonly [Name in keyof BridgeRequests]: z.ZodMiniType<Parameters<BridgeRequests[Name]>>;
} = {
  chooseFiles: z.tuple([openDialogSchema]),
  chooseFolder: z.tuple([openDialogSchema]),
  storedPathOf: handle,
  resolve: z.tuple([storedPathSchema]),
  chooseTarget: z.tuple([saveDialogSchema]),
  write: z.tuple([handleSchema, contentSchema, companions]),
  readScene: handle,
  openProject: z.tuple([z.nullable(handleSchema)]),
  pathsFrom: z.tuple([handleSchema, z.array(z.string())]),
  saveProject: z.tuple([handleSchema, z.string(), z.boolean()]),
  recentFiles: nothing,
  clearRecentFiles: nothing,
  takeHandedFiles: nothing,
  backUp: z.tuple([z.nullable(z.object({ name: labelSchema, text: z.string() }))]),
  backups: nothing,
  readBackup: handle,
  discardBackup: handle,
  setMenus: z.tuple([z.array(menuSchema)]),
  setTheme: z.tuple([z.enum(['system', 'light', 'dark'])]),
  setUnsaved: z.tuple([z.boolean()]),
  closeWindow: nothing,
  editText: z.tuple([textActionSchema]),
};
