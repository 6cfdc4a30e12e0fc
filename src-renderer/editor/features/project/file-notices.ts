import type { Editor } from '../../core/editor';
import { type Notice, notify } from '../../ui/notices';

/** Shows a notice that the file and the scene differ. It closes once they match, or another scene is opened. */
export function notifyAboutFile({ fileStore }: Editor, notice: Notice): void {
  const { close } = notify(notice);
  const stop = fileStore.subscribe((now, before) => {
    if (now.savedMark === undefined && now.target === before.target) return;
    close();
    stop();
  });
}
