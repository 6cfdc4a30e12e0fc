import { field } from '../../document/fields';
import type { Stage } from '../../stage/stage';
import { type Control, type ControlKind, defineControl } from '../../stage/controls/control';
import { pressShortcut } from './button';

type Page = Control<Readonly<{ active: boolean }>>;

export const page: ControlKind<Page> = defineControl({
  type: 'page',
  description: 'Fills the viewport and holds controls. One page is shown at a time.',
  fields: { active: field.boolean(false, { help: 'If no page is active, the first is shown.' }) },
  isHollow: true,
  key: pressShortcut,
  signals: {
    controlUsed: { type: 'control', help: 'Any control of the page, each time the user works it.' },
  },
  slots: {
    show: {
      type: 'trigger',
      receive: (shown) =>
        shown.stage.batch(() => {
          for (const each of shown.stage.itemsOf(page)) each.set({ active: each === shown });
        }),
    },
  },
});

export function activePage(stage: Stage): Page | undefined {
  const pages = stage.itemsOf(page);
  return (
    pages.find((each) => each === peeked.get(stage)) ?? pages.find(({ props }) => props.active) ?? pages.at(0)
  );
}

const peeked = new WeakMap<Stage, Control | undefined>();

/** Shows a page in place of the active one without changing the scene, as an editor must. */
export function peekAt(stage: Stage, shown: Control | undefined): void {
  const former = activePage(stage);
  peeked.set(stage, shown);
  if (former && former !== activePage(stage)) stage.noteLook(former);
}
