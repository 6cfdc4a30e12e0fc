import { sameJson } from '../base/json';
import type { Signal } from '../base/signal';
import type { EndedGesture, LiveDocument } from '../document/history';
import type { KindCatalog } from '../document/kind-catalog';
import { applyPatches, indexOf, type Patch, patchesBetween } from '../document/patches';
import { emptyScene, type ItemData, type ItemList, type SceneData } from '../document/scene';
import type { Item } from './item';
import type { Kind } from './kind';
import type { Scope } from './scope';
import type { Stage } from './stage';

/** Keeps a scene document and the live items of a stage in step with each other. */
export class StageDocument implements LiveDocument {
  /** Counts the changes that live items have made to stored data. */
  edits = 0;
  readonly #stage: Stage;
  /** The items whose stored data may be ahead of the document. */
  readonly #edited = new Set<Item>();
  #scene = emptyScene;
  #kinds: KindCatalog<Kind>;

  constructor(
    private readonly root: Scope,
    kinds: KindCatalog<Kind>,
  ) {
    this.#stage = root.stage;
    this.#kinds = kinds;
  }

  /** The kinds that the stage was made with, and the scene's components. */
  get kinds(): KindCatalog<Kind> {
    return this.#kinds;
  }

  get scene(): SceneData {
    return this.#scene;
  }

  /** The document with the changes that `commit` has not taken yet. */
  get latest(): SceneData {
    return applyPatches(this.#scene, this.#pendingPatches());
  }

  get isInGesture(): boolean {
    return this.#stage.isInGesture;
  }

  get gestureEnded(): Signal<[gesture: EndedGesture]> {
    return this.#stage.gestures.ended;
  }

  load(scene: SceneData): void {
    const { gestures, play, viewpoint } = this.#stage;
    gestures.abandon();
    play.previewChanges?.forget();
    this.#scene = scene;
    this.#kinds = this.#kinds.withComponents(scene.components);
    viewpoint.reset(scene.camera);
    this.#remake();
  }

  /** Makes every item anew, so that their files are looked for again. */
  reload(): void {
    this.commit();
    this.#remake();
  }

  commit(): Patch[] {
    const patches = this.#pendingPatches();
    this.#edited.clear();
    this.#scene = applyPatches(this.#scene, patches);
    return patches;
  }

  edit(change: (scene: SceneData) => SceneData): Patch[] {
    this.commit();
    const patches = patchesBetween(this.#scene, change(this.#scene));
    this.apply(patches);
    return patches;
  }

  /** Only the items that the patches name are touched. */
  apply(patches: readonly Patch[]): void {
    this.#scene = applyPatches(this.#scene, patches);
    this.#stage.changes.restore(() => {
      if (patches.some(({ list }) => list === 'components')) {
        this.#kinds = this.#kinds.withComponents(this.#scene.components);
        this.root.show(this.#scene);
      } else this.#follow(patches);
    });
  }

  changeInGesture(label: string, changes: () => void): void {
    const stage = this.#stage;
    const gesture = stage.gesture(label);
    try {
      stage.changes.as({ origin: 'design', gesture: stage.changes.gesture }, changes);
    } catch (error) {
      gesture.cancel();
      throw error;
    }
    gesture.finish();
  }

  changeApart(changes: () => void): void {
    this.#stage.changes.as({ origin: 'design' }, changes);
  }

  noteEdit(item: Item): void {
    this.edits++;
    this.#edited.add(item);
  }

  /** The patch from other data of an item to what it stores now, if the two differ. */
  patchFor(item: Item, before?: ItemData): Patch[] {
    const { list } = item.kind;
    if (item.owner || !item.isOnStage) return [];
    const index = indexOf(this.#scene[list], item.id);
    before ??= this.#scene[list][index];
    return sameJson(before, item.data) ? [] : [{ list, index, before, after: item.data }];
  }

  #pendingPatches(): Patch[] {
    return [...this.#edited].flatMap((item) => this.patchFor(item));
  }

  #remake(): void {
    this.#stage.changes.restore(() => {
      this.root.clear();
      this.root.show(this.#scene);
    });
  }

  #follow(patches: readonly Patch[]): void {
    const latest = new Map<string, [ItemList, ItemData] | undefined>();
    for (const { list, before, after } of patches) {
      if (list === 'connections' || list === 'components') continue;
      const { id } = (after ?? before) as ItemData;
      // A replacement has been merged with what the document held, so the document has the result.
      const data = before && after ? this.#scene[list][indexOf(this.#scene[list], id)] : after;
      // An id may leave one list and join another, in either order.
      if (data || (latest.get(id)?.[0] ?? list) === list) latest.set(id, data && [list, data as ItemData]);
    }
    let isRewired = patches.some(({ before, after }) => !before || !after);
    for (const [id, entry] of latest) {
      if (!entry) this.root.remove(id);
      else if (this.root.put(...entry)) isRewired = true;
    }
    if (isRewired) this.root.wiring.follow(this.#scene.connections);
  }
}
