import { entryOf, inWords, mapValues } from '../base/json';
import { defaultsOf, type Field, type Fields, type PropsOf } from '../document/fields';
import type { ItemData, ItemList } from '../document/scene';
import type { Values, ValueType } from '../document/values';
import { Item } from './item';
import type { AnyProps } from './item-state';
import type { Scope } from './scope';

/** A field as a kind defines it. */
export interface KindField extends Field {
  /** For text: the values that the inspector offers, where they depend on the item. */
  optionsFor?(item: Item): readonly string[];
  /** @internal False while the inspector should leave it out, because it has no effect or is set elsewhere. */
  isShownFor?(item: Item): boolean;
}

export type KindFields = Readonly<Record<string, KindField>>;

interface Port<Type extends ValueType> {
  /** The type of value that it carries or takes. */
  readonly type: Type;
  /** A sentence about it, for the reference and for tooltips. */
  readonly help?: string;
  /** For a component: the `id.name` inside it that this port stands for. */
  readonly inner?: string;
}

export type SignalSpec<Owner = Item> = {
  [Type in ValueType]: Port<Type> & {
    /** With this, the signal carries a state and is emitted whenever that changes. Without, it is an event. */
    read?(item: Owner): Values[Type] | undefined;
    /** @internal True if the slots that it is wired to show its value from the start, and not only once it changes. */
    readonly appliesAtStart?: boolean;
    /** @internal True if a replay prints it only where it is wired. */
    readonly quiet?: boolean;
  };
}[ValueType];

export type SlotSpec<Owner = Item> = {
  [Type in ValueType]: Port<Type> & {
    /** True if it stores nothing, and so must be given its wire's value whenever a scene is opened. */
    readonly live?: boolean;
    /** @internal True if it starts something, so that the moment at which a value arrives matters. */
    readonly isTimingSensitive?: boolean;
    /** @internal True if it is newer than the field of the same name, which Set Property goes on writing to. */
    readonly yieldsToField?: boolean;
    /** @internal True if it stores nothing itself, so that an undo of its wire's source must reach it. */
    readonly followsUndo?: boolean;
    /** The signal in which its value shows. By default that is the one of its name with `Changed` after it. */
    readonly signal?: string;
    /** @internal What is wrong with a value of the right type that a scene holds for it. `data` is unchecked. */
    problemWith?(value: Values[Type], data: ItemData): string | undefined;
    /** Acts on a value. */
    receive(item: Owner, value: Values[Type]): void;
    /**
     * Its present value, from which a transition starts. By default that is the value of its `signal`, or else the
     * last value that it was given, or else the field of the same name.
     */
    read?(item: Owner): Values[Type] | undefined;
  };
}[ValueType];

export type InputTypes = Readonly<Record<string, ValueType>>;
export type InputsOf<Types extends InputTypes> = { readonly [Name in keyof Types]?: Values[Types[Name]] };

/** A name by which an application gives a scene values, or hears them. The action's slot for them is `value`. */
export interface ScenePort {
  readonly direction: 'input' | 'output';
  readonly name: string;
}

/** How an item takes part in the signal graph, beyond its wires and its parent. */
export interface GraphHooks<Owner> {
  /**
   * The other items that its signals or looks are worked out from. It counts as changed whenever one of them
   * does. Give undefined, not an empty list, while its own fields rule out that it has any.
   */
  sources?(item: Owner): readonly (Item | undefined)[] | undefined;
  /** The other items that it writes to, so that those are evaluated after it. */
  drives?(item: Owner): readonly (Item | undefined)[];
  /** Runs after it has changed and has its new inputs, and before its signals are read. */
  settle?(item: Owner): void;
  /** @internal False while an item's fields leave `settle` nothing to do, which lets a pass skip it. */
  needsSettling?(item: Owner): boolean;
  /** Runs when the scene begins to run. What it changes is shown and never saved. */
  start?(item: Owner): void;
}

/** What a kind tells an editor about itself. */
export interface EditingTraits {
  /** @internal True if it exists only to hold other items, as a group, a panel or a page does. */
  readonly isContainer?: boolean;
  /** @internal The fields that a newly placed item is given. Unlike a default, this leaves stored scenes as they are. */
  readonly placedWith?: Readonly<Record<string, unknown>>;
}

/** What the definition of any kind may say. */
export interface KindSpec<Owner, Own extends Fields, Inputs extends InputTypes>
  extends GraphHooks<Owner>, EditingTraits {
  /** The name that scenes store in an item's `type`. */
  readonly type: string;
  /** Its name in the editor. By default, the type in words. */
  readonly label?: string;
  /** A sentence on what it is for. */
  readonly description: string;
  /** What its items store, made with `field`. */
  readonly fields?: Own;
  /** What its items emit, by name. */
  readonly signals?: Readonly<Record<string, SignalSpec<Owner>>>;
  /** What its items take, by name. */
  readonly slots?: Readonly<Record<string, SlotSpec<Owner>>>;
  /** Slots that only hold what their wire last carried, in `item.inputs`. */
  readonly inputs?: Inputs;
  /** A sentence about each of the `inputs`. */
  readonly inputHelp?: { readonly [Name in keyof Inputs]?: string };
  /** @internal True for an action that changes how volumes and models are drawn. */
  readonly changesDisplays?: boolean;
  /** @internal More slots, which follow from an item's fields. */
  slotsFor?(props: AnyProps): Readonly<Record<string, SlotSpec>>;
  /** @internal True if it moves the camera over time, so that the user's own camera drag must stop it. */
  readonly movesCamera?: boolean;
  /** @internal For an action that is a named input or output of the scene: which, and under what name. */
  interfaceOf?(item: Owner): ScenePort;
  /** Makes all items of these types its sources. `sources` can name just the items that matter. */
  readonly watches?: readonly string[];
}

/**
 * The one definition of a sort of item. The palette, the inspector, ports, validation and the schema all follow
 * from it. `defineWidget` and `defineAction` make one.
 */
export interface Kind<Made extends Item = Item> extends GraphHooks<Item>, EditingTraits {
  /** The list of a scene that holds its items. */
  readonly list: ItemList;
  /** The name that scenes store in an item's `type`. */
  readonly type: string;
  /** Its name in the editor. */
  readonly label: string;
  /** A sentence on what it is for. */
  readonly description: string;
  /** What its items store, by name. */
  readonly fields: KindFields;
  /** The default value of each field. */
  readonly defaults: object;
  /** What its items emit, by name. */
  readonly signals: Readonly<Record<string, SignalSpec>>;
  /** What its items take, by name. */
  readonly slots: Readonly<Record<string, SlotSpec>>;
  /** The types whose items are all among its sources. */
  readonly watches?: readonly string[];
  /** @internal More slots, which follow from an item's fields. `item.slots` has all of them. */
  slotsFor?(props: AnyProps): Readonly<Record<string, SlotSpec>>;
  /** @internal */
  interfaceOf?(item: Item): ScenePort;
  /** @internal The names of the fields that can hold the ids of other items. */
  readonly linkFields: readonly string[];
  /** Makes a live item. The stage calls it. */
  create(scope: Scope, data: ItemData): Made;
}

/** Completes a definition with what all kinds of its list have in common. */
export function completeKind(
  list: ItemList,
  spec: KindSpec<never, Fields, InputTypes>,
  common: Pick<KindSpec<never, Fields, InputTypes>, 'fields' | 'signals' | 'slots'> = {},
): Omit<Kind, 'create'> {
  const fields = { ...common.fields, ...spec.fields };
  const inputs = mapValues(spec.inputs ?? {}, (type, name) => inputSlot(name, type, spec.inputHelp?.[name]));
  const { watches } = spec;
  return {
    ...(watches && { sources: (item: Item) => itemsOfTypes(item, watches) }),
    ...spec,
    list,
    linkFields: Object.keys(fields).filter((name) => 'renamed' in fields[name]),
    label: spec.label ?? inWords(spec.type),
    fields,
    defaults: defaultsOf(fields),
    signals: { ...spec.signals, ...common.signals, ...spec.signals },
    slots: { ...inputs, ...spec.slots, ...common.slots, ...spec.slots },
  };
}

function itemsOfTypes({ stage }: Item, types: readonly string[]): Item[] {
  return stage.itemsByKind.where(({ type }) => types.includes(type));
}

/** Defines a kind whose items are neither widgets nor controls. */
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
export function stores(name: string, type: ValueType, help?: string): SlotSpec {
  return {
    type,
    help,
    read: (item: Item) => item.props[name],
    receive: (item: Item, value: unknown) => item.set({ [name]: value }),
  } as SlotSpec;
}

/** A slot that only holds what its wire last carried, in `item.inputs`. */
export function inputSlot(name: string, type: ValueType, help?: string): SlotSpec {
  return {
    type,
    help,
    live: true,
    read: (item: Item) => entryOf(item.inputs, name),
    receive: (item: Item, value: unknown) => item.setInput(name, value),
  } as SlotSpec;
}
