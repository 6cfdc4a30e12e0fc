import { didYouMean } from '../base/did-you-mean';
import { InputError } from '../base/input-error';
import { type ItemData, itemLists, parentIdOf, splitPort } from '../document/scene';
import { withoutItems } from '../document/edits';
import { changed, entryOf, ownCopy, sameJson } from '../base/json';
import { indexOf } from '../document/patches';
import { quoted, requireFit } from '../document/problems';
import { Lifetime } from '../base/lifetime';
import { Emitter, type Signal } from '../base/signal';
import { valueTypes } from '../document/values';
import type { Kind, SignalSpec, SlotSpec } from './kind';
import type { Scope } from './scope';
import type { Stage } from './stage';
import type { Widget } from './widget';

export type AnyProps = Readonly<Record<string, unknown>>;

/** A state that differs by less has not changed, which lets two-way links settle in spite of rounding. */
export const settled = 1e-10;

interface Outlet {
  readonly emitter: Emitter<[value: unknown]>;
  last?: unknown;
}

const withoutUndefined = (data: ItemData): ItemData =>
  Object.values(data).includes(undefined) ? changed(data, {}) : data;

const noInputs = Object.freeze({});

/** A widget, action or control on the live stage. */
export class Item<Props extends AnyProps = AnyProps, Inputs extends AnyProps = AnyProps> {
  /** Ends when the item leaves the stage, and takes its connections with it. */
  readonly lifetime = new Lifetime();
  #data: ItemData;
  #props: Props | undefined;
  #inputs = noInputs as Inputs;
  #outlets: Map<string, Outlet> | undefined;
  #willChange: Emitter | undefined;
  #didChange: Emitter | undefined;

  constructor(
    readonly kind: Kind,
    /** @internal */
    readonly scope: Scope,
    data: ItemData,
  ) {
    this.#data = data;
  }

  get id(): string {
    return this.#data.id;
  }

  get stage(): Stage {
    return this.scope.stage;
  }

  /** The composed widget that this is a piece of. */
  get owner(): Widget | undefined {
    return this.scope.owner;
  }

  /** As it is stored. */
  get data(): ItemData {
    return this.#data;
  }

  /** Its fields, with the kind's defaults filled in. Places among them are relative, as they are stored. */
  get props(): Props {
    return (this.#props ??= { ...this.kind.defaults, ...withoutUndefined(this.#data) } as AnyProps as Props);
  }

  /** What its wires last carried to the slots that store nothing. */
  get inputs(): Inputs {
    return this.#inputs;
  }

  get willChange(): Signal {
    return (this.#willChange ??= this.#emitter('willChange'));
  }

  /** After any change, also one to a parent. */
  get didChange(): Signal {
    return (this.#didChange ??= this.#emitter('didChange'));
  }

  /** Changes fields. A change to `undefined` brings back the default. */
  set(changes: Partial<Props>): void {
    if (this.lifetime.isOver) throw new Error(`"${this.id}" has been deleted.`);
    const news = Object.entries(changes).filter(([name, value]) =>
      value === undefined ? name in this.#data : !sameJson(value, this.props[name]),
    );
    if (news.length === 0) return;
    for (const [name, value] of news) {
      const { schema } = this.#named(this.kind.fields, 'field', name);
      if (value !== undefined) requireFit(schema, value, `${this.id}.${name}`);
    }
    if (this.owner) {
      this.owner.set(this.owner.kind.absorb?.(this.owner, this.id, Object.fromEntries(news)) ?? {});
      return;
    }
    for (const [name, value] of news) {
      if (name === 'bindings') this.stage.checkBindings(this, value);
      else if (typeof value === 'string') this.#checkReference(name, value);
    }
    const isDefault = (name: string, value: unknown): boolean =>
      sameJson(value, this.kind.fields[name].default);
    const stored = news.map(([name, value]): [string, unknown] => [
      name,
      isDefault(name, value) ? undefined : ownCopy(value),
    ]);
    this.stage.noteEdit(this);
    this.load(changed(this.#data, Object.fromEntries(stored)));
  }

  signal(name: string): Signal<[value: unknown]> {
    const { inner, ...spec } = this.#named(this.kind.signals, 'signal', name);
    if (inner !== undefined) return this.#inside(inner).signal(splitPort(inner)[1]);
    const known = this.#outlets?.get(name);
    if (known) return known.emitter;
    const outlet: Outlet = {
      emitter: this.#emitter(name, 'read' in spec, () => (outlet.last = this.read(name))),
    };
    (this.#outlets ??= new Map()).set(name, outlet);
    return outlet.emitter;
  }

  /** The state that a signal carries; undefined for an event. */
  read(name: string): unknown {
    const spec: SignalSpec = this.#named(this.kind.signals, 'signal', name);
    return spec.inner === undefined
      ? spec.read?.(this)
      : this.#inside(spec.inner).read(splitPort(spec.inner)[1]);
  }

  /** Gives a value to a slot, as a wire would. */
  send(name: string, value?: unknown): void {
    const slot: SlotSpec = this.#named(this.kind.slots, 'slot', name);
    const type = valueTypes[slot.type];
    if (!type.holds(value))
      throw new InputError(`${this.id}.${name} takes ${type.words}, not ${quoted(value)}.`);
    if (slot.inner === undefined) slot.receive(this, value as never);
    else this.#inside(slot.inner).send(splitPort(slot.inner)[1], value);
  }

  /** Emits one of the kind's events. For the kind's own code. */
  emit(name: string, value: unknown = null): void {
    this.#outlets?.get(name)?.emitter.emit(value);
  }

  /** Another item beside this one, which in a component means in the same instance. */
  find(id: string | undefined): Item | undefined {
    return id === undefined ? undefined : this.scope.items.get(id);
  }

  /** Says that something which the item derives its state from has changed. For the kind's own code. */
  refresh(): void {
    this.stage.batch(() => this.invalidate());
  }

  /** Takes it off the stage, with its children and its wires. */
  delete(): void {
    if (this.lifetime.isOver) return;
    if (this.owner)
      throw new InputError(`"${this.id}" is a piece of "${this.owner.id}" and goes only with it.`);
    this.stage.edit((scene) => withoutItems(scene, [this.id], this.stage.kinds));
  }

  toJSON(): ItemData {
    return this.#data;
  }

  /** @internal */
  setInput(name: string, value: unknown): void {
    if (value instanceof Item ? value === this.#inputs[name] : sameJson(value, this.#inputs[name])) return;
    this.#inputs = changed(this.#inputs, { [name]: ownCopy(value) });
    this.refresh();
  }

  /** @internal */
  load(data: ItemData): void {
    this.#willChange?.emit();
    this.stage.batch(() => {
      this.scope.noteParent(this, data);
      this.#data = data;
      this.#props = undefined;
      this.invalidate();
    });
  }

  /** @internal Emits each state that someone listens to and that has changed. */
  announce(): void {
    for (const [name, outlet] of this.#outlets ?? []) {
      const value = outlet.emitter.hasListeners ? this.stage.guarded(() => this.read(name)) : undefined;
      if (value === undefined || sameJson(value, outlet.last, settled)) continue;
      outlet.last = value;
      outlet.emitter.emit(value);
    }
    this.#didChange?.emit();
  }

  /** Lets code that knows a kind reach the item's fields by their types. */
  is<Made extends Item>(kind: Kind<Made>): this is Made {
    return this.kind === kind;
  }

  /** @internal The items that it is composed of. */
  get pieces(): Scope | undefined {
    return undefined;
  }

  /** @internal Drops all that was derived from its state. */
  invalidate(): void {
    this.stage.changes.note(this);
  }

  #checkReference(name: string, id: string): void {
    const [{ refersTo }, other] = [this.kind.fields[name], this.find(id)];
    if (!refersTo) return;
    if (other?.kind.list !== refersTo.list || refersTo.types?.includes(other.kind.type) === false)
      throw new InputError(`${this.id}.${name}: there is no "${id}" that fits.`);
    if (name !== 'parent') return;
    for (let next: Item | undefined = other; next; next = this.find(parentIdOf(next.data)))
      if (next === this) throw new InputError(`"${this.id}" cannot be put inside itself.`);
  }

  #inside(port: string): Item {
    const item = this.pieces?.items.get(splitPort(port)[0]);
    if (!item) throw new InputError(`"${this.id}" holds no "${port}".`);
    return item;
  }

  #named<Entry>(table: Readonly<Record<string, Entry>>, what: string, name: string): Entry {
    const entry = entryOf(table, name);
    if (entry) return entry;
    throw new InputError(`"${this.id}" has no ${what} "${name}".${didYouMean(name, Object.keys(table))}`);
  }

  #emitter<Values extends unknown[]>(
    name: string,
    latestOnly = false,
    onFirstListener?: () => void,
  ): Emitter<Values> {
    const { lifetime, stage } = this;
    return new Emitter({
      name: `${this.id}.${name}`,
      lifetime,
      report: stage.report,
      latestOnly,
      onFirstListener,
    });
  }
}

/** The order in which opening the scene makes items, whatever edits have made of it since. A piece counts as its owner. */
export function inDocumentOrder(a: Item, b: Item): number {
  if (a.owner ?? b.owner) return inDocumentOrder(a.owner ?? a, b.owner ?? b);
  const { list } = a.kind;
  const items = a.stage.scene[list];
  return (
    itemLists.indexOf(list) - itemLists.indexOf(b.kind.list) || indexOf(items, a.id) - indexOf(items, b.id)
  );
}
