import { didYouMean } from '../base/did-you-mean';
import { InputError } from '../base/input-error';
import { changed, entryOf, ownCopy, sameJson, withEntry } from '../base/json';
import { Lifetime } from '../base/lifetime';
import { Emitter, type Signal } from '../base/signal';
import { withoutItems } from '../document/edits';
import { idsMentioned } from '../document/fields';
import { slotsOf } from '../document/kind-catalog';
import { indexOf } from '../document/patches';
import { requireFit } from '../document/problems';
import { type ItemData, itemLists } from '../document/scene';
import { GraphNode } from './graph/graph-node';
import { ItemPorts } from './item-ports';
import { type AnyProps, type ItemState, noValues } from './item-state';
import type { Kind } from './kind';
import { checkLink } from './link-checks';
import type { Scope } from './scope';
import type { Stage } from './stage';
import type { Widget } from './widget';

/**
 * A widget, action or control on the live stage.
 *
 * @example
 * const clip = stage.item('clip');
 * clip.set({ flip: true });
 * clip.send('enabled', false);
 */
export class Item<Props extends AnyProps = AnyProps, Inputs extends AnyProps = AnyProps> {
  /** Ends when the item leaves the stage, and takes its connections with it. */
  readonly lifetime = new Lifetime();
  /** @internal */
  readonly node: GraphNode = new GraphNode(this);
  /** @internal */
  readonly ports: ItemPorts = new ItemPorts(this);
  /** @internal False from the moment that it begins to leave. */
  isOnStage = true;
  #state: ItemState;
  #props: Props | undefined;
  /** The props without what is played. They last while something moves. */
  #storedProps: Props | undefined;
  #slots: Kind['slots'] | undefined;
  #willChange: Emitter | undefined;
  /** By field: the played value that an edit replaced, and what was stored then. Undoing the edit shows it again. */
  #replaced: Map<string, { readonly stored: unknown; readonly played: unknown }> | undefined;

  constructor(
    /** The definition that gives it its fields, signals and slots. */
    readonly kind: Kind,
    /** @internal */
    readonly scope: Scope,
    data: ItemData,
  ) {
    this.#state = { data, played: noValues, inputs: noValues, memory: noValues };
  }

  /** Its name, which is unique in the scene or among the pieces of one widget. */
  get id(): string {
    return this.#state.data.id;
  }

  /** The stage that it is on. */
  get stage(): Stage {
    return this.scope.stage;
  }

  /** The composed widget that this is a piece of. */
  get owner(): Widget | undefined {
    return this.scope.owner;
  }

  /** The item as a saved scene holds it. What the clock, a state or an attached object drives is not in it. */
  get data(): ItemData {
    return this.#state.data;
  }

  /** Its fields as they are shown now, with defaults filled in. Places among them are relative to the parent. */
  get props(): Props {
    if (this.#props) return this.#props;
    const { data, played } = this.#state;
    const stored = (this.#storedProps ??= {
      ...this.kind.defaults,
      ...(Object.values(data).includes(undefined) ? changed(data, noValues) : data),
    } as AnyProps as Props);
    return (this.#props = played === noValues ? stored : { ...stored, ...played });
  }

  /** What its wires last carried to the slots that store nothing. */
  get inputs(): Inputs {
    return this.#state.inputs as Inputs;
  }

  /** Its slots by name: those of its kind, and for a formula its inputs. */
  get slots(): Kind['slots'] {
    return (this.#slots ??= slotsOf(this.kind, this.props));
  }

  /** Emitted just before one of its own fields changes. */
  get willChange(): Signal {
    const { id, lifetime, stage } = this;
    return (this.#willChange ??= new Emitter({ name: `${id}.willChange`, lifetime, report: stage.report }));
  }

  /** Emitted after any change that reaches it, such as a move of its parent. */
  get didChange(): Signal {
    return this.ports.didChange;
  }

  /** Changes fields, or throws an `InputError` if a value does not fit. `undefined` brings back the default. */
  set(changes: Partial<Props>): void {
    if (this.lifetime.isOver) throw new Error(`"${this.id}" has been deleted.`);
    const names = Object.keys(changes).filter((name) => this.#isNews(name, changes[name]));
    if (names.length === 0) return;
    for (const name of names) this.#checkField(name, changes[name]);
    if (!this.owner) for (const name of names) checkLink(this, name, changes[name]);
    this.stage.batch(() => this.#write(names, changes));
  }

  /** The signal of this name, to connect to. */
  signal(name: string): Signal<[value: unknown]> {
    const port = this.ports.require('signals', name);
    return port.item.ports.outlet(port.name);
  }

  /** The state that a signal carries now; undefined for an event. */
  read(name: string): unknown {
    const port = this.ports.require('signals', name);
    return port.item.kind.signals[port.name].read?.(port.item);
  }

  /** Gives a value to a slot, as a wire would. */
  send(name: string, value?: unknown): void {
    const port = this.ports.require('slots', name);
    const { ports } = port.item;
    this.stage.batch(() => {
      ports.inlet(port.name).send(value, `${this.id}.${name}`);
      for (const { transition } of ports.inlets) transition?.repeatEarlyStep();
    });
  }

  /** Emits one of the kind's events. It is for the kind's own code. */
  emit(name: string, value: unknown = null): void {
    const { changes } = this.stage;
    if (this.ports.isListenedTo(name)) changes.batch(() => changes.pass.emit(this, name, value));
  }

  /** Another item beside this one. For a piece of a component, that is one of the same instance. */
  find(id: string | undefined): Item | undefined {
    return id === undefined ? undefined : this.scope.find(id);
  }

  /** Says that something outside the stage, which its signals or looks depend on, has changed. */
  refresh(): void {
    this.stage.changes.writes++;
    this.stage.batch(() => this.invalidate());
  }

  /** Takes it off the stage, with its children and its wires. */
  delete(): void {
    if (this.lifetime.isOver) return;
    if (this.owner)
      throw new InputError(`"${this.id}" is a piece of "${this.owner.id}" and goes only with it.`);
    this.stage.edit((scene) => withoutItems(scene, [this.id], this.stage.kinds));
  }

  /** The same as `data`, for `JSON.stringify`. */
  toJSON(): ItemData {
    return this.data;
  }

  /** True if it is of this kind, in which case TypeScript knows the types of its fields. */
  is<Made extends Item>(kind: Kind<Made>): this is Made {
    return this.kind === kind;
  }

  /** @internal */
  get state(): ItemState {
    return this.#state;
  }

  /** @internal What the kind's code remembers while the scene runs. It is never saved, and Escape puts it back. */
  get memory(): AnyProps {
    return this.#state.memory;
  }

  /** @internal The items that it is composed of. */
  get pieces(): Scope | undefined {
    return undefined;
  }

  /** @internal The items that change whenever it does: its pieces, and a widget's children. */
  get contained(): Iterable<Item> {
    return [];
  }

  /** @internal True if no other item's change comes before or follows from its own, so it need not wait for a turn. */
  get standsAlone(): boolean {
    return false;
  }

  /** @internal */
  remember(values: AnyProps): void {
    const memory = changed(this.memory, values);
    if (!sameJson(memory, this.memory)) this.changeState({ memory });
  }

  /** @internal */
  setInput(name: string, value: unknown): void {
    const { inputs } = this.#state;
    if (value instanceof Item ? value === inputs[name] : sameJson(value, entryOf(inputs, name))) return;
    this.changeState({ inputs: withEntry(inputs, name, ownCopy(value)) });
  }

  /** @internal Forgets all that play has done to it. It must be called within a batch. */
  rest(): void {
    const { played, memory } = this.#state;
    this.#replaced = undefined;
    if (played !== noValues || memory !== noValues) this.changeState({ played: noValues, memory: noValues });
    else if (this.node.needsSettling) this.invalidate();
  }

  /** @internal Takes new data from the document or its owner. A field that changes is no longer played. */
  load(data: ItemData): void {
    const { played, data: former } = this.#state;
    const kept = Object.entries(played).filter(([name]) => sameJson(data[name], former[name]));
    for (const [name, replaced] of this.#replaced ?? [])
      if (!sameJson(data[name], former[name]) && sameJson(data[name], replaced.stored))
        kept.push([name, replaced.played]);
    this.changeState({ data, played: kept.length > 0 ? Object.fromEntries(kept) : noValues }, true);
  }

  /** @internal Every change to an item goes through here. */
  changeState(changes: Partial<ItemState>, isFromDocument = false): void {
    const { data = this.data, played = this.#state.played } = changes;
    if (data !== this.data || played !== this.#state.played) this.#willChange?.emit();
    if (this.stage.changes.isInBatch) this.#takeState(changes, isFromDocument);
    else this.stage.batch(() => this.#takeState(changes, isFromDocument));
  }

  /** @internal Drops all that was derived from its state. It must be called within a batch. */
  invalidate(): void {
    this.stage.changes.pass.markStale(this);
  }

  /** @internal Puts other values in place of played ones that decide nothing about links, slots or sources. */
  protected replay(played: AnyProps): void {
    const { changes, play } = this.stage;
    this.#willChange?.emit();
    const from = this.#state;
    this.#state = { data: from.data, played, inputs: from.inputs, memory: from.memory };
    this.#props = undefined;
    changes.noteState(this, from, this.#state, false);
    play.previewChanges?.notePlayed(this, from.played);
  }

  #isNews(name: string, value: unknown): boolean {
    const { data, played } = this.#state;
    // Storing a value that so far is only played is a change too.
    if (Object.hasOwn(played, name) && (value === undefined || !this.stage.play.plays(this, name)))
      return true;
    return value === undefined ? name in data : !sameJson(value, this.props[name]);
  }

  #checkField(name: string, value: unknown): void {
    const { fields } = this.kind;
    const field = entryOf(fields, name);
    if (!field)
      throw new InputError(`"${this.id}" has no field "${name}".${didYouMean(name, Object.keys(fields))}`);
    if (value !== undefined) requireFit(field.schema, value, `${this.id}.${name}`);
  }

  /** Stores or plays new values of fields. What a piece should store goes to its owner. */
  #write(names: readonly string[], values: AnyProps): void {
    const { owner, stage } = this;
    // A ready-made widget works its pieces out from its own fields, so play must change those.
    const canPlay = !owner || owner.kind.playsPiecesApart === true;
    let { data, played } = this.#state;
    let forOwner = noValues;
    for (const name of names) {
      const standard = this.kind.fields[name].default;
      const value = values[name] === undefined ? standard : ownCopy(values[name]);
      const isPlayed = canPlay && stage.play.plays(this, name);
      const wasPlayed = Object.hasOwn(played, name);
      if (isPlayed) this.#replaced?.delete(name);
      else if (owner) forOwner = { ...forOwner, [name]: values[name] };
      else {
        if (wasPlayed && stage.changes.cause.origin !== 'keep')
          (this.#replaced ??= new Map()).set(name, { stored: data[name], played: played[name] });
        data = withEntry(data, name, sameJson(value, standard) ? undefined : value);
      }
      const shown = isPlayed && !sameJson(value, data[name] ?? standard) ? value : undefined;
      if (shown !== undefined || wasPlayed) played = withEntry(played, name, shown);
    }
    if (data !== this.data) this.changeState(played === this.#state.played ? { data } : { data, played });
    else if (played !== this.#state.played) this.changeState({ played });
    if (forOwner !== noValues) owner?.set(owner.kind.absorb?.(owner, this.id, forOwner) ?? {});
  }

  #takeState(changes: Partial<ItemState>, isFromDocument: boolean): void {
    const from = this.#state;
    const { data = from.data, played = from.played, inputs = from.inputs, memory = from.memory } = changes;
    if (data !== from.data) this.scope.noteParent(this, data);
    this.#state = { data, played, inputs, memory };
    this.stage.changes.noteState(this, from, this.#state, isFromDocument);
    if (data !== from.data || played !== from.played) this.#noteFields(from, isFromDocument);
    this.invalidate();
  }

  /** A wire to a slot that has gone stays in the document, and works again if the slot comes back. */
  #followSlots(): void {
    const former = this.#slots;
    this.#slots = undefined;
    if (former && sameJson(Object.keys(this.slots), Object.keys(former))) return;
    this.stage.changes.prepare(() => this.scope.wiring.reconnect());
  }

  #noteFields(from: ItemState, isFromDocument: boolean): void {
    const { stage, kind } = this;
    const to = this.#state;
    this.#props = undefined;
    if (to.data !== from.data) this.#storedProps = undefined;
    if (kind.slotsFor) this.#followSlots();
    if (to.data !== from.data && !isFromDocument && !this.owner) stage.document.noteEdit(this);
    if (to.played !== from.played) stage.play.previewChanges?.notePlayed(this, from.played);
    stage.changes.dependencies.noteFields(this);
    const isRelinked = kind.linkFields.some((name) => {
      const old = from.played[name] ?? from.data[name];
      const next = to.played[name] ?? to.data[name];
      return (
        old !== next && !sameJson(idsMentioned(kind.fields[name], old), idsMentioned(kind.fields[name], next))
      );
    });
    if (isRelinked) stage.changes.dependencies.noteStructure();
  }
}

/** Compares items by their order in the document. A piece counts as its owner. */
export function inDocumentOrder(a: Item, b: Item): number {
  if (a.owner ?? b.owner) return inDocumentOrder(a.owner ?? a, b.owner ?? b);
  const { list } = a.kind;
  const items = a.stage.scene[list];
  return (
    itemLists.indexOf(list) - itemLists.indexOf(b.kind.list) || indexOf(items, a.id) - indexOf(items, b.id)
  );
}
