import { app, nativeTheme, session } from 'electron';
import { writeWithCompanions } from '../files/write-with-companions';
import { ChosenFiles } from '../projects/chosen-files';
import { Workspace } from '../projects/workspace';
import { CloseGuard } from './close-guard';
import { recoverFromCrashes } from './crashes';
import { Dialogs } from './dialogs';
import type { SystemFiles } from './system-files';
import { answerRequests, type Handlers, tell } from './ipc';
import { lockDownSession } from './lock-down';
import { showMenus } from './menus';
import { editorUrl, folderUrl, serveEditor } from './scheme';
import { createWindow } from './window';

/** Opens the window and joins each request of the host contract to the part that answers it. */
export async function openEditor(systemFiles: SystemFiles): Promise<void> {
  lockDownSession(session.defaultSession);
  const window = createWindow();
  const page = window.webContents;
  const dialogs = new Dialogs(window);
  const closeGuard = new CloseGuard(window);
  const files = new ChosenFiles(folderUrl);
  const workspace = new Workspace({
    dataFolder: app.getPath('userData'),
    files,
    askConsent: (path, folder) => dialogs.mayRead(path, folder),
    onDiskChange: (change, file) => tell(page, 'changedOnDisk', change, file),
  });

  const handlers: Handlers = {
    chooseFiles: async (dialog) => workspace.choose(await dialogs.open(dialog, 'openFile')),
    chooseFolder: async (dialog) =>
      (await workspace.choose(await dialogs.open(dialog, 'openDirectory'))).at(0) ?? null,
    storedPathOf: (file) => workspace.storedPathOf(file),
    resolve: (path) => workspace.resolve(path),
    chooseTarget: async (dialog) => {
      const path = await dialogs.save(dialog, workspace.folder);
      return path === null ? null : files.addTarget(path);
    },
    write: (target, content, companions) =>
      writeWithCompanions(files.writable.get(target), content, companions, (names) =>
        dialogs.mayReplace(names),
      ),
    readScene: (file) => workspace.readScene(file),
    openProject: async (source) => {
      const target = await workspace.open(source);
      if (workspace.folder !== null) dialogs.startIn(workspace.folder);
      return target;
    },
    pathsFrom: (target, paths) => workspace.pathsFrom(target, paths),
    saveProject: (target, text, overwrite) => workspace.save(target, text, overwrite),
    recentFiles: () => files.addAll(workspace.history.recent),
    clearRecentFiles: () => workspace.history.clearRecent(),
    takeSystemFiles: () => workspace.choose(systemFiles.take()),
    backUp: (work) => workspace.backUp(work),
    backups: () => workspace.backups(),
    readBackup: (backup) => workspace.readBackup(backup),
    discardBackup: (backup) => workspace.discardBackup(backup),
    setMenus: (menus) => showMenus(page, menus),
    setTheme: (theme) => void (nativeTheme.themeSource = theme),
    setUnsaved: (isUnsaved) => closeGuard.setUnsaved(isUnsaved),
    closeWindow: () => closeGuard.close(),
    editText: (action) => page[action](),
  };
  answerRequests(page, handlers, (paths) => workspace.choose(paths));
  serveEditor((token) => workspace.folderOf(token));
  recoverFromCrashes(window, dialogs);
  showMenus(page, []);

  // A page that loads afresh knows nothing of the project, whose backup thus becomes one to offer.
  page.on('did-navigate', () => {
    closeGuard.setUnsaved(false);
    void workspace.open(null);
  });
  systemFiles.onArrival = () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
    tell(page, 'systemFilesArrived');
  };
  await window.loadURL(editorUrl);
}
