import { FilePlus, House, Save } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ChosenFile } from '../../../../shared/host/files';
import { host } from '../../../hosts/host';
import type { Feature } from '../../core/feature';
import type { Command } from '../../core/commands/command';
import { CommandButton } from '../../core/commands/command-button';
import { openFiles } from '../files/openers';
import { history, useScene } from '../../core/scene/store';
import { showDialog } from '../../ui/dialog';
import { attempt } from '../../ui/notices';
import { keepBackingUp, offerBackups } from './backups';
import { examples, firstExample } from './examples';
import { mayClose, newScene, openSceneFile } from './project';
import { isUnsaved, notifyAboutFile, useProject } from './project-state';
import { save, saveAs } from './save';
import { labelOfRecent, useRecentFiles, Welcome } from './welcome';

async function listRecentFiles(): Promise<void> {
  useRecentFiles.setState(await host.recentFiles(), true);
}

function followWithTitle(): void {
  let wasUnsaved: boolean | undefined;
  const follow = (): void => {
    const unsaved = isUnsaved();
    const title = `${unsaved ? '● ' : ''}${useProject.getState().name} – Widgetry`;
    if (title !== document.title) document.title = title;
    if (unsaved !== wasUnsaved) void host.setUnsaved((wasUnsaved = unsaved));
  };
  history.changed.connect(follow);
  useProject.subscribe(follow);
}

let isAskingToClose = false;

async function closeWindow(): Promise<void> {
  if (isAskingToClose) return;
  isAskingToClose = true;
  const isAgreed = await mayClose().finally(() => (isAskingToClose = false));
  if (!isAgreed) return;
  useProject.setState({ savedMark: history.mark });
  await host.backUp(null);
  await host.closeWindow();
}

/** With no edits since then, a reload loses nothing of the user's. */
let markBeforeDiskChange: object | undefined;

function noteDiskChange(change: 'changed' | 'removed', file: ChosenFile): void {
  markBeforeDiskChange = useProject.getState().savedMark ?? markBeforeDiskChange;
  // What is on the screen is no longer what is in the file.
  useProject.setState({ savedMark: undefined });
  const reload = (): Promise<void> => openSceneFile(file, history.mark === markBeforeDiskChange);
  const actions = [
    ...(change === 'changed' ? [{ label: 'Reload', run: reload }] : []),
    { label: 'Save As…', run: saveAs },
  ];
  notifyAboutFile({ kind: 'warning', message: `“${file.name}” was ${change} on disk.`, actions });
}

async function start(): Promise<void> {
  followWithTitle();
  keepBackingUp();
  useProject.subscribe(() => void listRecentFiles());
  host.on('closeRequested', () => void attempt(closeWindow));
  host.on('changedOnDisk', noteDiskChange);
  host.on('filesHanded', () => void attempt(async () => openFiles(await host.takeHandedFiles())));
  const handed = await host.takeHandedFiles();
  await (handed.length > 0 || location.hash === '#new' ? newScene() : firstExample?.open());
  await offerBackups();
  await openFiles(handed);
}

function ProjectName(): ReactNode {
  useScene(({ scene }) => scene);
  return (
    <span className="truncate">
      {useProject().name}
      {isUnsaved() && ' (unsaved)'}
    </span>
  );
}

const always = { whileTyping: true };

export const projectFeature: Feature = {
  start,
  stores: [useRecentFiles],
  status: ProjectName,
  toolbar: { left: () => <CommandButton id="file.welcome" /> },
  commands: (): Command[] => [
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
      run: () => openFiles([file]),
    })),
    {
      id: 'file.clearRecent',
      label: 'Clear List',
      section: 'file.recent.clear',
      enabled: () => useRecentFiles.getState().length > 0,
      run: () => host.clearRecentFiles().then(listRecentFiles),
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
