import * as z from 'zod/mini';
import { storedPathSchema } from './files';

const offset = z.optional(z.int().check(z.nonnegative()));

/** One call on a served `Folder`. It travels in a URL, so that a worker can make it by itself. */
export const folderQuerySchema = z.object({
  call: z.enum(['list', 'subfolders', 'size', 'read']),
  path: storedPathSchema,
  start: offset,
  end: offset,
});
export type FolderQuery = z.infer<typeof folderQuerySchema>;
