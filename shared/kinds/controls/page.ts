import { field } from '../../document/fields';
import type { Control, ControlKind } from '../../stage/controls/control';
import { pressShortcut } from './button';
import { defineControl } from './define-control';

type Page = Control<Readonly<{ active: boolean }>>;

export const page: ControlKind<Page> = defineControl({
  type: 'page',
  description: 'Fills the viewport and holds controls. One page is shown at a time.',
  isContainer: true,
  fields: {
    active: field.boolean(false, {
      help: 'Makes this the page that is shown. If no page is active, the first is shown.',
    }),
  },
  isHollow: true,
  isPage: true,
  key: pressShortcut,
  signals: {
    controlUsed: {
      type: 'control',
      help: 'Sent each time that the user works a control of the page. It says which control.',
    },
  },
  slots: {
    show: {
      type: 'trigger',
      help: 'Makes this the page that is shown.',
      receive: (shown) =>
        shown.stage.batch(() => {
          for (const each of shown.stage.itemsOf(page)) each.set({ active: each === shown });
        }),
    },
  },
});
