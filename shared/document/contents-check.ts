import { entryOf } from '../base/json';
import { type Field, idsMentioned } from './fields';
import { type KindCatalog, type KindOutline, type Measure, slotsOf } from './kind-catalog';
import { limits } from './limits';
import { type Findings, problemsWith, quoted } from './problems';
import {
  type ConnectionData,
  type Contents,
  instanceId,
  type ItemData,
  type ItemList,
  itemLists,
  parentIdOf,
  splitPort,
} from './scene';
import { fits, valueTypes } from './values';

interface StoredBinding {
  readonly behavior: string;
  readonly target?: string;
}

interface Entry {
  readonly data: ItemData;
  readonly kind: KindOutline;
  readonly isKnown: boolean;
  readonly path: string;
}

const nouns: Readonly<Record<ItemList, string>> = {
  widgets: 'widget',
  actions: 'action',
  controls: 'control',
  registry: 'registry entry',
};

/** What a ready-made widget counts as, towards the limit on items. */
const composed: Measure = { items: 20, depth: 0, nesting: 0 };

/** Checks the items and connections of a scene or of one component. */
export class ContentsCheck {
  readonly #entries = new Map<string, Entry>();
  readonly #depths = new Map<Entry, number>();

  constructor(
    private readonly contents: Partial<Contents>,
    private readonly prefix: string,
    private readonly kinds: KindCatalog,
    private readonly findings: Findings,
  ) {}

  run(measureOf?: (type: string) => Measure | undefined): Measure {
    const all = itemLists.flatMap(
      (list) => this.contents[list]?.flatMap((data, at) => this.#enter(list, data, at)) ?? [],
    );
    let items = this.contents.connections?.length ?? 0;
    let depth = 0;
    let nesting = 0;
    for (const entry of all) {
      this.#checkFields(entry);
      const inner = measureOf?.(entry.data.type) ?? ('contents' in entry.kind ? composed : undefined);
      const own = this.#depthOf(entry) + (inner?.depth ?? 0);
      if (own > limits.parentDepth && depth <= limits.parentDepth) {
        this.findings.error(
          `${entry.path}.parent`,
          `nested deeper than the limit of ${limits.parentDepth} parents.`,
        );
      }
      items += 1 + (inner?.items ?? 0);
      depth = Math.max(depth, own);
      nesting = Math.max(nesting, inner?.nesting ?? 0);
    }
    this.contents.connections?.forEach((connection, at) => this.#checkConnection(connection, at));
    return { items, depth: depth + 1, nesting };
  }

  #enter(list: ItemList, data: ItemData, at: number): Entry {
    const path = `${this.prefix}${list}[${at}]`;
    const known = this.kinds.find(list, data.type);
    const entry = {
      data,
      kind: known ?? this.kinds.orUnknown(list, data.type),
      isKnown: known !== undefined,
      path,
    };
    if (!known) {
      const hint = this.findings.hint(data.type, () => this.kinds.of(list).map(({ type }) => type));
      this.findings.warn(
        `${path}.type`,
        `unknown kind of ${nouns[list]} ${quoted(data.type)}; it is kept as it is.${hint}`,
      );
    }
    const first = this.#entries.get(data.id);
    if (first)
      this.findings.error(`${path}.id`, `the id ${quoted(data.id)} is already used by ${first.path}.`);
    else this.#entries.set(data.id, entry);
    return entry;
  }

  #checkFields(entry: Entry): void {
    const { data, kind, isKnown, path } = entry;
    for (const [name, value] of Object.entries(data)) {
      if (name === 'id' || name === 'type' || value === undefined) continue;
      const field = entryOf(kind.fields, name);
      if (!field) {
        const hint = isKnown && this.findings.hint(name, () => Object.keys(kind.fields));
        if (hint !== false)
          this.findings.warn(`${path}.${name}`, `unknown field; it is kept as it is.${hint}`);
        continue;
      }
      const problems = problemsWith(field.schema, value, `${path}.${name}`);
      for (const problem of problems) this.findings.all.push(problem);
      if (problems.length > 0) continue;
      this.#checkMentions(field, value, `${path}.${name}`, name === 'parent');
      if (field.type === 'bindings' && isKnown) this.#checkBehaviors(entry, value as StoredBinding[]);
      for (const each of field.slotValues?.(value) ?? [])
        this.#checkSlotValue(each.slot, each.value, `${path}.${name}${each.path}`);
    }
  }

  #checkMentions(field: Field, value: unknown, path: string, isVital: boolean): void {
    const { list = 'widgets', types } = field.refersTo ?? {};
    for (const id of idsMentioned(field, value)) {
      const kind = this.#entries.get(id)?.kind;
      if (!kind && id === instanceId && this.prefix !== '' && !isVital) continue;
      if (
        kind &&
        (kind.list === list || field.type === 'data' || 'slotValues' in field) &&
        (!types || types.includes(kind.type))
      )
        continue;
      const hint = kind ? '' : this.findings.hint(id, () => this.#entries.keys());
      this.findings[isVital ? 'error' : 'warn'](
        path,
        `no ${types?.join(' or ') ?? nouns[list]} ${quoted(id)}.${hint}`,
      );
    }
  }

  /** A behaviour is one of the widget that the binding acts on. */
  #checkBehaviors({ kind: ownKind, path }: Entry, bindings: readonly StoredBinding[]): void {
    bindings.forEach(({ behavior, target }, at) => {
      const other = target === undefined ? undefined : this.#entries.get(target);
      if (target !== undefined && !other?.isKnown) return;
      const kind = other?.kind ?? ownKind;
      const names = Object.keys(('behaviors' in kind && kind.behaviors) || {});
      if (names.includes(behavior)) return;
      const hint = this.findings.hint(behavior, () => names);
      this.findings.error(
        `${path}.bindings[${at}].behavior`,
        `a ${kind.type} has no behaviour ${quoted(behavior)}.${hint}`,
      );
    });
  }

  /** Walks up without recursion, and over each item only once. */
  #depthOf(entry: Entry): number {
    // Most items have no parent, or come after it.
    const parent = this.#entries.get(parentIdOf(entry.data) ?? '');
    const parentDepth = parent ? this.#depths.get(parent) : -1;
    if (parentDepth !== undefined && !this.#depths.has(entry)) {
      this.#depths.set(entry, parentDepth + 1);
      return parentDepth + 1;
    }
    const line = new Set<Entry>();
    let above: Entry | undefined = entry;
    while (above && !this.#depths.has(above) && !line.has(above)) {
      line.add(above);
      above = this.#entries.get(parentIdOf(above.data) ?? '');
    }
    const below = [...line];
    if (above && line.has(above)) {
      const loop = [...below.slice(below.indexOf(above)), above].map(({ data }) => data.id);
      const shown = loop.length > 8 ? [...loop.slice(0, 6), '…', loop[0]] : loop;
      this.findings.error(`${above.path}.parent`, `the parents form a loop: ${shown.join(' → ')}.`);
    }
    let depth = (above && this.#depths.get(above)) ?? -1;
    for (const each of below.reverse()) this.#depths.set(each, ++depth);
    return depth;
  }

  /** A slot that has gone is only a warning, as an edit of another item can take it away. */
  #checkSlotValue(port: string, value: unknown, path: string): void {
    const [id, name] = splitPort(port);
    const entry = this.#entries.get(id);
    if (!entry?.isKnown) return;
    const slots = slotsOf(entry.kind, entry.data);
    const type = entryOf(slots, name)?.type;
    if (!type) {
      const hint = this.findings.hint(name, () => Object.keys(slots));
      this.findings.warn(path, `the ${entry.kind.type} ${quoted(id)} has no slot ${quoted(name)}.${hint}`);
    } else if (!valueTypes[type].holds(value))
      this.findings.error(path, `${port} takes ${valueTypes[type].words}, not ${quoted(value)}.`);
    else {
      const problem = slots[name].problemWith?.(value as never, entry.data);
      if (problem) this.findings.warn(path, problem);
    }
  }

  #checkConnection({ from, to, value }: ConnectionData, at: number): void {
    const path = `${this.prefix}connections[${at}]`;
    const signal = this.#instancePortAt(from, 'signals') ?? this.portAt(from, 'signals', `${path}.from`);
    const slot = this.#instancePortAt(to, 'slots') ?? this.portAt(to, 'slots', `${path}.to`);
    if (slot && value !== undefined) this.#checkSlotValue(to, value, `${path}.value`);
    if (!signal || !slot || value !== undefined || fits(signal.type, slot.type)) return;
    const carried = valueTypes[signal.type].words;
    const taken = valueTypes[slot.type].words;
    this.findings.error(path, `${from} carries ${carried}, but ${to} takes ${taken}.`);
  }

  /** A wire in a component can start or end at its own instance, at the ports that every widget has. */
  #instancePortAt(port: string, table: 'signals' | 'slots'): KindOutline['slots'][string] | undefined {
    const [id, name] = splitPort(port);
    const isInstance = id === instanceId && this.prefix !== '' && !this.#entries.has(id);
    return isInstance ? entryOf(this.kinds.orUnknown('widgets', instanceId)[table], name) : undefined;
  }

  /** The field, signal or slot of this `id.name`. If there is none, that is reported at `path`. */
  portAt<Table extends 'fields' | 'signals' | 'slots'>(
    port: string,
    table: Table,
    path: string,
  ): KindOutline[Table][string] | undefined {
    const [id, name] = splitPort(port);
    const entry = this.#entries.get(id);
    const ports = entry && table === 'slots' ? slotsOf(entry.kind, entry.data) : (entry?.kind[table] ?? {});
    const spec = entryOf<unknown>(ports, name) as KindOutline[Table][string] | undefined;
    const what = table.slice(0, -1);
    if (name === '') this.findings.error(path, `expected an id, a dot and a ${what}, found ${quoted(port)}.`);
    else if (!entry) {
      this.findings.error(
        path,
        `no widget, action or control ${quoted(id)}.${this.findings.hint(id, () => this.#entries.keys())}`,
      );
    } else if (!spec && entry.isKnown) {
      const hint = this.findings.hint(name, () => Object.keys(ports));
      // A formula's inputs come and go as it is edited, and the wires to them wait.
      this.findings[table === 'slots' && entry.kind.slotsFor ? 'warn' : 'error'](
        path,
        `the ${entry.kind.type} ${quoted(id)} has no ${what} ${quoted(name)}.${hint}`,
      );
    }
    return spec;
  }
}
