import { FilePlus, House, Save } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Command } from '../../core/command';
import { CommandButton } from '../../core/commands/command-button';
import type { Editor } from '../../core/editor';
import { useEditor, useScene } from '../../core/editor-context';
import type { Feature } from '../../core/feature';
import { openFiles } from '../../core/files/open-files';
import { showDialog } from '../../ui/dialog';
import { attempt } from '../../ui/notices';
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
  const isAgreed = await mayClose(editor).finally(() => askingToClose.delete(editor));
  if (!isAgreed) return;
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
  host.on('closeRequested', () => void attempt(() => closeWindow(editor)));
  host.on(
    'systemFilesArrived',
    () => void attempt(async () => openFiles(editor, await host.takeSystemFiles())),
  );
  const systemFiles = await host.takeSystemFiles();
  await (systemFiles.length > 0 || location.hash === '#new' ? newScene(editor) : firstExample?.open(editor));
  await offerBackups(editor);
  await openFiles(editor, systemFiles);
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
    ...(host.kind === 'desktop'
      ? [
          {
            id: 'file.close',
            label: 'Close',
            section: 'file.close',
            keys: ['Mod+W', 'Mod+Q'],
            ...always,
            run: closeWindow,
          } as const,
        ]
      : []),
  ],
};
