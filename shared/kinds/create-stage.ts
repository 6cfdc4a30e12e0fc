import type { Kind } from '../stage/kind';
import { type SceneTypes, Stage } from '../stage/stage';
import { kindGroups } from './built-in-kinds';
import { emptyScene } from '../document/scene';
import { Kinds } from './kinds';
import type { Problem } from '../document/problems';
import { checkedScene, examineScene } from '../document/read-scene';

export interface StageOptions {
  /** Kinds of your own, from `defineWidget` and `defineAction`. */
  readonly kinds?: readonly Kind[];
}

/** Brings a scene to life, from JSON text, bytes or an object. Throws an `InputError` that lists its problems. */
export function createStage<Types extends SceneTypes = SceneTypes>(
  scene: unknown = emptyScene,
  options?: StageOptions,
): Stage<Types> {
  const kinds = kindsFor(options);
  return new Stage(checkedScene(scene, kinds), kinds);
}

/** Throws only if it is not JSON, not a scene, or of a newer format. */
export function validateScene(scene: unknown, options?: StageOptions): Problem[] {
  return examineScene(scene, kindsFor(options)).problems;
}

function kindsFor({ kinds = [] }: StageOptions = {}): Kinds {
  return new Kinds([...Object.values(kindGroups).flat(), ...kinds]);
}
