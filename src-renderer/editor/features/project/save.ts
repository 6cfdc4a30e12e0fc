import { messageOf } from '../../../../shared/base/input-error';
import { Lock } from '../../../../shared/base/lock';
import { isEmbedded } from '../../../../shared/base/sources';
import { mapSourced, sourcedIn } from '../../../../shared/document/files';
import { writeScene } from '../../../../shared/document/write-scene';
import { stemOf } from '../../../../shared/exports/pack';
import { checkSceneSize, type SaveTarget, sceneExtension } from '../../../../shared/host/files';
import type { Editor } from '../../core/editor';
import { sceneFilters } from '../../core/files/sources';
import { perEditor } from '../../core/per-editor';
import { ask } from '../../ui/ask';
import { notifyAboutFile } from './file-notices';

/** Held while a scene is being saved or replaced. */
export const saveLockOf = perEditor(() => new Lock());

/** True if the scene was written. */
export function save(editor: Editor): Promise<boolean> {
  const { target } = editor.file;
  return target ? saveTo(editor, target) : saveAs(editor);
}

export async function saveAs(editor: Editor): Promise<boolean> {
  const name = editor.file.name + sceneExtension;
  const target = await editor.host.chooseTarget({
    title: 'Save Scene',
    name,
    filters: sceneFilters,
    isProject: true,
  });
  return target !== null && saveTo(editor, target);
}

async function saveTo(editor: Editor, target: SaveTarget, overwrite = false): Promise<boolean> {
  try {
    if (await saveLockOf(editor).run(() => write(editor, target, overwrite))) return true;
  } catch (error) {
    const detail = `${messageOf(error)} Your work is still here, unsaved.`;
    notifyAboutFile(editor, {
      kind: 'error',
      message: `Cannot save “${target.name}”`,
      detail,
      actions: [{ label: 'Save As…', run: () => saveAs(editor) }],
    });
    return false;
  }
  const answer = await ask({
    title: `“${target.name}” has changed on disk`,
    message: 'Another program has written to it since it was opened. Saving over it loses those changes.',
    answers: [
      { value: 'overwrite', label: 'Overwrite', look: 'danger' },
      { value: 'elsewhere', label: 'Save As…', look: 'primary' },
    ],
  });
  return answer !== undefined && (answer === 'overwrite' ? saveTo(editor, target, true) : saveAs(editor));
}

/** What counts as saved is the scene as it was at the start, so an edit made meanwhile stays unsaved. */
async function write(editor: Editor, target: SaveTarget, overwrite: boolean): Promise<boolean> {
  const { stage, history, host, fileStore } = editor;
  const scene = editor.sceneToSave();
  const savedMark = stage.isInGesture ? undefined : history.mark;
  const paths = [...new Set(sourcedIn(scene, stage.kinds).map(({ source }) => source))].filter(
    (source) => !isEmbedded(source),
  );
  const newPaths = await host.pathsFrom(target.token, paths);
  const text = writeScene(
    mapSourced(scene, stage.kinds, ({ source }) => ({ source: newPaths[paths.indexOf(source)] ?? source })),
  );
  checkSceneSize(target.name, text.length);
  if ((await host.saveProject(target.token, text, overwrite)) !== 'saved') return false;
  fileStore.setState({ name: stemOf(target.name), target, savedMark });
  return true;
}
