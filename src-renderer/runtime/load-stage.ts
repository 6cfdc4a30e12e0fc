import type { StageOptions } from '../../shared/kinds/create-stage';
import { Kinds } from '../../shared/kinds/kinds';
import { plainKindGroups } from '../../shared/kinds/plain-kinds';
import { examineScene, refuseErrors } from '../../shared/document/read-scene';
import { Stage } from '../../shared/stage/stage';

export interface LoadOptions extends StageOptions {
  /** Loads the code for volumes and transfer functions even if the scene has none, so that you can add some. */
  readonly volumes?: boolean;
}

/** As `createStage`, but the kinds for volumes are fetched only if the scene has a kind that is not a plain one. */
export async function loadStage(source: unknown, options: LoadOptions): Promise<Stage> {
  const kinds = new Kinds([...Object.values(plainKindGroups).flat(), ...(options.kinds ?? [])]);
  const { scene, problems } = examineScene(source, kinds);
  if (options.volumes || problems.some(({ path }) => path.endsWith('.type'))) {
    const { createStage } = await import('../../shared/kinds/create-stage');
    return createStage(scene, options);
  }
  refuseErrors(problems);
  return new Stage(scene, kinds);
}
