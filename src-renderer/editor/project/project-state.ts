import { create } from 'zustand';
import type { SaveTarget } from '../../../shared/host/files';
import { history } from '../scene/store';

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

export const sceneFilters = [{ name: 'Widgetry scenes', extensions: ['json'] }];
