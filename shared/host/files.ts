import * as z from 'zod/mini';
import { InputError } from '../base/input-error';
import { limits } from '../document/limits';

/** A token stands for a file that the user chose. Only the host knows which file that is. */
export const tokenSchema = z.string().check(z.maxLength(64));

/** A path as a scene stores it. Holding one gives no right to read it. */
export const storedPathSchema = z.string().check(z.minLength(1), z.maxLength(4096));

export const labelSchema = z.string().check(z.maxLength(1000));

/**
 * The means to read one folder, as plain data that can be posted to a worker. `openFolder` in
 * src-renderer/hosts turns it into a `Folder`.
 */
export type FolderAccess =
  | { readonly kind: 'served'; readonly url: string }
  | { readonly kind: 'picked'; readonly base: string; readonly files: ReadonlyMap<string, File> };

/** A file or folder that the user chose, or that the open project may read. */
export interface ChosenFile {
  readonly token: string;
  readonly name: string;
  /** Where it lies, to show to the user; empty where the host cannot tell. */
  readonly location: string;
  readonly isFolder: boolean;
  /** The folder that holds the file under `name`, or the chosen folder itself. */
  readonly folder: FolderAccess;
}

/** A place that the user chose to write to. */
export interface SaveTarget {
  readonly token: string;
  readonly name: string;
}

/** Extensions are given without their dot. */
const filtersSchema = z.array(z.object({ name: labelSchema, extensions: z.array(labelSchema) }));

export const openDialogSchema = z.object({
  title: labelSchema,
  filters: z.optional(filtersSchema),
  multiple: z.optional(z.boolean()),
});
export type OpenDialog = z.infer<typeof openDialogSchema>;

export const saveDialogSchema = z.object({
  title: labelSchema,
  /** The file name to suggest. */
  name: labelSchema,
  filters: z.optional(filtersSchema),
  /** The file becomes the open project's own, so it will be written again and again. */
  isProject: z.optional(z.boolean()),
});
export type SaveDialog = z.infer<typeof saveDialogSchema>;

export type Content = string | Uint8Array;
export const contentSchema = z.union([
  z.string(),
  z.custom<Uint8Array>((value) => value instanceof Uint8Array),
]);

/** A file written beside another, at a relative path that stays inside that file's folder. */
export interface Companion {
  readonly path: string;
  readonly content: Content;
}

export const sceneExtension = '.widgets.json';

export const maxRecentFiles = 10;

/** Refuses a file that is too large to be a scene, before any of it is read. */
export function checkSceneSize(name: string, bytes: number): void {
  if (bytes <= limits.fileBytes) return;
  throw new InputError(
    `"${name}" is larger than the limit of ${limits.fileBytes / 2 ** 20} MiB for a scene.`,
  );
}

export function bytesOf(content: Content): Uint8Array {
  return typeof content === 'string' ? new TextEncoder().encode(content) : content;
}

/** A name that starts with a dot, except those in which a Zarr store describes itself. */
export function isHiddenName(name: string): boolean {
  return name.startsWith('.') && !/^\.z(attrs|array|group)$/.test(name);
}
