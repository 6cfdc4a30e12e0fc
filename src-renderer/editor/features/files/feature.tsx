import { FolderOpen } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { SourceProblem } from '../../../runtime/source-problem';
import type { Editor } from '../../core/editor';
import { useEditor } from '../../core/editor-context';
import type { Feature } from '../../core/feature';
import { chooseAndOpen, openFiles } from '../../core/files/open-files';
import { locateSource } from '../../core/files/replace-source';
import { attempt, notify, notifyError } from '../../ui/notices';

function DropZone(): ReactNode {
  const editor = useEditor();
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: 'dragover' | 'dragleave' | 'drop', handle: (transfer: DataTransfer) => void): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        handle(event.dataTransfer);
      };
      addEventListener(type, listener, { signal: listening.signal });
    };
    on('dragover', () => setOver(true));
    on('dragleave', () => setOver(false));
    on('drop', (transfer) => {
      setOver(false);
      void attempt(async () => openFiles(editor, await editor.host.droppedFiles(transfer)));
    });
    return () => listening.abort();
  }, [editor]);
  return isOver && <div className="drop-zone">Drop a scene, volume, model or transfer function</div>;
}

function showProblem(editor: Editor, problem: unknown): void {
  if (!(problem instanceof SourceProblem)) {
    notifyError(problem);
    return;
  }
  const notice = notify({
    kind: 'warning',
    message: problem.message,
    actions: [{ label: 'Locate…', run: () => locateSource(editor, problem.item) }],
  });
  problem.item.lifetime.add(notice.close);
}

export const filesFeature: Feature = {
  overlay: DropZone,
  start: (editor) => void editor.stage.problem.connect((problem) => showProblem(editor, problem)),
  commands: [
    {
      id: 'file.open',
      label: 'Open…',
      icon: FolderOpen,
      section: 'file.open',
      keys: ['Mod+O'],
      whileTyping: true,
      run: (editor) => chooseAndOpen(editor, 'Open'),
    },
  ],
};
