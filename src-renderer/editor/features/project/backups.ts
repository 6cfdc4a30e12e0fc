import { host } from '../../../hosts/host';
import { history, stage } from '../../core/scene/store';
import { visitSignal } from '../../core/scene/visit';
import { notify, notifyError } from '../../ui/notices';
import { withBoxes } from '../wiring/box-places';
import { restoreBackup } from './project';
import { isUnsaved, useProject } from './project-state';

/** Counted from the first change and never put off, so that continuous editing is backed up too. */
const waitMilliseconds = 700;

export function keepBackingUp(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let [edits, hasFailed] = [stage.document.edits, false];
  const backUp = (): void => {
    timer = undefined;
    if (visitSignal().aborted) return;
    edits = stage.document.edits;
    const work =
      isUnsaved() || stage.isInGesture
        ? { name: useProject.getState().name, text: JSON.stringify(withBoxes(stage.toJSON())) }
        : null;
    host.backUp(work).then(
      () => (hasFailed = false),
      (error: unknown) => {
        if (!hasFailed) notifyError(error, 'Unsaved work cannot be backed up');
        hasFailed = true;
      },
    );
  };
  const soon = (): void => void (timer ??= setTimeout(backUp, waitMilliseconds));
  history.changed.connect(soon);
  stage.gestureEnded.connect(soon);
  stage.changed.connect(() => stage.document.edits !== edits && soon());
  useProject.subscribe(backUp);
}

export async function offerBackups(): Promise<void> {
  for (const backup of (await host.backups()).reverse()) {
    notify({
      kind: 'warning',
      message: `Unsaved work on “${backup.name}” was recovered.`,
      detail: `From ${new Date(backup.time).toLocaleString()}`,
      actions: [
        { label: 'Restore', run: () => restoreBackup(backup) },
        { label: 'Discard', run: () => host.discardBackup(backup.handle) },
      ],
    });
  }
}
