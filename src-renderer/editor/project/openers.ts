import type { ChosenFile } from '../../../shared/host/files';

/** Brings one sort of file into the open scene, whether it was chosen, dropped or handed to the app. */
export interface Opener {
  /** What the file dialog calls these files. */
  readonly name: string;
  /** For the file dialog, without their dot. */
  readonly extensions: readonly string[];
  accepts(file: ChosenFile): boolean;
  /** Gets all the accepted files among those that came together. It fails by throwing. */
  open(files: readonly ChosenFile[]): Promise<void>;
}

/** The first that accepts a file is used, so volumes, which can have any name, come last. */
export const openers: readonly Opener[] = [];
