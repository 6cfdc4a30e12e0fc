import { FilePlus, FileText, FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import type { ChosenFile } from '../../../../shared/host/files';
import { runCommand } from '../../core/commands/command-table';
import { useEditor } from '../../core/editor-context';
import { openFiles } from '../../core/files/open-files';
import { Button } from '../../ui/button';
import { Dialog } from '../../ui/dialog';
import { attempt } from '../../ui/notices';
import { examples } from './examples';
import './welcome.css';

export const useRecentFiles = create<readonly ChosenFile[]>(() => []);

/** Files of the same name are shown with their folders. */
export function labelOfRecent({ name, location }: ChosenFile): string {
  const hasNamesake = useRecentFiles
    .getState()
    .some((other) => other.name === name && other.location !== location);
  return hasNamesake ? `${location.split(/[/\\]/).at(-1) ?? ''}/${name}` : name;
}

export function Welcome({ close }: { readonly close: () => void }): ReactNode {
  const editor = useEditor();
  const recent = useRecentFiles();
  const closeAnd = (run: () => unknown) => (): void => {
    close();
    void attempt(run);
  };
  return (
    <Dialog title="Welcome to Widgetry" width={960}>
      <div className="welcome">
        <div className="stack">
          <Button look="primary" icon={FilePlus} onClick={closeAnd(() => runCommand(editor, 'file.new'))}>
            New Scene
          </Button>
          <Button icon={FolderOpen} onClick={closeAnd(() => runCommand(editor, 'file.open'))}>
            Open a Scene or Scan…
          </Button>
          <h3>Recent</h3>
          {recent.length === 0 && <p className="muted">Scenes that you open or save are listed here.</p>}
          <ul>
            {recent.map((file) => (
              <li key={file.token}>
                <button
                  type="button"
                  className="list-row"
                  title={file.location}
                  onClick={closeAnd(() => openFiles(editor, [file]))}
                >
                  <FileText />
                  <span className="truncate">{labelOfRecent(file)}</span>
                </button>
              </li>
            ))}
          </ul>
        </div>
        <div className="tiles" role="group" aria-label="Examples">
          {examples.map(({ name, picture, open }) => (
            <button key={name} type="button" className="tile" onClick={closeAnd(() => open(editor))}>
              <img src={picture} alt="" />
              {name}
            </button>
          ))}
        </div>
      </div>
    </Dialog>
  );
}
