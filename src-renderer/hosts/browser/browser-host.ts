import type { Host } from '../../../shared/host/contract';
import {
  bytesOf,
  checkSceneSize,
  type ChosenFile,
  type SaveTarget,
  sceneExtension,
} from '../../../shared/host/files';
import { Tokens } from '../../../shared/host/tokens';
import { startFragment } from '../../../shared/host/start-address';
import { BrowserProject } from './browser-project';
import { CopiedFiles } from './copied-files';
import { chooseDiskFile, currentFile, type DiskFile, saveInPlace } from './disk-file';
import { download } from './download';
import { pickedFolder } from './picked-folder';
import { dropped, pick, pickWritable } from './pickers';
import { nameOf, parentOf, type Picked, topOf } from './selection';
import * as storage from './storage';
import {
  abandonedBackup,
  abandonedBackups,
  asPicked,
  checkAbandoned,
  entryOf,
  projectOfBackup,
  projectOfScene,
} from './stored-projects';
import { claimedNames } from './tab-claims';

const nothingToDo = (): Promise<void> => Promise.resolve();

/** The host contract over file pickers, downloads and browser storage. */
export function createBrowserHost(): Host {
  const picks = new Tokens<Picked>();
  const targets = new Tokens<{ name: string; diskFile?: DiskFile }>();
  const copiedFiles = new CopiedFiles();
  const scenesRead = new Map<string, Uint8Array>();
  let project = new BrowserProject();
  void claimedNames().then((claimed) => storage.dropUnusedFileSets((key) => claimed.has(key)));

  const chosen = (picked: Picked): ChosenFile => {
    const { files, path, isFolder } = picked;
    const folder = { kind: 'picked', files, base: isFolder ? path : parentOf(path) } as const;
    return { token: picks.add(picked), name: nameOf(path), location: '', isFolder, folder };
  };
  const targetOf = (name: string, diskFile?: DiskFile): SaveTarget => ({
    token: targets.add({ name, diskFile }),
    name,
  });

  const projectOf = (token: string | null): Promise<BrowserProject> => {
    if (token === null) return Promise.resolve(new BrowserProject());
    const content = scenesRead.get(token);
    return content ? projectOfScene(picks.get(token), content) : projectOfBackup(token);
  };

  return {
    kind: 'browser',
    on: () => () => undefined,
    droppedFiles: async (transfer) =>
      topOf(await dropped(transfer))
        .map(sceneWithin)
        .map(chosen),
    async chooseFiles({ filters = [] }) {
      const mayBeScene = filters.some(({ extensions }) => extensions.includes('json'));
      return topOf(await (mayBeScene ? pickWritable() : pick('files'))).map(chosen);
    },
    chooseFolder: async () =>
      topOf(await pick('folder'))
        .map(chosen)
        .at(0) ?? null,
    storedPathOf: (file) => Promise.resolve(project.storedPathOf(picks.get(file))),
    resolve(path) {
      const picked = project.resolve(path);
      return Promise.resolve(picked && chosen(picked));
    },
    async chooseTarget({ name, isProject }) {
      const diskFile = isProject ? await chooseDiskFile(name) : undefined;
      return diskFile === null ? null : targetOf(diskFile?.entry.name ?? name, diskFile);
    },
    write: (target, content, companions) => download(targets.get(target).name, content, companions),

    async readScene(file) {
      const picked = picks.get(file);
      const { files, path } = picked;
      // A recent scene is a stored copy, and its file may have changed since.
      const entry = entryOf(picked);
      const current = entry && (await currentFile(entry));
      const folder = pickedFolder(current ? new Map([[path, current]]) : files, '');
      checkSceneSize(nameOf(path), await folder.size(path));
      const content = await folder.read(path);
      scenesRead.clear();
      scenesRead.set(file, content);
      return content;
    },
    async openProject(source) {
      const next = await projectOf(source);
      project.close();
      project = next;
      return project.fileName === null ? null : targetOf(project.fileName, project.diskFile);
    },
    pathsFrom: (_target, paths) => Promise.resolve([...paths]),
    async saveProject(target, text, overwrite) {
      const { name, diskFile } = targets.get(target);
      if (!diskFile) await download(name, text, []);
      else if ((await saveInPlace(diskFile, text, overwrite)) !== 'saved') return 'changed-on-disk';
      project.fileName = name;
      project.diskFile = diskFile;
      const scene = { name, content: bytesOf(text), shelf: project.fileSetKey };
      await storage.noteRecentScene({ ...scene, entry: diskFile?.entry, isDownload: !diskFile });
      return 'saved';
    },
    recentFiles: async () => (await storage.recentScenes()).map(asPicked).map(chosen),
    clearRecentFiles: storage.clearRecentScenes,
    takeSystemFiles: () => Promise.resolve([]),

    openWindow(_files, backup) {
      window.open(new URL(startFragment(backup), location.href), '_blank', 'noopener');
      return nothingToDo();
    },
    showWindowOf: () => Promise.resolve(false),
    noteCopy: (text, paths) => copiedFiles.note(project, text, paths),
    pastedPaths: (text) => copiedFiles.pasteInto(project, text),

    backUp: (work) => project.backUp(work),
    backups: abandonedBackups,
    readBackup: async (backup) => (await abandonedBackup(backup)).text,
    discardBackup: (backup) => checkAbandoned(backup).then(() => storage.removeBackup(backup)),

    setMenus: nothingToDo,
    setTheme: nothingToDo,
    setUnsaved(isUnsaved) {
      window[isUnsaved ? 'addEventListener' : 'removeEventListener']('beforeunload', askBeforeLeaving);
      return nothingToDo();
    },
    closeWindow: nothingToDo,
    keepWindow: nothingToDo,
    quit: nothingToDo,
  };
}

function askBeforeLeaving(event: Event): void {
  event.preventDefault();
}

/** A dropped folder with one scene in it is a project: the scene opens, with its data around it. */
function sceneWithin(picked: Picked): Picked {
  const scenes = [...picked.files.keys()].filter(
    (path) => parentOf(path) === picked.path && path.toLowerCase().endsWith(sceneExtension),
  );
  return scenes.length === 1 ? { files: picked.files, path: scenes[0], isFolder: false } : picked;
}
