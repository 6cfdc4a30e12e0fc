import { decodeText } from '../../../../shared/base/decode-text';
import { describeProblem } from '../../../../shared/document/problems';
import { checkedScene } from '../../../../shared/document/read-scene';
import { emptyScene, type SceneData, sceneFormat } from '../../../../shared/document/scene';
import { stemOf } from '../../../../shared/exports/pack';
import type { Backup } from '../../../../shared/host/contract';
import { type ChosenFile, sceneExtension } from '../../../../shared/host/files';
import { builtInKinds } from '../../../../shared/kinds/built-in-kinds';
import type { Editor } from '../../core/editor';
import type { Opener } from '../../core/feature';
import { sourceOf } from '../../core/files/sources';
import { ask } from '../../ui/ask';
import { closeOldProblems, notify } from '../../ui/notices';
import { save, saveLockOf } from './save';

/** Asks about unsaved work. True if the open scene may be closed. */
export async function mayClose(editor: Editor): Promise<boolean> {
  if (!editor.isUnsaved) return true;
  const answer = await ask({
    title: `Save the changes to “${editor.file.name}”?`,
    message: 'They are lost if you do not.',
    answers: [
      { value: 'discard', label: 'Don’t Save', look: 'danger' },
      { value: 'save', label: 'Save', look: 'primary' },
    ],
  });
  const isSaved = (): boolean => !editor.isUnsaved;
  return answer === 'discard' || (answer === 'save' && (await save(editor)) && isSaved());
}

/** The scene has been read and checked by now, so nothing can fail after the old one is closed. */
async function replaceScene(
  editor: Editor,
  scene: SceneData,
  name: string,
  source: string | null,
  isRestored = false,
): Promise<void> {
  const { host, history, fileStore } = editor;
  // A save that finished later would tie the new scene to the old one's file.
  const target = await editor.closeScene(() =>
    saveLockOf(editor).run(async () => {
      await host.backUp(null);
      return host.openProject(source);
    }),
  );
  closeOldProblems();
  editor.load(scene);
  fileStore.setState({ name, target, savedMark: isRestored ? undefined : history.mark });
}

export async function openUntitled(editor: Editor, scene: unknown, name: string): Promise<void> {
  const checked = checkedScene(scene, builtInKinds);
  if (await mayClose(editor)) await replaceScene(editor, checked, name, null);
}

export const newScene = (editor: Editor): Promise<void> =>
  openUntitled(editor, { ...emptyScene, camera: { position: [3.5, 3, 9] } }, 'Untitled');

/** With `mayDiscard`, the user is not asked about unsaved work. */
export async function openSceneFile(editor: Editor, file: ChosenFile, mayDiscard = false): Promise<void> {
  const { host } = editor;
  const warnings: string[] = [];
  let scene = checkedScene(await host.readScene(file.token), builtInKinds, (problem) =>
    warnings.push(describeProblem(problem)),
  );
  if (!mayDiscard && editor.isUnsaved) {
    if (!(await mayClose(editor))) return;
    // The answer may have been to save over this very file.
    scene = checkedScene(await host.readScene(file.token), builtInKinds);
  }
  await replaceScene(editor, scene, stemOf(file.name), file.token);
  const more = warnings.length > 3 ? [`… and ${warnings.length - 3} more.`] : [];
  if (warnings.length > 0)
    notify({
      kind: 'warning',
      message: `“${file.name}” holds things that have no effect here.`,
      detail: [...warnings.slice(0, 3), ...more].join('\n'),
    });
}

/** JSON counts as a scene unless it looks like a preset, so that a broken scene gets a scene's error message. */
async function isScene(file: ChosenFile): Promise<boolean> {
  const head = decodeText(await sourceOf(file).folder.read(file.name, 0, 2 ** 16));
  return (
    file.name.toLowerCase().endsWith(sceneExtension) ||
    head.includes(sceneFormat) ||
    !/Points"|IndexedColors|volumeProperties/.test(head)
  );
}

export const sceneOpener: Opener = {
  name: 'Scenes',
  extensions: ['json'],
  accepts: isScene,
  async open(editor, file) {
    if (!(await editor.host.showWindowOf(file.token))) await openSceneFile(editor, file);
  },
};

/** Unsaved work in this window stays as it is, and the backup then gets a window of its own. */
export async function restoreBackup(editor: Editor, { token, name }: Backup): Promise<void> {
  const { host } = editor;
  const scene = checkedScene(await host.readBackup(token), builtInKinds);
  await (editor.isUnsaved ? host.openWindow([], token) : replaceScene(editor, scene, name, token, true));
}
