import { didYouMean } from '../base/did-you-mean';
import { InputError } from '../base/input-error';
import { isRecord, looseCopy, ownCopy, sameJson } from '../base/json';
import { Lifetime } from '../base/lifetime';
import { type ConnectOptions, Emitter, type Signal } from '../base/signal';
import { withConnection, withFields, withItem, withoutConnections } from '../document/edits';
import type { KindCatalog } from '../document/kind-catalog';
import { applyPatches, indexOf, type Patch, patchesBetween } from '../document/patches';
import { quoted } from '../document/problems';
import { checkedScene } from '../document/read-scene';
import {
  type CameraData,
  defaultCamera,
  emptyScene,
  type ItemData,
  type ItemList,
  itemLists,
  parentIdOf,
  type SceneData,
  splitPort,
} from '../document/scene';
import { Changes } from './changes';
import { inDocumentOrder, type Item } from './item';
import { Census } from './items-by-kind';
import type { Kind } from './kind';
import { Scope } from './scope';
import { Widget } from './widget';

/** A run of changes that is kept or taken back as a whole, such as a drag. */
export interface Gesture {
  finish(): void;
  /** Restores exactly what was there when it began. */
  cancel(): void;
}

/** The names in one scene and the types of their values. The types export writes these for a scene. */
export interface SceneTypes {
  readonly widgets: string;
  readonly signals: Readonly<Record<string, unknown>>;
  readonly slots: Readonly<Record<string, unknown>>;
}

/** The live widgets, actions, controls and connections of a scene. */
export class Stage<Types extends SceneTypes = SceneTypes> {
  readonly lifetime = new Lifetime();
  readonly #problem = new Emitter<[error: unknown]>({ name: 'problem', lifetime: this.lifetime });

  /** @internal Passes an error to those who listen to `problem`, or else to the console. */
  readonly report = (error: unknown): void => {
    if (this.#problem.hasListeners) this.#problem.emit(error);
    else console.error(error);
  };

  readonly #changed = this.#emitter<[item: Item]>('changed');
  readonly #removed = this.#emitter<[item: Item]>('removed');
  readonly #output = this.#emitter<[name: string, value: unknown]>('output');
  readonly #cameraMoved = this.#emitter<[camera: CameraData, changes: Partial<CameraData>]>('cameraMoved');
  readonly #gestureEnded = this.#emitter<[label: string, isKept: boolean]>('gestureEnded');

  /** A slot has thrown, a loop was stopped, or a file could not be read. */
  readonly problem: Signal<[error: unknown]> = this.#problem;
  /** An item has arrived, or changed in any way. Pieces of composed widgets count too. */
  readonly changed: Signal<[item: Item]> = this.#changed;
  readonly removed: Signal<[item: Item]> = this.#removed;
  /** What an `output` action has received. */
  readonly output: Signal<[name: string, value: unknown]> = this.#output;
  /** A `camera` action has moved the camera. */
  readonly cameraMoved: Signal<[camera: CameraData, changes: Partial<CameraData>]> = this.#cameraMoved;
  readonly gestureEnded: Signal<[label: string, isKept: boolean]> = this.#gestureEnded;

  camera: CameraData = defaultCamera;
  /** @internal Counts the changes to stored data. */
  edits = 0;

  readonly #root = new Scope(this);
  /** @internal */
  readonly census = new Census();
  /** @internal */
  readonly changes = new Changes(this.census, (item) => this.#changed.emit(item));
  readonly #edited = new Set<Item>();
  #kinds: KindCatalog<Kind>;
  #scene = emptyScene;

  #gesture:
    | { readonly before: Map<Item, ItemData>; readonly holdsCamera: boolean; camera?: Partial<CameraData> }
    | undefined;

  /** @internal `createStage` checks the scene first. */
  constructor(scene: SceneData, kinds: KindCatalog<Kind>) {
    this.#kinds = kinds;
    this.lifetime.add(() => {
      this.commit();
      this.batch(() => this.#root.clear());
    });
    this.load(scene);
  }

  /** @internal Those that it was made with, and the scene's components. */
  get kinds(): KindCatalog<Kind> {
    return this.#kinds;
  }

  /** All but the pieces of composed widgets. */
  get items(): Item[] {
    return [...this.#root.items.values()];
  }

  find(id: string): Item | undefined {
    return this.#root.items.get(id);
  }

  item(id: string): Item {
    const item = this.find(id);
    if (!item) throw new InputError(`There is no "${id}".${didYouMean(id, this.#root.items.keys())}`);
    return item;
  }

  widget(id: Types['widgets']): Widget {
    const item = this.item(id);
    if (!Widget.is(item)) throw new InputError(`"${id}" is not a widget.`);
    return item;
  }

  /** Listens to `id.signal`, and returns the function that disconnects. */
  on<Name extends keyof Types['signals'] & string>(
    signal: Name,
    listener: (value: Types['signals'][Name]) => void,
    options?: ConnectOptions,
  ): () => void {
    const [item, name] = this.#port(signal);
    const hear = listener as (value: unknown) => void;
    // A listener that is no function is the signal's to refuse.
    return item
      .signal(name)
      .connect(typeof hear === 'function' ? (value) => hear(looseCopy(value)) : hear, options);
  }

  /** The present value of `id.signal`, as a copy that is yours to change. */
  get<Name extends keyof Types['signals'] & string>(signal: Name): Types['signals'][Name] | undefined {
    const [item, name] = this.#port(signal);
    return looseCopy(item.read(name)) as Types['signals'][Name] | undefined;
  }

  /** Gives a value to `id.slot`. */
  set<Name extends keyof Types['slots'] & string>(slot: Name, value?: Types['slots'][Name]): void {
    const [item, name] = this.#port(slot);
    item.send(name, value);
  }

  add(data: ItemData, list: ItemList = 'widgets'): Item {
    if (!itemLists.includes(list) || !isRecord(data))
      throw new InputError(`add takes an item and one of the lists ${itemLists.join(', ')}.`);
    if (!this.#kinds.find(list, data.type)) {
      const types = this.#kinds.of(list).map(({ type }) => type);
      throw new InputError(
        `This stage has no kind "${data.type}" for its ${list}.${didYouMean(data.type, types)}`,
      );
    }
    const parent = this.find(parentIdOf(data) ?? '');
    this.#checkAmong([this.find(data.id), parent], (scene) => withItem(scene, list, data));
    this.apply([{ list, index: this.#scene[list].length, after: ownCopy(data) }]);
    return this.item(data.id);
  }

  /** Wires `id.signal` to `id.slot`, and returns the function that removes the wire. */
  connect(from: string, to: string, priority?: number): () => void {
    const connection = { from, to, ...(priority !== undefined && { priority }) };
    const ends = [from, to].map((port) => this.#port(port)[0]);
    this.#checkAmong(ends, (scene) => withConnection(scene, connection));
    this.edit((scene) => withConnection(scene, connection));
    return () => this.edit((scene) => withoutConnections(scene, [connection]));
  }

  /** Begins a gesture. Within another it is a part of that one. A widget's drag holds the camera still. */
  gesture(label: string | (() => string), holdsCamera = false): Gesture {
    const gesture = this.#gesture
      ? undefined
      : (this.#gesture = { before: new Map<Item, ItemData>(), holdsCamera });
    const end = (isKept: boolean): void => {
      const ended = this.#gesture;
      if (!ended || ended !== gesture) return;
      if (!isKept) {
        this.changes.restore(() => {
          for (const [item, data] of ended.before) {
            if (item.lifetime.isOver) continue;
            // An edit that came from elsewhere meanwhile has taken the gesture's values into the document.
            this.#edited.add(item);
            item.load(data);
          }
        });
      }
      this.#gesture = undefined;
      if (isKept && ended.camera) this.moveCamera(ended.camera);
      this.#gestureEnded.emit(typeof label === 'string' ? label : label(), isKept);
    };
    return { finish: () => end(true), cancel: () => end(false) };
  }

  get isInGesture(): boolean {
    return this.#gesture !== undefined;
  }

  /** Makes several changes before any signal is emitted. */
  batch(changes: () => void): void {
    this.changes.batch(changes);
  }

  /** The scene as it stands now. */
  toJSON(): SceneData {
    const scene = applyPatches(this.#scene, this.#pendingPatches());
    const isAsStored = sameJson(this.camera, { ...defaultCamera, ...scene.camera });
    return isAsStored ? scene : { ...scene, camera: this.camera };
  }

  dispose(): void {
    this.lifetime.dispose();
  }

  /** @internal The document, without the changes that `commit` has not yet taken. */
  get scene(): SceneData {
    return this.#scene;
  }

  /** @internal In the order of the document, pieces of composed widgets included. */
  itemsOf<Made extends Item>(kind: Kind<Made>): Made[] {
    return this.census.of(kind).sort(inDocumentOrder);
  }

  /** @internal The items whose kind has this capability, in the order of the document. */
  itemsWith(capability: string): Item[] {
    return [...this.census.kinds()]
      .flatMap((kind) => (Reflect.get(kind, capability) ? this.census.of(kind) : []))
      .sort(inDocumentOrder);
  }

  /** @internal Pieces of composed widgets included. */
  allWidgets(): Widget[] {
    return this.census.all().filter((item) => Widget.is(item));
  }

  /** @internal Starts afresh with another scene. */
  load(scene: SceneData): void {
    this.#gesture = undefined;
    this.#scene = scene;
    this.#kinds = this.#kinds.withComponents(scene.components);
    this.camera = defaultCamera;
    this.moveCamera(scene.camera ?? {});
    this.reload();
  }

  /** @internal Makes every item anew, so that their files are looked for again. */
  reload(): void {
    this.changes.restore(() => {
      this.#root.clear();
      this.#root.show(this.#scene);
    });
  }

  /** @internal Takes what was changed on the stage into the document. */
  commit(): Patch[] {
    const patches = this.#pendingPatches();
    this.#edited.clear();
    this.#scene = applyPatches(this.#scene, patches);
    return patches;
  }

  /** @internal Changes the document, and gives the patches, those that were pending first. */
  edit(change: (scene: SceneData) => SceneData): Patch[] {
    const patches = patchesBetween(this.#scene, change(applyPatches(this.#scene, this.#pendingPatches())));
    this.#edited.clear();
    this.apply(patches);
    return patches;
  }

  /** @internal Follows patches to the document. Only the items that they name are touched. */
  apply(patches: readonly Patch[]): void {
    const scene = (this.#scene = applyPatches(this.#scene, patches));
    this.changes.restore(() => {
      if (patches.some(({ list }) => list === 'components')) {
        this.#kinds = this.#kinds.withComponents(scene.components);
        this.#root.show(scene);
        return;
      }
      const latest = new Map<string, [ItemList, ItemData] | undefined>();
      for (const { list, before, after } of patches) {
        if (list === 'connections' || list === 'components') continue;
        const { id } = (after ?? before) as ItemData;
        if (after || (latest.get(id)?.[0] ?? list) === list)
          latest.set(id, after && [list, after as ItemData]);
      }
      let isRewired = patches.some(({ before, after }) => !before || !after);
      for (const [id, entry] of latest) {
        if (!entry) this.#root.remove(id);
        else if (this.#root.put(...entry)) isRewired = true;
      }
      if (isRewired) this.#root.wiring.follow(scene.connections);
    });
  }

  /** @internal During a widget's drag, the move waits for its end. */
  moveCamera(changes: Partial<CameraData>): void {
    const gesture = this.#gesture;
    if (gesture?.holdsCamera) gesture.camera = { ...gesture.camera, ...changes };
    else this.#cameraMoved.emit((this.camera = { ...this.camera, ...changes }), changes);
  }

  /** @internal */
  emitOutput(name: string, value: unknown): void {
    this.#output.emit(name, value);
  }

  /** @internal A kind's code that throws is reported, and stops nothing else. */
  guarded<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      this.report(error);
      return undefined;
    }
  }

  /** @internal Throws if the scene would not open with these bindings, whose names no schema can check. */
  checkBindings(item: Item, bindings: unknown): void {
    this.#checkAmong([item], (scene) => withFields(scene, item.id, { bindings }));
  }

  /** @internal Called before an item's stored data changes. */
  noteEdit(item: Item): void {
    this.edits++;
    this.#edited.add(item);
    if (this.#gesture && !this.#gesture.before.has(item)) this.#gesture.before.set(item, item.data);
  }

  /** @internal Only its looks have changed. */
  noteLook(item: Item): void {
    this.#changed.emit(item);
  }

  /** @internal */
  noteRemoval(item: Item): void {
    this.census.delete(item);
    this.#edited.delete(item);
    this.changes.note(item);
    this.#removed.emit(item);
  }

  #port(port: unknown): [item: Item, name: string] {
    if (typeof port !== 'string' || !port.includes('.'))
      throw new InputError(`A signal or slot is named as "id.name", not as ${quoted(port)}.`);
    const [id, name] = splitPort(port);
    return [this.item(id), name];
  }

  /** Tries an edit on only these items and their ancestors, so that its check does not grow with the scene. */
  #checkAmong(items: readonly (Item | undefined)[], change: (scene: SceneData) => SceneData): void {
    const near = new Set(items);
    let scene: SceneData = { ...emptyScene, components: this.#scene.components };
    for (const item of near) {
      if (!item) continue;
      near.add(this.find(parentIdOf(item.data) ?? ''));
      scene = withItem(scene, item.kind.list, item.data);
    }
    checkedScene(change(scene), this.#kinds);
  }

  #pendingPatches(): Patch[] {
    return [...this.#edited].flatMap(({ id, data, kind: { list } }) => {
      const index = indexOf(this.#scene[list], id);
      const before = this.#scene[list][index];
      return sameJson(before, data) ? [] : [{ list, index, before, after: data }];
    });
  }

  #emitter<Values extends unknown[]>(name: string): Emitter<Values> {
    return new Emitter({ name, lifetime: this.lifetime, report: this.report });
  }
}
