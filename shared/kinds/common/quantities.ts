import { MathUtils } from 'three';
import { tidy } from '../../base/json';
import type { Values, ValueType } from '../../document/values';
import { type SignalSpec, type SlotSpec, stores } from '../../stage/kind';
import type { Widget } from '../../stage/widget';

/** Something about a widget that can be read and set. `radius` gives the slot `radius` and the signal `radiusChanged`. */
export interface Quantity<Made, Type extends ValueType> {
  readonly type: Type;
  readonly help: string;
  /** The field that holds it in the widget's own space. `end` then gets the slot `localEnd` as well. */
  readonly localField?: string;
  read(widget: Made): Values[Type] | undefined;
  receive(widget: Made, value: Values[Type]): void;
}

type Quantities<Made> = Readonly<Record<string, { [Type in ValueType]: Quantity<Made, Type> }[ValueType]>>;

export interface Ports<Made> {
  readonly signals: Readonly<Record<string, SignalSpec<Made>>>;
  readonly slots: Readonly<Record<string, SlotSpec<Made>>>;
}

/**
 * A signal and a slot for each quantity. Those in `added` came to a kind after its first release. So that older
 * scenes behave as before, a replay prints them only where they are wired, and Set Property still writes to a
 * field of the same name.
 */
export function portsFor<Made>(quantities: Quantities<Made>, added: Quantities<Made> = {}): Ports<Made> {
  const signals: Record<string, SignalSpec<Made>> = {};
  const slots: Record<string, SlotSpec<Made>> = {};
  for (const [name, quantity] of Object.entries({ ...quantities, ...added })) {
    const { type, help, localField } = quantity;
    const isAdded = name in added;
    const read = (widget: Made): unknown => quantity.read(widget);
    signals[`${name}Changed`] = { type, help, read, quiet: isAdded } as SignalSpec<Made>;
    slots[name] = { ...quantity, yieldsToField: isAdded };
    if (localField)
      slots[`local${name.charAt(0).toUpperCase()}${name.slice(1)}`] = {
        ...stores(localField, type, `Sets \`${name}\` in the widget's own space.`),
        signal: `${name}Changed`,
      } as SlotSpec<Made>;
  }
  return { signals, slots };
}

/** True for a slot such as `localEnd`, whose values go along with the widget or its parent. */
export const isLocalSlot = (name: string): boolean => /^local[A-Z]/.test(name);

/** A number that is stored as it is. A slot keeps it within the field's limits. */
export function storedNumber(name: string, help: string): Quantity<Widget, 'number'> {
  return {
    type: 'number',
    help,
    read: ({ props }) => props[name] as number,
    receive(widget, value) {
      const { min = -Infinity, max = Infinity, integer } = widget.kind.fields[name];
      widget.set({ [name]: MathUtils.clamp(integer ? Math.round(value) : value, min, max) });
    },
  };
}

/** What a slot makes of a length of zero or less, which a slider or a spring may well send. */
export const minLength = 1e-6;

/** The slot for a field `radius` that says how thick a widget is drawn. Like the field, it is in the widget's own space. */
export const radiusSlot: SlotSpec<Widget> = {
  type: 'number',
  help: "Sets the radius that it is drawn with, in the widget's own space.",
  yieldsToField: true,
  read: ({ props }) => props.radius as number,
  receive: (widget, radius) => widget.set({ radius: Math.max(radius, minLength) }),
};

/** A length that is stored in the widget's own space, along the axis that `axisOf` gives. Its ports are in world units. */
export function storedLength(
  name: string,
  help: string,
  axisOf: (widget: Widget) => number = () => 0,
): Quantity<Widget, 'number'> {
  const scaleOf = (widget: Widget): number => Math.abs(widget.scale.getComponent(axisOf(widget)));
  return {
    type: 'number',
    help,
    read: (widget) => tidy((widget.props[name] as number) * scaleOf(widget)),
    receive: (widget, length) => widget.set({ [name]: tidy(Math.max(length, minLength) / scaleOf(widget)) }),
  };
}
