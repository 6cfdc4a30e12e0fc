import type { Stage } from '../stage';
import { Control } from './control';

const peeked = new WeakMap<Stage, Control | undefined>();

/** The page that is shown: the one that an editor looks at, or else the active one, or else the first. */
export function activePage(stage: Stage): Control | undefined {
  const pages = stage.itemsWith('isPage').filter((item) => Control.is(item));
  return (
    pages.find((each) => each === peeked.get(stage)) ?? pages.find(({ props }) => props.active) ?? pages.at(0)
  );
}

/** Shows a page in place of the active one without changing the scene, as an editor must. */
export function peekAt(stage: Stage, shown: Control | undefined): void {
  const former = activePage(stage);
  peeked.set(stage, shown);
  if (former && former !== activePage(stage)) stage.noteLook(former);
}
