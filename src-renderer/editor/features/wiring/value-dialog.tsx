import { type ReactNode, useState } from 'react';
import * as z from 'zod/mini';
import type { Field } from '../../../../shared/document/fields';
import type { ConnectionData } from '../../../../shared/document/scene';
import type { Editor } from '../../core/editor';
import { fieldForSlot, presentValueOf, slotAt } from '../../core/scene/slot-values';
import { Button } from '../../ui/button';
import { Dialog, showDialog } from '../../ui/dialog';
import { WireFields } from './wire-fields';

/** What an event is to set. */
export interface ValueTarget {
  /** As `id.name`. */
  readonly name: string;
  readonly field: Field;
  readonly present: unknown;
}

export function valueTargetOf(editor: Editor, name: string): ValueTarget | undefined {
  const slot = slotAt(editor, name);
  const field = slot && fieldForSlot(editor, slot);
  return field && { name, field, present: presentValueOf(slot) };
}

/** The value to suggest: what the slot holds now, or the opposite of that for a switch. */
export function firstValueFor({ field, present }: ValueTarget): unknown {
  if (typeof present === 'boolean') return !present;
  const isValid = present !== undefined && (field.schema as z.ZodMiniType).safeParse(present).success;
  return isValid ? present : field.default;
}

interface ValueDialogProps {
  readonly ends: ConnectionData;
  readonly target: ValueTarget;
  readonly mayPassOn: boolean;
  readonly close: (wire?: ConnectionData) => void;
}

function ValueDialog({ ends, target, mayPassOn, close }: ValueDialogProps): ReactNode {
  const first = firstValueFor(target);
  const [wire, setWire] = useState<ConnectionData>({ ...ends, value: first });
  const buttons = (
    <>
      <Button onClick={() => close()}>Cancel</Button>
      <Button look="primary" type="submit">
        Add Wire
      </Button>
    </>
  );
  return (
    <Dialog title={`Set ${target.name}`} width={380} buttons={buttons} onSubmit={() => close(wire)}>
      <p className="muted">On {ends.from}, it is given this value.</p>
      <WireFields
        wire={wire}
        field={target.field}
        optionalValue={mayPassOn ? { first } : undefined}
        onChange={setWire}
      />
    </Dialog>
  );
}

/** Asks for the value that an event's wire sends, and for its duration. Undefined if the user cancels. */
export function askForValue(
  ends: ConnectionData,
  target: ValueTarget,
  mayPassOn: boolean,
): Promise<ConnectionData | undefined> {
  return showDialog<ConnectionData>((close) => <ValueDialog {...{ ends, target, mayPassOn, close }} />);
}
