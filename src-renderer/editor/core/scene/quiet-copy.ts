import { emptyScene, type SceneData } from '../../../../shared/document/scene';
import { Stage } from '../../../../shared/stage/stage';

/** A stage in Design mode to try things on. It reports no problems, since the editor's own stage does. */
export function quietCopyOf({ kinds }: Stage, scene: SceneData): Stage {
  const copy = new Stage(emptyScene, kinds);
  copy.problem.connect(() => undefined);
  copy.play.setMode('design');
  copy.document.load(scene);
  return copy;
}
