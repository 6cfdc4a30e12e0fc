import { FolderOpen } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { host } from '../../../hosts/host';
import { SourceProblem } from '../../../runtime/source-problem';
import type { Feature } from '../../core/feature';
import { stage } from '../../core/scene/store';
import { attempt, notify, notifyError } from '../../ui/notices';
import { chooseAndOpen, openers, openFiles } from './openers';
import { locateSource } from './replace-source';

function DropZone(): ReactNode {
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
      void attempt(async () => openFiles(await host.droppedFiles(transfer)));
    });
    return () => listening.abort();
  }, []);
  return isOver && <div className="drop-zone">Drop a scene, volume, model or transfer function</div>;
}

function showProblem(problem: unknown): void {
  if (!(problem instanceof SourceProblem)) {
    notifyError(problem);
    return;
  }
  const notice = notify({
    kind: 'warning',
    message: problem.message,
    actions: [{ label: 'Locate…', run: () => locateSource(problem.item) }],
  });
  problem.item.lifetime.add(notice.close);
}

async function openDicomFolder(): Promise<void> {
  const folder = await host.chooseFolder({ title: 'Open DICOM Folder' });
  if (folder) await openFiles([folder]);
}

const section = 'file.import';

export const filesFeature: Feature = {
  overlay: DropZone,
  start: () => stage.problem.connect(showProblem),
  commands: [
    {
      id: 'file.open',
      label: 'Open…',
      icon: FolderOpen,
      section: 'file.open',
      keys: ['Mod+O'],
      whileTyping: true,
      run: () => chooseAndOpen('Open'),
    },
    {
      id: 'file.openVolume',
      label: 'Open Volume…',
      section,
      keys: ['Mod+Shift+O'],
      run: () => chooseAndOpen('Open Volume', [openers.volume]),
    },
    { id: 'file.openFolder', label: 'Open DICOM Folder…', section, run: openDicomFolder },
    {
      id: 'file.importModel',
      label: 'Import Model…',
      section,
      run: () => chooseAndOpen('Import Model', [openers.model]),
    },
    {
      id: 'transfer.import',
      label: 'Import Transfer Function…',
      section: 'volume.presets',
      run: () => chooseAndOpen('Import Transfer Function', [openers.preset]),
    },
  ],
};
