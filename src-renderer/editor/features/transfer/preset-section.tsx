import type { ReactNode } from 'react';
import type { preset } from '../../../../shared/kinds/volumes/preset';
import { nameOf } from '../../../../shared/transfer/edits';
import { Button } from '../../ui/button';
import { Section } from '../../ui/section';
import { useDock } from './dock';

/** A preset action is edited by way of the function in the dock. */
export function PresetSection({ action }: { readonly action: ReturnType<typeof preset.create> }): ReactNode {
  const dock = useDock();
  const held = action.props.function;
  const shown = dock.action;
  return (
    <Section title="Function">
      <p className="muted">{held.layers.map(nameOf).join(', ') || 'It holds no layers yet.'}</p>
      <Button
        disabled={!shown}
        onClick={() =>
          dock.editor.change(`Store the function in ${action.id}`, () =>
            action.set({ function: shown?.props.function }),
          )
        }
      >
        Store the Current Function
      </Button>
      <Button
        disabled={!shown || held.layers.length === 0}
        onClick={() => dock.setFunction(`Apply ${action.id}`, held)}
      >
        Show It in the Dock
      </Button>
    </Section>
  );
}
