import { create } from 'zustand';
import { builtInKinds } from '../../../../shared/kinds/built-in-kinds';
import { emptyScene, type ItemData, type SceneData } from '../../../../shared/document/scene';
import { History } from '../../../../shared/document/history';
import type { Patch } from '../../../../shared/document/patches';
import { InputError } from '../../../../shared/base/input-error';
import { MisfitError } from '../../../../shared/document/problems';
import { Stage } from '../../../../shared/stage/stage';

/** One stage lasts as long as the window. Opening a scene loads it into that stage. */
export const stage = new Stage(emptyScene, builtInKinds);
export const history = new History(stage);

interface SceneState {
  /** The document, as of the last finished step. */
  readonly scene: SceneData;
  /** The same, as of the last step that did more than change values. Lists and trees follow this one. */
  readonly structure: SceneData;
  /** Counts the changes that panels should show, also those in the middle of a scrub. */
  readonly revision: number;
}

export const useScene = create<SceneState>(() => ({ scene: emptyScene, structure: emptyScene, revision: 0 }));

const structuralFields = ['id', 'type', 'parent', 'visible', 'locked'];

function isStructural({ list, before, after }: Patch): boolean {
  if (!before || !after || list === 'connections' || list === 'components') return true;
  return structuralFields.some((name) => (before as ItemData)[name] !== (after as ItemData)[name]);
}

history.changed.connect((patches) => {
  const { scene } = stage;
  const isRestructured = patches.length === 0 || patches.some(isStructural);
  useScene.setState(({ revision }) => ({
    scene,
    revision: revision + 1,
    ...(isRestructured && { structure: scene }),
  }));
});

function refreshPanels(): void {
  useScene.setState(({ revision }) => ({ revision: revision + 1 }));
}

/** A change that a panel makes to live items: a step of its own, or a part of the scrub that is under way. */
export function change(label: string, changes: () => void): void {
  try {
    history.change(label, changes);
  } catch (error) {
    // The field that shows the refusal says where it is better than a path could.
    throw error instanceof MisfitError
      ? new InputError(error.reason.replace(/^./, (first) => first.toUpperCase()))
      : error;
  }
  scrubLabel = label;
  if (stage.isInGesture) refreshPanels();
}

let scrubLabel = '';

/** Until it ends, all changes are one step, which is named after the last. */
export function beginContinuousEdit(): { finish(): void; cancel(): void } {
  const gesture = stage.gesture(() => scrubLabel);
  return {
    finish: () => gesture.finish(),
    cancel() {
      gesture.cancel();
      refreshPanels();
    },
  };
}
