import { AppWindow, FilePlus, House, Save } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { backupInFragment, emptyStart } from '../../../../shared/host/start-address';
import type { Command } from '../../core/command';
import { CommandButton } from '../../core/commands/command-button';
import type { Editor } from '../../core/editor';
import { useEditor, useScene } from '../../core/editor-context';
import type { Feature } from '../../core/feature';
import { openFiles } from '../../core/files/open-files';
import { showDialog } from '../../ui/dialog';
import { attempt, notifyError } from '../../ui/notices';
import { keepBackingUp, offerBackups } from './backups';
import { examples, firstExample } from './examples';
import { notifyAboutFile } from './file-notices';
import { mayClose, newScene, openSceneFile, sceneOpener } from './open-scene';
import { save, saveAs } from './save';
import { labelOfRecent, useRecentFiles, Welcome } from './welcome';

async function listRecentFiles({ host }: Editor): Promise<void> {
  useRecentFiles.setState(await host.recentFiles(), true);
}

function followWithTitle(editor: Editor): void {
  let wasUnsaved: boolean | undefined;
  const follow = (): void => {
    const { isUnsaved, file, host } = editor;
    const title = `${isUnsaved ? '● ' : ''}${file.name} – Widgetry`;
    if (title !== document.title) document.title = title;
    if (isUnsaved !== wasUnsaved) void host.setUnsaved(isUnsaved);
    wasUnsaved = isUnsaved;
  };
  editor.history.changed.connect(follow);
  editor.fileStore.subscribe(follow);
}

const askingToClose = new WeakSet<Editor>();

async function closeWindow(editor: Editor): Promise<void> {
  if (askingToClose.has(editor)) return;
  askingToClose.add(editor);
  const isAgreed = await mayClose(editor).catch((error: unknown) => notifyError(error));
  askingToClose.delete(editor);
  if (!isAgreed) return editor.host.keepWindow();
  editor.fileStore.setState({ savedMark: editor.history.mark });
  await editor.host.backUp(null);
  await editor.host.closeWindow();
}

function watchFileOnDisk(editor: Editor): void {
  // If the history is still at this mark, reloading loses none of the user's work.
  let markBeforeChange: object | undefined;
  editor.host.on('changedOnDisk', (change, file) => {
    markBeforeChange = editor.file.savedMark ?? markBeforeChange;
    editor.fileStore.setState({ savedMark: undefined });
    const reload = (): Promise<void> => openSceneFile(editor, file, editor.history.mark === markBeforeChange);
    const actions = [
      ...(change === 'changed' ? [{ label: 'Reload', run: reload }] : []),
      { label: 'Save As…', run: () => saveAs(editor) },
    ];
    notifyAboutFile(editor, { kind: 'warning', message: `“${file.name}” was ${change} on disk.`, actions });
  });
}

async function startWindow(editor: Editor): Promise<void> {
  const { host } = editor;
  followWithTitle(editor);
  keepBackingUp(editor);
  watchFileOnDisk(editor);
  editor.fileStore.subscribe(() => void listRecentFiles(editor));
  // Another window may have opened or saved a scene meanwhile.
  addEventListener('focus', () => void listRecentFiles(editor));
  host.on('closeRequested', () => void attempt(() => closeWindow(editor)));
  const openSystemFiles = async (): Promise<void> => openFiles(editor, await host.takeSystemFiles());
  const files = await host.takeSystemFiles();
  const startsEmpty =
    files.length > 0 || location.hash === emptyStart || backupInFragment(location.hash) !== null;
  await (startsEmpty ? newScene(editor) : firstExample?.open(editor));
  await offerBackups(editor);
  await openFiles(editor, files);
  host.on('systemFilesArrived', () => void attempt(openSystemFiles));
  // Some may have arrived while the window was starting.
  await openSystemFiles();
}

async function openInNewWindow({ host }: Editor): Promise<void> {
  const files = await host.chooseFiles({ title: 'Open in New Window', multiple: true });
  const tokens = files.map(({ token }) => token);
  if (tokens.length > 0) await host.openWindow(tokens, null);
}

function ProjectName(): ReactNode {
  const editor = useEditor();
  const { name } = useStore(editor.fileStore);
  useScene(({ scene }) => scene);
  return (
    <span className="truncate">
      {name}
      {editor.isUnsaved && ' (unsaved)'}
    </span>
  );
}

const always = { whileTyping: true };

const desktopCommands: Command[] = [
  { id: 'file.openInNewWindow', label: 'Open in New Window…', section: 'file.open', run: openInNewWindow },
  { id: 'file.close', label: 'Close', section: 'file.close', keys: ['Mod+W'], ...always, run: closeWindow },
  // The system's own menu item quits too, so this one is in no menu.
  { id: 'file.quit', label: 'Quit', keys: ['Mod+Q'], ...always, run: ({ host }) => host.quit() },
];

export const projectFeature: Feature = {
  startWindow,
  stores: () => [useRecentFiles],
  openers: [sceneOpener],
  status: ProjectName,
  toolbar: { left: () => <CommandButton id="file.welcome" /> },
  commands: ({ host }): Command[] => [
    {
      id: 'file.new',
      label: 'New Scene',
      icon: FilePlus,
      section: 'file.new',
      keys: [host.kind === 'desktop' ? 'Mod+N' : 'Alt+N'],
      run: newScene,
    },
    {
      id: 'file.newWindow',
      label: 'New Window',
      icon: AppWindow,
      section: 'file.new',
      keys: [host.kind === 'desktop' ? 'Mod+Shift+N' : 'Alt+Shift+N'],
      run: () => host.openWindow([], null),
    },
    {
      id: 'file.welcome',
      label: 'Welcome',
      icon: House,
      section: 'file.new',
      run: () => showDialog((close) => <Welcome close={close} />),
    },
    ...useRecentFiles.getState().map((file, i): Command => ({
      id: `file.recent${i}`,
      label: labelOfRecent(file),
      section: 'file.recent',
      run: (editor) => openFiles(editor, [file]),
    })),
    {
      id: 'file.clearRecent',
      label: 'Clear List',
      section: 'file.recent.clear',
      enabled: () => useRecentFiles.getState().length > 0,
      run: (editor) => host.clearRecentFiles().then(() => listRecentFiles(editor)),
    },
    ...examples.map(({ name, open }): Command => ({
      id: `example.${name}`,
      label: name,
      section: 'file.examples',
      run: open,
    })),
    {
      id: 'file.save',
      label: 'Save',
      icon: Save,
      section: 'file.save',
      keys: ['Mod+S'],
      ...always,
      run: save,
    },
    {
      id: 'file.saveAs',
      label: 'Save As…',
      section: 'file.save',
      keys: ['Mod+Shift+S'],
      ...always,
      run: saveAs,
    },
    ...(host.kind === 'desktop' ? desktopCommands : []),
  ],
};
