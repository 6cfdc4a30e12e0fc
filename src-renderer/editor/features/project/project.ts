import { stemOf } from '../../../../shared/exports/pack';
import type { Backup } from '../../../../shared/host/contract';
import type { ChosenFile } from '../../../../shared/host/files';
import { builtInKinds } from '../../../../shared/kinds/built-in-kinds';
import { emptyScene, type SceneData } from '../../../../shared/document/scene';
import { describeProblem } from '../../../../shared/document/problems';
import { checkedScene } from '../../../../shared/document/read-scene';
import { host } from '../../../hosts/host';
import { select } from '../../core/scene/selection';
import { history } from '../../core/scene/store';
import { leaveScene } from '../../core/scene/visit';
import { ask } from '../../ui/ask';
import { closeOldProblems, notify } from '../../ui/notices';
import { restoreBoxes } from '../wiring/box-places';
import { isUnsaved, useProject } from './project-state';
import { save, saving } from './save';

/** True if the open scene may go. */
export async function mayClose(): Promise<boolean> {
  if (!isUnsaved()) return true;
  const answer = await ask({
    title: `Save the changes to “${useProject.getState().name}”?`,
    message: 'They are lost if you do not.',
    answers: [
      { value: 'discard', label: 'Don’t Save', look: 'danger' },
      { value: 'save', label: 'Save', look: 'primary' },
    ],
  });
  return answer === 'discard' || (answer === 'save' && (await save()) && !isUnsaved());
}

/** The scene has been read and checked by now, so nothing can fail once the old one is let go. */
async function begin(
  scene: SceneData,
  name: string,
  source: string | null,
  isRestored = false,
): Promise<void> {
  // A save that ended later would tie the new scene to the old one's file.
  const target = await leaveScene(() =>
    saving.run(async () => {
      await host.backUp(null);
      return host.openProject(source);
    }),
  );
  closeOldProblems();
  select([]);
  restoreBoxes(scene);
  history.load(scene);
  useProject.setState({ name, target, savedMark: isRestored ? undefined : history.mark });
}

export async function openUntitled(scene: unknown, name: string): Promise<void> {
  const checked = checkedScene(scene, builtInKinds);
  if (await mayClose()) await begin(checked, name, null);
}

export const newScene = (): Promise<void> =>
  openUntitled({ ...emptyScene, camera: { position: [3.5, 3, 9] } }, 'Untitled');

export async function openSceneFile(file: ChosenFile, isAgreed = false): Promise<void> {
  const warnings: string[] = [];
  let scene = checkedScene(await host.readScene(file.handle), builtInKinds, (problem) =>
    warnings.push(describeProblem(problem)),
  );
  if (!isAgreed && isUnsaved()) {
    if (!(await mayClose())) return;
    // The answer may have been to save over this very file.
    scene = checkedScene(await host.readScene(file.handle), builtInKinds);
  }
  await begin(scene, stemOf(file.name), file.handle);
  const more = warnings.length > 3 ? [`… and ${warnings.length - 3} more.`] : [];
  if (warnings.length > 0)
    notify({
      kind: 'warning',
      message: `“${file.name}” holds things that have no effect here.`,
      detail: [...warnings.slice(0, 3), ...more].join('\n'),
    });
}

export async function restoreBackup({ handle, name }: Backup): Promise<boolean> {
  const scene = checkedScene(await host.readBackup(handle), builtInKinds);
  if (!(await mayClose())) return false;
  await begin(scene, name, handle, true);
  return true;
}
