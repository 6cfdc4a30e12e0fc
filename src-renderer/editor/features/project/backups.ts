import { backupInFragment, emptyStart } from '../../../../shared/host/start-address';
import type { Editor } from '../../core/editor';
import { notify, notifyError } from '../../ui/notices';
import { restoreBackup } from './open-scene';

/** Counted from the first change and never extended, so that continuous editing is backed up too. */
const waitMilliseconds = 700;

export function keepBackingUp(editor: Editor): void {
  const { stage, history, host, fileStore } = editor;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let { edits } = stage.document;
  let hasFailed = false;
  const backUp = (): void => {
    timer = undefined;
    if (editor.sceneClosed.aborted) return;
    edits = stage.document.edits;
    const work =
      editor.isUnsaved || stage.isInGesture
        ? { name: editor.file.name, text: JSON.stringify(editor.sceneToSave()) }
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
  fileStore.subscribe(backUp);
}

/** Restores the backup that this window was opened for, if any, and offers the others. */
export async function offerBackups(editor: Editor): Promise<void> {
  const { host } = editor;
  const wanted = backupInFragment(location.hash);
  // After a crash the page reloads, and must not then restore unasked what may have caused it.
  if (wanted !== null) history.replaceState(null, '', emptyStart);
  const backups = await host.backups();
  for (const backup of backups.filter(({ token }) => token !== wanted).reverse()) {
    notify({
      kind: 'warning',
      message: `Unsaved work on “${backup.name}” was recovered.`,
      detail: `From ${new Date(backup.time).toLocaleString()}`,
      actions: [
        { label: 'Restore', run: () => restoreBackup(editor, backup) },
        { label: 'Discard', run: () => host.discardBackup(backup.token) },
      ],
    });
  }
  const chosen = backups.find(({ token }) => token === wanted);
  if (chosen) await restoreBackup(editor, chosen);
}
