import { didYouMean } from '../base/did-you-mean';
import { InputError } from '../base/input-error';
import { isRecord, looseCopy, ownCopy, sameJson } from '../base/json';
import { Lifetime } from '../base/lifetime';
import { type ConnectOptions, Emitter, type Signal } from '../base/signal';
import { withConnection, withItem, withoutConnections } from '../document/edits';
import type { KindCatalog } from '../document/kind-catalog';
import { quoted } from '../document/problems';
import {
  type CameraData,
  type ConnectionData,
  defaultCamera,
  type ItemData,
  type ItemList,
  itemLists,
  parentIdOf,
  type SceneData,
  splitPort,
} from '../document/scene';
import { type Gesture, Gestures } from './gestures';
import { Changes } from './graph/changes';
import { inDocumentOrder, type Item } from './item';
import { ItemsByKind } from './items-by-kind';
import type { Kind } from './kind';
import { checkAmong } from './link-checks';
import { Play } from './play';
import { Scope } from './scope';
import { StageDocument } from './stage-document';
import { Clock } from './time/clock';
import { Transitions } from './time/transitions';
import { Viewpoint } from './viewpoint';
import { Widget } from './widget';

/** The names in one scene and the types of their values. The types export writes these for a scene. */
export interface SceneTypes {
  /** The ids of its widgets. */
  readonly widgets: string;
  /** The type of each signal's value, by `id.signal`. */
  readonly signals: Readonly<Record<string, unknown>>;
  /** The type of each slot's value, by `id.slot`. */
  readonly slots: Readonly<Record<string, unknown>>;
  /** The type of each `input` action's value, by its name. */
  readonly inputs?: Readonly<Record<string, unknown>>;
  /** The type of each `output` action's value, by its name. */
  readonly outputs?: Readonly<Record<string, unknown>>;
}

type InputsOfScene<Types extends SceneTypes> = NonNullable<Types['inputs']>;

/**
 * The live widgets, actions, controls and wires of a scene. `createStage` and `mount` make one.
 *
 * @example
 * const stage = createStage(json);
 * stage.on('knob.pointChanged', (point) => console.log(point));
 * stage.set('knob.position', [1, 0, 0]);
 */
export class Stage<Types extends SceneTypes = SceneTypes> {
  /** Ends when the stage is disposed of. */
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
  readonly #gestureEnded = this.#emitter<[label: string, isKept: boolean]>('gestureEnded');
  readonly #root = new Scope(this);

  /** @internal */
  readonly changes = new Changes({ changed: (item) => this.#changed.emit(item), problem: this.report });
  /** @internal */
  readonly itemsByKind = new ItemsByKind();
  /** @internal */
  readonly clock: Clock = new Clock(this);
  /** @internal */
  readonly transitions: Transitions = new Transitions(this);
  /** @internal */
  readonly play: Play = new Play(this);
  /** @internal */
  readonly gestures: Gestures = new Gestures(this);
  /** @internal */
  readonly viewpoint: Viewpoint = new Viewpoint(this);
  /** @internal */
  readonly document: StageDocument;

  /** A slot has thrown, a loop has not settled, or a file could not be read. */
  readonly problem: Signal<[error: unknown]> = this.#problem;
  /** An item has arrived, or changed in any way. Pieces of composed widgets count too. */
  readonly changed: Signal<[item: Item]> = this.#changed;
  /** An item is leaving the stage. */
  readonly removed: Signal<[item: Item]> = this.#removed;
  /** An `output` action has received a value. */
  readonly output: Signal<[name: string, value: unknown]> = this.#output;
  /** The scene has moved the camera. `changes` holds only what it has set. */
  readonly cameraMoved: Signal<[camera: CameraData, changes: Partial<CameraData>]> = this.viewpoint.moved;
  /** A drag or another gesture has ended. `isKept` is false if it was cancelled. */
  readonly gestureEnded: Signal<[label: string, isKept: boolean]> = this.#gestureEnded;

  /** @internal `createStage` checks the scene first. */
  constructor(scene: SceneData, kinds: KindCatalog<Kind>) {
    this.document = new StageDocument(this.#root, kinds);
    // An undo history hears first, so that it is up to date for these listeners.
    this.gestures.ended.connect(({ label, isKept }) => this.#gestureEnded.emit(label, isKept), {
      priority: -1,
    });
    this.lifetime.add(() => {
      this.document.commit();
      this.batch(() => this.#root.clear());
    });
    this.document.load(scene);
  }

  /** The scene's camera. Setting it tells the stage where the user has moved the camera. */
  get camera(): CameraData {
    return this.viewpoint.camera;
  }

  set camera(camera: CameraData) {
    this.viewpoint.camera = camera;
  }

  /** All items but the pieces of composed widgets. */
  get items(): Item[] {
    return [...this.#root.items.values()];
  }

  /** The item with this id, if there is one. */
  find(id: string): Item | undefined {
    return this.#root.items.get(id);
  }

  /** The item with this id. Throws an `InputError` if there is none. */
  item(id: string): Item {
    const item = this.find(id);
    if (!item) throw new InputError(`There is no "${id}".${didYouMean(id, this.#root.items.keys())}`);
    return item;
  }

  /** The widget with this id. Throws an `InputError` if there is none. */
  widget(id: Types['widgets']): Widget {
    const item = this.item(id);
    if (!Widget.is(item)) throw new InputError(`"${id}" is not a widget.`);
    return item;
  }

  /** Listens to `id.signal`, and returns the function that disconnects. Listeners hear only settled values. */
  on<Name extends keyof Types['signals'] & string>(
    signal: Name,
    listener: (value: Types['signals'][Name]) => void,
    options?: ConnectOptions,
  ): () => void {
    const [item, name] = this.#port(signal);
    const hear = listener as (value: unknown) => void;
    // `connect` rejects a listener that is not a function.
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

  /** Gives a value to the scene's `input` actions of this name. Throws an `InputError` if it has none. */
  input<Name extends keyof InputsOfScene<Types> & string>(
    name: Name,
    value?: InputsOfScene<Types>[Name],
  ): void {
    const inputs = this.itemsWith('interfaceOf').flatMap((item) => {
      const port = item.kind.interfaceOf?.(item);
      return port?.direction === 'input' ? { item, name: port.name } : [];
    });
    const named = inputs.filter((input) => input.name === name);
    if (named.length === 0)
      throw new InputError(
        `The scene has no input "${name}".${didYouMean(
          name,
          inputs.map((input) => input.name),
        )}`,
      );
    this.batch(() => named.forEach(({ item }) => item.send('value', value)));
  }

  /** Adds an item, given as a scene file would hold it, to one of the scene's lists. */
  add(data: ItemData, list: ItemList = 'widgets'): Item {
    if (!itemLists.includes(list) || !isRecord(data))
      throw new InputError(`add takes an item and one of the lists ${itemLists.join(', ')}.`);
    if (!this.kinds.find(list, data.type)) {
      const types = this.kinds.of(list).map(({ type }) => type);
      throw new InputError(
        `This stage has no kind "${data.type}" for its ${list}.${didYouMean(data.type, types)}`,
      );
    }
    const parent = this.find(parentIdOf(data) ?? '');
    checkAmong(this, [this.find(data.id), parent], (scene) => withItem(scene, list, data));
    this.document.apply([{ list, index: this.scene[list].length, after: ownCopy(data) }]);
    return this.item(data.id);
  }

  /**
   * Wires `id.signal` to `id.slot`, and returns the function that removes the wire. The third argument is its
   * priority, or an object with its `priority`, `value`, `duration` and `easing`.
   */
  connect(from: string, to: string, options?: number | Omit<ConnectionData, 'from' | 'to'>): () => void {
    const settings = isRecord(options) ? ownCopy(options) : options !== undefined && { priority: options };
    const connection = { from, to, ...settings } as ConnectionData;
    const ends = [from, to].map((port) => this.#port(port)[0]);
    checkAmong(this, ends, (scene) => withConnection(scene, connection));
    this.edit((scene) => withConnection(scene, connection));
    return () => this.edit((scene) => withoutConnections(scene, [connection]));
  }

  /**
   * Begins a gesture: every change until it ends is kept or taken back with it. Within another gesture it is a
   * part of that one. With `holdsCamera`, camera actions wait for its end.
   */
  gesture(label: string | (() => string), holdsCamera = false): Gesture {
    return this.gestures.begin({ label, holdsCamera });
  }

  /** True during a drag or another gesture. */
  get isInGesture(): boolean {
    return this.changes.gesture !== undefined;
  }

  /** Makes several changes as one. Wires and listeners hear of them only at the end. */
  batch(changes: () => void): void {
    this.changes.batch(changes);
  }

  /** Moves the clock on by some seconds, which runs transitions and timers. `mount` calls it for you. */
  advance(seconds: number): void {
    this.clock.advance(seconds);
  }

  /** True while a transition or a timer is under way, so that `advance` has something to do. */
  get isUnderWay(): boolean {
    return this.clock.isUnderWay;
  }

  /**
   * The scene with all that the user and the application have changed. What the clock, a state or an attached
   * object drives is not in it.
   */
  toJSON(): SceneData {
    const scene = this.document.latest;
    const camera = this.viewpoint.stored;
    return sameJson(camera, { ...defaultCamera, ...scene.camera }) ? scene : { ...scene, camera };
  }

  /** Removes every item and ends every connection. */
  dispose(): void {
    this.lifetime.dispose();
  }

  /** @internal The kinds that it was made with, and the scene's components. */
  get kinds(): KindCatalog<Kind> {
    return this.document.kinds;
  }

  /** @internal The document as of its last edit. Live items may be ahead of it. */
  get scene(): SceneData {
    return this.document.scene;
  }

  /** @internal Changes the document, and the live items with it. */
  edit(change: (scene: SceneData) => SceneData): void {
    this.document.edit(change);
  }

  /** @internal In the order of the document, pieces of composed widgets included. */
  itemsOf<Made extends Item>(kind: Kind<Made>): Made[] {
    return this.itemsByKind.of(kind).sort(inDocumentOrder);
  }

  /** @internal The items whose kind has this capability, in the order of the document. */
  itemsWith(capability: string): Item[] {
    return this.itemsByKind.where((kind) => Boolean(Reflect.get(kind, capability))).sort(inDocumentOrder);
  }

  /** @internal Pieces of composed widgets included. */
  allWidgets(): Widget[] {
    return this.itemsByKind.all().filter((item) => Widget.is(item));
  }

  /** @internal Moves the camera for the user. During a widget's drag, the move waits for its end. */
  moveCamera(changes: Partial<CameraData>): void {
    this.viewpoint.move(changes);
  }

  /** @internal */
  emitOutput(name: string, value: unknown): void {
    this.changes.notify(() => this.#output.emit(name, value));
  }

  /** @internal Runs a kind's code. If that throws, the error is reported and stops nothing else. */
  guarded<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      this.report(error);
      return undefined;
    }
  }

  /** @internal Says that only an item's looks have changed. */
  noteLook(item: Item): void {
    this.#changed.emit(item);
  }

  /** @internal */
  noteRemoval(item: Item): void {
    this.#removed.emit(item);
  }

  #port(port: unknown): [item: Item, name: string] {
    if (typeof port !== 'string' || !port.includes('.'))
      throw new InputError(`A signal or slot is named as "id.name", not as ${quoted(port)}.`);
    const [id, name] = splitPort(port);
    return [this.item(id), name];
  }

  #emitter<Values extends unknown[]>(name: string): Emitter<Values> {
    return new Emitter({ name, lifetime: this.lifetime, report: this.report });
  }
}
