import { stemOf } from '../../../../shared/exports/pack';
import { checkSceneSize, type SaveTarget, sceneExtension } from '../../../../shared/host/files';
import { messageOf } from '../../../../shared/base/input-error';
import { Lock } from '../../../../shared/base/lock';
import { mapSourced, sourcedIn } from '../../../../shared/document/files';
import { isEmbedded } from '../../../../shared/base/sources';
import { writeScene } from '../../../../shared/document/write-scene';
import { host } from '../../../hosts/host';
import { history, stage } from '../../core/scene/store';
import { ask } from '../../ui/ask';
import { withBoxes } from '../wiring/box-places';
import { notifyAboutFile, sceneFilters, useProject } from './project-state';

export const saving = new Lock();

/** True if the scene was written. */
export function save(): Promise<boolean> {
  const { target } = useProject.getState();
  return target ? saveTo(target) : saveAs();
}

export async function saveAs(): Promise<boolean> {
  const name = useProject.getState().name + sceneExtension;
  const target = await host.chooseTarget({ title: 'Save Scene', name, filters: sceneFilters });
  return target !== null && saveTo(target);
}

async function saveTo(target: SaveTarget, overwrite = false): Promise<boolean> {
  try {
    if (await saving.run(() => write(target, overwrite))) return true;
  } catch (error) {
    const detail = `${messageOf(error)} Your work is still here, unsaved.`;
    notifyAboutFile({
      kind: 'error',
      message: `Cannot save “${target.name}”`,
      detail,
      actions: [{ label: 'Save As…', run: saveAs }],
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
  return answer !== undefined && (answer === 'overwrite' ? saveTo(target, true) : saveAs());
}

/** What counts as saved is the scene as it was at the start, so an edit made meanwhile stays unsaved. */
async function write(target: SaveTarget, overwrite: boolean): Promise<boolean> {
  const [scene, savedMark] = [withBoxes(stage.toJSON()), stage.isInGesture ? undefined : history.mark];
  const paths = [...new Set(sourcedIn(scene, stage.kinds).map(({ source }) => source))].filter(
    (source) => !isEmbedded(source),
  );
  const spellings = await host.pathsFrom(target.handle, paths);
  const text = writeScene(
    mapSourced(scene, stage.kinds, ({ source }) => ({ source: spellings[paths.indexOf(source)] ?? source })),
  );
  checkSceneSize(target.name, text.length);
  if ((await host.saveProject(target.handle, text, overwrite)) !== 'saved') return false;
  useProject.setState({ name: stemOf(target.name), target, savedMark });
  return true;
}
