import { join } from 'node:path';
import { Backups } from './backups';
import { ProjectHistory } from './project-history';

/** Text that a project put on the clipboard. */
export interface Copy {
  readonly text: string;
  /** The id of the project that it came from. */
  readonly project: string;
  /** The absolute path of each stored path in it that this project could read. */
  readonly files: Promise<[stored: string, absolute: string][]>;
}

/** What the projects of all windows have in common. */
export class SharedProjects {
  readonly history: ProjectHistory;
  readonly backups: Backups;
  /** The window that is writing each backup, or offering it. No other may touch that backup. */
  readonly backupOwners = new Map<string, object>();
  lastCopy: Copy | undefined;

  constructor(dataFolder: string) {
    this.history = new ProjectHistory(dataFolder);
    this.backups = new Backups(join(dataFolder, 'backups'));
  }
}
