import type { Kind } from '../stage/kind';
import { type SceneTypes, Stage } from '../stage/stage';
import { kindGroups } from './built-in-kinds';
import { emptyScene } from '../document/scene';
import { KindsWithComponents } from './kinds-with-components';
import type { Problem } from '../document/problems';
import { checkedScene, examineScene } from '../document/read-scene';

/** What `createStage` and `validateScene` may be told. */
export interface StageOptions {
  /** Kinds of your own, from `defineWidget` and `defineAction`. */
  readonly kinds?: readonly Kind[];
}

/**
 * Makes a live stage from a scene, given as JSON text, as bytes or as an object. Throws an `InputError` that lists
 * the scene's problems.
 *
 * @example
 * const stage = createStage(await readFile('knob.widgets.json'));
 * stage.set('knob.position', [1, 0, 0]);
 */
export function createStage<Types extends SceneTypes = SceneTypes>(
  scene: unknown = emptyScene,
  options?: StageOptions,
): Stage<Types> {
  const kinds = kindsFor(options);
  return new Stage(checkedScene(scene, kinds), kinds);
}

/**
 * Lists the errors and warnings of a scene. It throws only if that is not JSON, not a scene, or of a newer format.
 *
 * @example
 * for (const { path, message } of validateScene(json)) console.warn(path, message);
 */
export function validateScene(scene: unknown, options?: StageOptions): Problem[] {
  return examineScene(scene, kindsFor(options)).problems;
}

function kindsFor({ kinds = [] }: StageOptions = {}): KindsWithComponents {
  return new KindsWithComponents([...Object.values(kindGroups).flat(), ...kinds]);
}
