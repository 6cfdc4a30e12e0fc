import { didYouMean } from '../base/did-you-mean';
import { InputError } from '../base/input-error';
import { changed, entryOf, ownCopy, sameJson } from '../base/json';
import { Lifetime } from '../base/lifetime';
import { Emitter, type Signal } from '../base/signal';
import { withoutItems } from '../document/edits';
import { idsMentioned } from '../document/fields';
import { slotsOf } from '../document/kind-catalog';
import { indexOf } from '../document/patches';
import { quoted, requireFit } from '../document/problems';
import { type ItemData, itemLists } from '../document/scene';
import { valueTypes } from '../document/values';
import { GraphNode } from './graph/graph-node';
import { ItemPorts } from './item-ports';
import { type AnyProps, type ItemState, noValues } from './item-state';
import type { Kind } from './kind';
import { checkLinks } from './link-checks';
import type { Scope } from './scope';
import type { Stage } from './stage';
import type { Widget } from './widget';

type Entries = readonly (readonly [name: string, value: unknown])[];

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
    const stored = Object.values(data).includes(undefined) ? changed(data, {}) : data;
    return (this.#props = { ...this.kind.defaults, ...stored, ...played } as AnyProps as Props);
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
    const news = Object.entries(changes).filter(([name, value]) => this.#isNews(name, value));
    if (news.length === 0) return;
    for (const [name, value] of news) this.#checkField(name, value);
    const { owner, stage } = this;
    // A ready-made widget works its pieces out from its own fields, so play must change those.
    const isPlayed = (name: string): boolean =>
      (!owner || owner.kind.playsPiecesApart === true) && stage.play.plays(this, name);
    const stored = news.filter(([name]) => !isPlayed(name));
    if (!owner) checkLinks(this, news);
    stage.batch(() => {
      this.#write(
        owner ? [] : stored,
        news.map(([name, value]) => [name, this.#playedValue(name, value, isPlayed(name))]),
      );
      if (owner && stored.length > 0)
        owner.set(owner.kind.absorb?.(owner, this.id, Object.fromEntries(stored)) ?? {});
    });
  }

  /** The signal of this name, to connect to. */
  signal(name: string): Signal<[value: unknown]> {
    const port = this.ports.require('signals', name);
    return port.item.ports.signal(port.name);
  }

  /** The state that a signal carries now; undefined for an event. */
  read(name: string): unknown {
    const port = this.ports.require('signals', name);
    return port.item.kind.signals[port.name].read?.(port.item);
  }

  /** Gives a value to a slot, as a wire would. */
  send(name: string, value?: unknown): void {
    const port = this.ports.require('slots', name);
    const slot = port.item.slots[port.name];
    const type = valueTypes[slot.type];
    if (!type.holds(value))
      throw new InputError(`${this.id}.${name} takes ${type.words}, not ${quoted(value)}.`);
    this.stage.batch(() => {
      this.stage.transitions.noteSent(port, value);
      slot.receive(port.item, value as never);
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

  /** @internal */
  remember(values: AnyProps): void {
    const memory = changed(this.memory, values);
    if (!sameJson(memory, this.memory)) this.changeState({ memory });
  }

  /** @internal */
  setInput(name: string, value: unknown): void {
    const { inputs } = this.#state;
    if (value instanceof Item ? value === inputs[name] : sameJson(value, entryOf(inputs, name))) return;
    this.changeState({ inputs: changed(inputs, { [name]: ownCopy(value) }) });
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
    const changesFields = data !== this.data || played !== this.#state.played;
    if (changesFields) this.#willChange?.emit();
    const { stage } = this;
    stage.batch(() => {
      const from = this.#state;
      this.scope.noteParent(this, changes.data ?? from.data);
      this.#state = { ...from, ...changes };
      stage.changes.noteState(this, from, this.#state, isFromDocument);
      if (changesFields) this.#noteFields(from, isFromDocument);
      this.invalidate();
    });
  }

  /** @internal Drops all that was derived from its state. It must be called within a batch. */
  invalidate(): void {
    this.stage.changes.pass.markStale(this);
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

  /** What play shows for a field after a change; undefined where the stored value shows. */
  #playedValue(name: string, value: unknown, isPlayed: boolean): unknown {
    const standard = this.kind.fields[name].default;
    return isPlayed && !sameJson(value ?? standard, this.data[name] ?? standard)
      ? ownCopy(value ?? standard)
      : undefined;
  }

  #write(stored: Entries, played: Entries): void {
    const state = this.#state;
    const toStore = stored.map(([name, value]) => {
      const isDefault = sameJson(value, this.kind.fields[name].default);
      return [name, isDefault ? undefined : ownCopy(value)] as const;
    });
    const changesPlay = played.some(
      ([name, value]) => value !== undefined || Object.hasOwn(state.played, name),
    );
    if (toStore.length === 0 && !changesPlay) return;
    for (const [name] of played) {
      if (!stored.some(([other]) => other === name)) this.#replaced?.delete(name);
      else if (Object.hasOwn(state.played, name) && this.stage.changes.cause.origin !== 'keep')
        (this.#replaced ??= new Map()).set(name, { stored: state.data[name], played: state.played[name] });
    }
    this.changeState({
      ...(toStore.length > 0 && { data: changed(state.data, Object.fromEntries(toStore)) }),
      ...(changesPlay && { played: changed(state.played, Object.fromEntries(played)) }),
    });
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
    if (kind.slotsFor) this.#followSlots();
    if (to.data !== from.data && !isFromDocument && !this.owner) stage.document.noteEdit(this);
    if (to.played !== from.played) stage.play.previewChanges?.notePlayed(this, from.played);
    stage.changes.dependencies.noteFields(this);
    const isRelinked = kind.linkFields.some((name) => {
      const [old, next] = [from, to].map(({ data, played }) => played[name] ?? data[name]);
      const field = kind.fields[name];
      return old !== next && !sameJson(idsMentioned(field, old), idsMentioned(field, next));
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
