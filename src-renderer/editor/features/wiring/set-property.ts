import { entryOf, inWords } from '../../../../shared/base/json';
import type { Field } from '../../../../shared/document/fields';
import { fits } from '../../../../shared/document/values';
import { setProperty } from '../../../../shared/kinds/actions/set-property';
import type { Item } from '../../../../shared/stage/item';
import { Widget } from '../../../../shared/stage/widget';
import type { Choice } from '../../core/command';
import type { Editor } from '../../core/editor';
import type { KindSupport } from '../../core/feature';
import { freshId } from '../../core/scene/arrange';
import { fieldForSlot, valueTypeOf } from '../../core/scene/slot-values';
import { isEvent, signalAt, typeCarriedBy } from './fit';
import { askForValue } from './value-dialog';
import { addWiredAction } from './wires';

/** The field or slot that a Set Property action writes to decides what it takes. */
function targetField(editor: Editor, action: Item): Field | undefined {
  const target = action.find(action.props.target as string | undefined);
  const property = action.props.property as string;
  const slot = target?.ports.find('slots', property);
  return slot ? fieldForSlot(editor, slot) : target && entryOf(target.kind.fields, property);
}

export const setPropertySupport: KindSupport = { kind: setProperty, slotField: targetField };

/** Set Property is offered on its target instead of among the new actions, where it would have none. */
export const needsTarget = ({ kind }: Item): boolean => kind === setProperty;

/** The fields of a widget that have no slot and that a signal fits. Choosing one adds a Set Property action for it. */
export function fieldOffers(editor: Editor, widget: Item, from: string): Choice[] {
  const signal = signalAt(editor, from);
  if (!signal || !Widget.is(widget)) return [];
  const carried = typeCarriedBy(signal);
  return Object.entries(widget.kind.fields).flatMap(([property, field]): Choice[] => {
    const type = valueTypeOf(field);
    const isDirect = type !== undefined && fits(carried, type);
    const needsValue = isEvent(signal) && (!isDirect || carried === 'any');
    if (!type || property in widget.slots || !(isDirect || needsValue)) return [];
    const run = async (): Promise<void> => {
      const id = freshId(editor, setProperty.type);
      const plain = { from, to: `${id}.value` };
      const target = { name: `${widget.id}.${property}`, field, present: widget.props[property] };
      const wire = needsValue ? await askForValue(plain, target, isDirect) : plain;
      if (wire) addWiredAction(editor, { id, type: setProperty.type, target: widget.id, property }, wire);
    };
    return [{ label: `${field.label ?? inWords(property)}${needsValue ? '…' : ''}`, help: field.help, run }];
  });
}
