import { ArrowUp, Trash2, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { states } from '../../../../shared/kinds/logic/states';
import type { State } from '../../../../shared/kinds/logic/states-field';
import type { Item } from '../../../../shared/stage/item';
import { useEditor, useItemChanges } from '../../core/editor-context';
import { mostListed } from '../../core/fields/editor-props';
import { FieldEditor } from '../../core/fields/field-editors';
import { shortValue } from '../../core/fields/value-text';
import { requireFitInPlace } from '../../core/refusals';
import { cameraViewOf } from '../../core/scene/camera-view';
import { fieldForSlot, slotAt } from '../../core/scene/slot-values';
import { IconButton } from '../../ui/button';
import { Toggle } from '../../ui/choices';
import { Property, Section } from '../../ui/section';
import { TextField } from '../../ui/text-field';
import {
  changeState,
  moveState,
  releaseSlot,
  removeState,
  renameState,
  shownState,
  statesIn,
} from './state-edits';
import { StateList } from './state-list';

function HeldValue({
  action,
  state,
  port,
}: {
  readonly action: Item;
  readonly state: State;
  readonly port: string;
}): ReactNode {
  const editor = useEditor();
  const slot = slotAt(editor, port);
  const field = slot && fieldForSlot(editor, slot);
  const value = state.values?.[port];
  const update = (next: (value: unknown) => unknown): void => {
    if (field) requireFitInPlace(field, next(value));
    changeState(editor, action, state, { values: { ...state.values, [port]: next(value) } });
  };
  return (
    <Property label={port} help={field?.help} wide>
      {field ? (
        <FieldEditor label={port} field={field} values={[value]} update={update} />
      ) : (
        <span className="muted truncate">{slot ? shortValue(value) : 'This slot has gone.'}</span>
      )}
      <span className="spacer" />
      <IconButton
        icon={X}
        label={`Take ${port} out of all states`}
        onClick={() => releaseSlot(editor, action, port)}
      />
    </Property>
  );
}

function StateFields({ action, state }: { readonly action: Item; readonly state: State }): ReactNode {
  const editor = useEditor();
  const ports = Object.keys(state.values ?? {});
  const index = statesIn(action).indexOf(state);
  const tools = (
    <>
      <IconButton
        icon={ArrowUp}
        label="Move the state up"
        disabled={index === 0}
        onClick={() => moveState(editor, action, index, index - 1)}
      />
      <IconButton icon={Trash2} label="Remove the state" onClick={() => removeState(editor, action, state)} />
    </>
  );
  return (
    <Section title="Shown state" tools={tools}>
      <Property label="Name" help="What the `state` slot and the `stateChanged` signal call this state.">
        <TextField
          label="State name"
          value={state.name}
          onChange={(name) => renameState(editor, action, state, name)}
        />
      </Property>
      <Property label="Camera" help="The state also flies the camera to where it is now.">
        <Toggle
          label="Holds the camera"
          value={state.camera !== undefined}
          onChange={(isOn) =>
            changeState(editor, action, state, { camera: isOn ? cameraViewOf(editor) : undefined })
          }
        />
      </Property>
      {ports.slice(0, mostListed).map((port) => (
        <HeldValue key={port} {...{ action, state, port }} />
      ))}
      {ports.length === 0 && (
        <p className="muted">It holds no values yet. Change the scene, and press Capture.</p>
      )}
    </Section>
  );
}

export function StatesSection({ item }: { readonly item: Item }): ReactNode {
  useItemChanges(item.kind === states ? item : undefined);
  if (item.kind !== states) return null;
  const shown = shownState(item);
  return (
    <>
      <Section title="Arrangements">
        {!shown && (
          <p className="muted">
            Press Capture for the scene as it starts. Then arrange it, and press Capture again.
          </p>
        )}
        <StateList item={item} />
      </Section>
      {shown && <StateFields key={shown.name} action={item} state={shown} />}
    </>
  );
}
