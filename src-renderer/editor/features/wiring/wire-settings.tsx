import { X } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { useStore } from 'zustand';
import { changed } from '../../../../shared/base/json';
import type { ConnectionData } from '../../../../shared/document/scene';
import { CommandButton } from '../../core/commands/command-button';
import { useEditor, useScene } from '../../core/editor-context';
import { slotAt } from '../../core/scene/slot-values';
import { IconButton } from '../../ui/button';
import { type ContinuousEdit, ContinuousEdits } from '../../ui/continuous-edit';
import { NumberField } from '../../ui/number-field';
import { Property } from '../../ui/section';
import { fitBetween, signalAt } from './fit';
import { firstValueFor, valueTargetOf } from './value-dialog';
import { WireFields } from './wire-fields';
import { changeWire, selectedWire, selectedWireOf } from './wires';

/** All that can be set on a wire of the scene. A scrub is held back until it ends, so that it is one undo step. */
export function WireSettings({ wire }: { readonly wire: ConnectionData }): ReactNode {
  const editor = useEditor();
  const [draft, setDraft] = useState<ConnectionData>();
  const scrub = useRef<{ latest?: ConnectionData }>(undefined);
  const beginScrub = (): ContinuousEdit => {
    scrub.current = {};
    const end = (kept: ConnectionData | undefined): void => {
      scrub.current = undefined;
      setDraft(undefined);
      if (kept) changeWire(editor, kept);
    };
    return { finish: () => end(scrub.current?.latest), cancel: () => end(undefined) };
  };
  const change = (next: ConnectionData): void => {
    if (scrub.current) setDraft((scrub.current.latest = next));
    else changeWire(editor, next);
  };

  const shown = draft ?? wire;
  const signal = signalAt(editor, wire.from);
  const slot = slotAt(editor, wire.to);
  const target = valueTargetOf(editor, wire.to);
  const fit = signal && slot && fitBetween(editor, signal, slot, wire);
  const mayPassOn = fit?.how === 'direct' || (fit?.how === 'withValue' && fit.mayPassOn);
  return (
    <ContinuousEdits value={beginScrub}>
      <WireFields
        wire={shown}
        field={target?.field}
        optionalValue={target && mayPassOn ? { first: firstValueFor(target) } : undefined}
        onChange={change}
      />
      <Property label="Priority" help="Of the wires from one signal, those with a higher priority go first.">
        <NumberField
          label="Priority"
          integer
          value={shown.priority ?? 0}
          onChange={(priority) => change(changed(shown, { priority: priority || undefined }))}
        />
      </Property>
    </ContinuousEdits>
  );
}

/** The settings of the selected wire, beside the boxes. */
export function SelectedWire(): ReactNode {
  const editor = useEditor();
  useScene(({ scene }) => scene);
  useStore(selectedWireOf(editor));
  const wire = selectedWire(editor);
  return (
    wire && (
      <div key={`${wire.from} ${wire.to}`} className="wire-card stack" role="group" aria-label="Wire">
        <header className="row tight">
          <strong className="grow">
            {wire.from} → {wire.to}
          </strong>
          <CommandButton id="wiring.remove" />
          <IconButton
            icon={X}
            label="Close the wire's settings"
            onClick={() => selectedWireOf(editor).setState({ ends: undefined })}
          />
        </header>
        <WireSettings wire={wire} />
      </div>
    )
  );
}
