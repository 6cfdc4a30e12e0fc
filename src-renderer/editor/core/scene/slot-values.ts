import { entryOf } from '../../../../shared/base/json';
import { field, type Field, type FieldType } from '../../../../shared/document/fields';
import { splitPort } from '../../../../shared/document/scene';
import type { ValueType } from '../../../../shared/document/values';
import type { Port } from '../../../../shared/stage/graph/wire';
import type { Editor } from '../editor';
import { supportFor } from '../feature';
import { boxField, planeField } from './compound-fields';

/** For a slot that has no field of its own name. A transfer function cannot be typed. */
const fieldsByType: Partial<Record<ValueType, Field>> = {
  number: field.number(0),
  boolean: field.boolean(true),
  text: field.text(''),
  vector: field.vector([0, 0, 0]),
  rotation: field.rotation(),
  points: field.points([
    [0, 0, 0],
    [1, 0, 0],
  ]),
  plane: planeField,
  box: boxField,
  any: field.value(0),
};

const valueTypesByField: Partial<Record<FieldType, ValueType>> = {
  number: 'number',
  boolean: 'boolean',
  text: 'text',
  choice: 'text',
  color: 'text',
  skin: 'text',
  vector: 'vector',
  rotation: 'rotation',
  points: 'points',
};

/** The type of wire that can carry a field's values, if there is one. */
export function valueTypeOf({ type, options }: Field): ValueType | undefined {
  return type === 'vector' && options?.length === 2 ? undefined : valueTypesByField[type];
}

/** The slot at `id.slot`. For a component, it is the slot of the piece that the name stands for. */
export function slotAt({ stage }: Pick<Editor, 'stage'>, port: string): Port | undefined {
  const [id, name] = splitPort(port);
  return stage.find(id)?.ports.find('slots', name);
}

/** The field whose editor suits a slot's values, if they can be typed at all. */
export function fieldForSlot(editor: Editor, { item, name }: Port): Field | undefined {
  const { type } = item.slots[name];
  const namesake = entryOf(item.kind.fields, name);
  const suited = namesake && valueTypeOf(namesake) === type ? namesake : fieldsByType[type];
  const found = supportFor(editor, item.kind).slotField?.(editor, item, name) ?? suited;
  // A slot always takes a value, even if its field may be left out.
  return (
    found && {
      ...found,
      help: item.slots[name].help,
      default: found.default ?? (found.type === 'color' ? '#ffffff' : 0),
    }
  );
}

/** What a slot holds now, if that is known. */
export const presentValueOf = (slot: Port): unknown => slot.item.stage.transitions.valueOf(slot);
