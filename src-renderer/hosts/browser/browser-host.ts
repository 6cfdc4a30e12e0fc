import type { Backup, Host } from '../../../shared/host/contract';
import {
  bytesOf,
  checkSceneSize,
  type ChosenFile,
  type SaveTarget,
  sceneExtension,
} from '../../../shared/host/files';
import { Tokens } from '../../../shared/host/tokens';
import { InputError } from '../../../shared/base/input-error';
import { BrowserProject } from './browser-project';
import { download } from './download';
import { pickedFolder } from './picked-folder';
import { dropped, pick } from './pickers';
import { nameOf, parentOf, type Picked, topOf } from './selection';
import * as storage from './storage';
import { claimedNames } from './tab-claims';

const nothingToDo = (): Promise<void> => Promise.resolve();

/** The host contract over file pickers, downloads and browser storage. */
export function createBrowserHost(): Host {
  const picks = new Tokens<Picked>();
  const targetNames = new Tokens<string>();
  const scenesRead = new Map<string, Uint8Array>();
  let project = new BrowserProject();
  void claimedNames().then((claimed) => storage.dropUnusedFileSets((key) => claimed.has(key)));

  const chosen = (picked: Picked): ChosenFile => {
    const { files, path, isFolder } = picked;
    const folder = { kind: 'picked', files, base: isFolder ? path : parentOf(path) } as const;
    return { token: picks.add(picked), name: nameOf(path), location: '', isFolder, folder };
  };
  const targetNamed = (name: string): SaveTarget => ({ token: targetNames.add(name), name });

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
    chooseFiles: async () => topOf(await pick('files')).map(chosen),
    chooseFolder: async () =>
      topOf(await pick('folder'))
        .map(chosen)
        .at(0) ?? null,
    storedPathOf: (file) => Promise.resolve(project.storedPathOf(picks.get(file))),
    resolve(path) {
      const picked = project.resolve(path);
      return Promise.resolve(picked && chosen(picked));
    },
    chooseTarget: ({ name }) => Promise.resolve(targetNamed(name)),
    write: (target, content, companions) => download(targetNames.get(target), content, companions),

    async readScene(file) {
      const { files, path } = picks.get(file);
      const folder = pickedFolder(files, '');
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
      return project.fileName === null ? null : targetNamed(project.fileName);
    },
    pathsFrom: (_target, paths) => Promise.resolve([...paths]),
    async saveProject(target, text) {
      const name = targetNames.get(target);
      await download(name, text, []);
      project.fileName = name;
      await storage.noteRecentScene({
        name,
        content: bytesOf(text),
        shelf: project.fileSetKey,
        isDownload: true,
      });
      return 'saved';
    },
    recentFiles: async () => (await storage.recentScenes()).map(asPicked).map(chosen),
    clearRecentFiles: storage.clearRecentScenes,
    takeSystemFiles: () => Promise.resolve([]),

    backUp: (work) => project.backUp(work),
    backups: abandonedBackups,
    readBackup: async (backup) => (await backupAt(backup)).text,
    discardBackup: storage.removeBackup,

    setMenus: nothingToDo,
    setTheme: nothingToDo,
    setUnsaved(isUnsaved) {
      window[isUnsaved ? 'addEventListener' : 'removeEventListener']('beforeunload', askBeforeLeaving);
      return nothingToDo();
    },
    closeWindow: nothingToDo,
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

function asPicked({ name, content }: storage.StoredScene): Picked {
  return { files: new Map([[name, new File([content as BlobPart], name)]]), path: name, isFolder: false };
}

/**
 * Only the very scene that was saved gets its files back: a stranger's of the same name does not, nor does a
 * copy of an opened one under another name. Files that were picked with it are the ones meant.
 */
async function projectOfScene(source: Picked, content: Uint8Array): Promise<BrowserProject> {
  const name = nameOf(source.path);
  const known = (source.files.size > 1 ? [] : await storage.recentScenes()).find(
    (scene) =>
      (scene.isDownload === true || scene.name === name) && indexedDB.cmp(scene.content, content) === 0,
  );
  const shelf = known && (await storage.readFileSet(known.shelf));
  const project = new BrowserProject(name, known?.shelf, shelf, source);
  await storage.noteRecentScene({ name, content, shelf: project.fileSetKey, isDownload: known?.isDownload });
  return project;
}

async function projectOfBackup(id: string): Promise<BrowserProject> {
  const { fileName, shelf } = await backupAt(id);
  return new BrowserProject(fileName, shelf, await storage.readFileSet(shelf), null, id);
}

async function backupAt(id: string): Promise<storage.StoredBackup> {
  const backup = (await storage.storedBackups()).get(id);
  if (!backup) throw new InputError('There is no such backup.');
  return backup;
}

/** Work that is open in another tab is not lost, and is not offered. */
async function abandonedBackups(): Promise<Backup[]> {
  const backups = await storage.storedBackups();
  const claimed = await claimedNames();
  return [...backups]
    .filter(([id]) => !claimed.has(id))
    .map(([token, { name, time }]) => ({ token, name, time }))
    .sort((a, b) => b.time - a.time);
}
