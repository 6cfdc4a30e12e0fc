/** A run of bytes within a file, or its last bytes. */
export type PartOfFile =
  { readonly offset: number; readonly length: number } | { readonly suffixLength: number };

/**
 * The files around one that the user chose, which is all that a reader may see. Paths are relative,
 * with forward slashes. A file that is missing or out of bounds is refused with an `InputError`.
 */
export interface Folder {
  /** Names of the files directly in the folder, or in the subfolder at `path`. */
  list(path?: string): Promise<string[]>;
  /** Names of the folders in the same place. */
  subfolders(path?: string): Promise<string[]>;
  /** In bytes. */
  size(path: string): Promise<number>;
  /** The bytes from `start` up to `end`, or fewer where the file ends; all of them by default. */
  read(path: string, start?: number, end?: number): Promise<Uint8Array>;
  /**
   * Only for a folder on a web server, which cannot be listed. It reads a file, or a part of one, without
   * keeping it, and gives undefined if there is no such file.
   */
  readonly readIfPresent?: (path: string, part?: PartOfFile) => Promise<Uint8Array | undefined>;
}
