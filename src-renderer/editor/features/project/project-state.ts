import { create } from 'zustand';
import type { SaveTarget } from '../../../../shared/host/files';
import { history } from '../../core/scene/store';
import { type Notice, notify } from '../../ui/notices';

interface ProjectState {
  readonly name: string;
  /** None until it has been saved. */
  readonly target: SaveTarget | null;
  /** The history's mark when the file was last the same as the scene; none for restored work. */
  readonly savedMark?: object;
}

export const useProject = create<ProjectState>(() => ({
  name: 'Untitled',
  target: null,
  savedMark: history.mark,
}));

export const isUnsaved = (): boolean => history.mark !== useProject.getState().savedMark;

/** A notice that the file and the scene differ, which goes once they are the same or another scene is open. */
export function notifyAboutFile(notice: Notice): void {
  const { close } = notify(notice);
  const stop = useProject.subscribe((now, before) => {
    if (now.savedMark === undefined && now.target === before.target) return;
    close();
    stop();
  });
}

export const sceneFilters = [{ name: 'Widgetry scenes', extensions: ['json'] }];
