import { inWords, mapValues } from '../base/json';
import { defaultsOf, type Field, type Fields, type PropsOf } from '../document/fields';
import type { ItemData, ItemList } from '../document/scene';
import type { Values, ValueType } from '../document/values';
import { Item } from './item';
import type { Scope } from './scope';

/** A field as a kind defines it. */
export interface KindField extends Field {
  /** For text: the values that the inspector offers, where they depend on the item. */
  optionsFor?(item: Item): readonly string[];
}

export type KindFields = Readonly<Record<string, KindField>>;

interface Port<Type extends ValueType> {
  readonly type: Type;
  readonly help?: string;
  /** For a component: the `id.name` inside it that this port stands for. */
  readonly inner?: string;
}

export type SignalSpec<Owner = Item> = {
  [Type in ValueType]: Port<Type> & {
    /** With this, the signal carries a state and is emitted whenever that changes. Without, it is an event. */
    read?(item: Owner): Values[Type] | undefined;
  };
}[ValueType];

export type SlotSpec<Owner = Item> = {
  [Type in ValueType]: Port<Type> & {
    /** True if it stores nothing, and so must be given its wire's value whenever a scene is opened. */
    readonly live?: boolean;
    receive(item: Owner, value: Values[Type]): void;
  };
}[ValueType];

export type InputTypes = Readonly<Record<string, ValueType>>;
export type InputsOf<Types extends InputTypes> = { readonly [Name in keyof Types]?: Values[Types[Name]] };

/** What the definition of any kind may say. */
export interface KindSpec<Owner, Own extends Fields, Inputs extends InputTypes> {
  readonly type: string;
  /** By default, the type in words. */
  readonly label?: string;
  readonly description: string;
  readonly fields?: Own;
  readonly signals?: Readonly<Record<string, SignalSpec<Owner>>>;
  readonly slots?: Readonly<Record<string, SlotSpec<Owner>>>;
  /** Slots that only hold what their wire last carried, in `item.inputs`. */
  readonly inputs?: Inputs;
  /** The types of other items whose changes are changes of this one too. */
  readonly watches?: readonly string[];
}

/** The one definition from which the palette, inspector, ports, validation and schema are derived. */
export interface Kind<Made extends Item = Item> {
  readonly list: ItemList;
  readonly type: string;
  readonly label: string;
  readonly description: string;
  readonly fields: KindFields;
  readonly defaults: object;
  readonly signals: Readonly<Record<string, SignalSpec>>;
  readonly slots: Readonly<Record<string, SlotSpec>>;
  readonly watches?: readonly string[];
  create(scope: Scope, data: ItemData): Made;
}

/** Completes a definition with what all kinds of its list have in common. */
export function completeKind(
  list: ItemList,
  spec: KindSpec<never, Fields, InputTypes>,
  common: Pick<KindSpec<never, Fields, InputTypes>, 'fields' | 'signals' | 'slots'> = {},
): Omit<Kind, 'create'> {
  const fields = { ...common.fields, ...spec.fields };
  const inputs = mapValues(spec.inputs ?? {}, (type, name) => ({
    type,
    live: true,
    receive: (item: Item, value: unknown) => item.setInput(name, value),
  }));
  return {
    ...spec,
    list,
    label: spec.label ?? inWords(spec.type),
    fields,
    defaults: defaultsOf(fields),
    signals: { ...spec.signals, ...common.signals, ...spec.signals },
    slots: { ...inputs, ...spec.slots, ...common.slots, ...spec.slots },
  };
}

/** A kind whose items have no place of their own. */
export function defineItem<Own extends KindFields = KindFields, const Inputs extends InputTypes = InputTypes>(
  list: ItemList,
  spec: KindSpec<Item<PropsOf<Own>, InputsOf<Inputs>>, Own, Inputs>,
): Kind<Item<PropsOf<Own>, InputsOf<Inputs>>> {
  const kind: Kind<Item<PropsOf<Own>, InputsOf<Inputs>>> = {
    ...completeKind(list, spec),
    create: (scope, data) => new Item(kind, scope, data),
  };
  return kind;
}

/** A slot that stores its value in the field of this name. */
export function stores(name: string, type: ValueType): SlotSpec {
  return { type, receive: (item: Item, value: unknown) => item.set({ [name]: value }) };
}
