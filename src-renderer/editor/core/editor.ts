import { createStore } from 'zustand';
import { History } from '../../../shared/document/history';
import type { Patch } from '../../../shared/document/patches';
import { emptyScene, type ItemData, type SceneData } from '../../../shared/document/scene';
import type { Host } from '../../../shared/host/contract';
import type { SaveTarget } from '../../../shared/host/files';
import { builtInKinds } from '../../../shared/kinds/built-in-kinds';
import { peekAt } from '../../../shared/stage/controls/pages';
import { PreviewChanges } from '../../../shared/stage/preview-changes';
import { Stage } from '../../../shared/stage/stage';
import { View } from '../../../shared/stage/view';
import { Widget } from '../../../shared/stage/widget';
import type { Viewer } from '../../runtime/viewer';
import type { ContinuousEdit } from '../ui/continuous-edit';
import type { Feature } from './feature';
import { refusingInPlace } from './refusals';
import { Selection } from './selection';

export type Mode = 'design' | 'preview';

export interface SceneState {
  /** The document after the last finished undo step. */
  readonly scene: SceneData;
  /** The document after the last step that changed more than values. Lists and trees follow this one. */
  readonly structure: SceneData;
  /** Counts the changes that panels should show, including those in the middle of a scrub. */
  readonly revision: number;
}

export interface FileState {
  readonly name: string;
  /** Where Save writes. Null until the scene has been saved. */
  readonly target: SaveTarget | null;
  /** The history's mark when the file last matched the scene. Recovered work has none. */
  readonly savedMark?: object;
}

export interface ViewportState {
  readonly mode: Mode;
  /** Missing while no 3D view is shown. */
  readonly viewer?: Viewer;
  /** The id of the group that new widgets go into, as while a component is edited in place. */
  readonly openGroup?: string;
}

/**
 * One open document: its stage, history, selection, file and mode. Commands and tools are given an editor, and
 * panels get it from `useEditor`. It needs no browser.
 */
export class Editor {
  /** Lasts as long as the editor. Opening a scene loads it into this stage. */
  readonly stage = new Stage(emptyScene, builtInKinds);
  readonly history = new History(this.stage);
  readonly lifetime = this.stage.lifetime;
  readonly sceneStore = createStore<SceneState>(() => ({
    scene: emptyScene,
    structure: emptyScene,
    revision: 0,
  }));
  readonly fileStore = createStore<FileState>(() => ({
    name: 'Untitled',
    target: null,
    savedMark: this.history.mark,
  }));
  readonly viewportStore = createStore<ViewportState>(() => ({ mode: 'design' }));
  /** Changes whenever a command may have appeared, or become enabled or checked. */
  readonly commandRevision = createStore(() => 0);
  readonly selection: Selection;
  readonly previewChanges = new PreviewChanges(this.stage);
  /** The id of the panel that was last worked in. Unlike the focus, it stays while a menu is open. */
  activePanel: string | undefined;

  #openScene = new AbortController();
  #lastChangeLabel = '';

  constructor(
    readonly host: Host,
    readonly features: readonly Feature[],
  ) {
    const { play, gestureEnded } = this.stage;
    play.setMode('design');
    this.previewChanges.changed.connect(this.refreshPanels);
    // A drag in Preview leaves no undo step, but the inspector shows its result.
    gestureEnded.connect(() => this.isDesigning || this.refreshPanels());
    this.history.changed.connect((patches) => this.#showPatches(patches));
    this.selection = new Selection(this.stage, this.history, () => this.isDesigning);
    const featureStores = features.flatMap(({ stores }) => stores?.(this) ?? []);
    for (const store of [this.sceneStore, this.viewportStore, this.selection.store, ...featureStores])
      this.lifetime.add(store.subscribe(this.refreshCommands));
    for (const { start } of features) start?.(this);
  }

  get file(): FileState {
    return this.fileStore.getState();
  }

  get isUnsaved(): boolean {
    return this.history.mark !== this.file.savedMark;
  }

  get isDesigning(): boolean {
    return this.viewportStore.getState().mode === 'design';
  }

  get viewer(): Viewer | undefined {
    return this.viewportStore.getState().viewer;
  }

  /** The group that new widgets go into, if there is one. */
  get openGroup(): Widget | undefined {
    const item = this.stage.find(this.viewportStore.getState().openGroup ?? '');
    return Widget.is(item) && item.kind.isContainer ? item : undefined;
  }

  /** What the viewport shows. Without a viewport, the scene's camera at 800 by 600 pixels. */
  get view(): View {
    return this.viewer?.view ?? View.of(this.stage.camera, 800, 600);
  }

  /** Aborts when the open scene is closed. Slow work checks it, so that its result cannot land in the next scene. */
  get sceneClosed(): AbortSignal {
    return this.#openScene.signal;
  }

  /** Leaving Preview puts the designed scene back. Does nothing during a drag. */
  setMode(mode: Mode): void {
    if (this.stage.isInGesture) return;
    this.stage.play.setMode(mode);
    this.viewportStore.setState({ mode });
    peekAt(this.stage, undefined);
  }

  /** Changes live items from a panel, as an undo step of its own or as a part of the scrub that is under way. */
  change(label: string, changes: () => void): void {
    refusingInPlace(() => this.history.change(label, changes));
    this.#lastChangeLabel = label;
    if (this.stage.isInGesture) this.refreshPanels();
  }

  /** Until it ends, all changes make one undo step, which is named after the last of them. */
  readonly beginContinuousEdit = (): ContinuousEdit => {
    const gesture = this.stage.gesture(() => this.#lastChangeLabel);
    return {
      finish: () => gesture.finish(),
      cancel: () => {
        gesture.cancel();
        this.refreshPanels();
      },
    };
  };

  /** Waits until no drag is under way, since an edit would join the drag's undo step. Rejects if `signal` aborts. */
  async waitForDragToEnd(signal: AbortSignal): Promise<void> {
    while (this.stage.isInGesture && !signal.aborted) {
      await new Promise<void>((resolve) => {
        const disconnect = this.stage.gestureEnded.connect(() => {
          disconnect();
          resolve();
        });
      });
    }
    signal.throwIfAborted();
  }

  /** Aborts `sceneClosed`, and keeps it aborted until `close` has finished. */
  async closeScene<Result>(close: () => Promise<Result>): Promise<Result> {
    this.#openScene.abort();
    try {
      return await close();
    } finally {
      this.#openScene = new AbortController();
    }
  }

  /** Replaces the document with a scene that has been checked, empties the history and goes to Design. */
  load(scene: SceneData): void {
    this.setMode('design');
    this.selection.set([]);
    this.viewportStore.setState({ openGroup: undefined });
    for (const { stored } of this.features) stored?.read(this, scene);
    this.history.load(scene);
  }

  /** The scene as a file or a backup holds it, with what features keep there. */
  sceneToSave(): SceneData {
    return this.features.reduce(
      (scene, { stored }) => stored?.write(this, scene) ?? scene,
      this.stage.toJSON(),
    );
  }

  readonly refreshPanels = (): void => {
    this.sceneStore.setState(({ revision }) => ({ revision: revision + 1 }));
  };

  readonly refreshCommands = (): void => {
    this.commandRevision.setState((revision) => revision + 1, true);
  };

  dispose(): void {
    this.#openScene.abort();
    this.stage.dispose();
  }

  #showPatches(patches: readonly Patch[]): void {
    const { scene } = this.stage;
    const isRestructured = patches.length === 0 || patches.some(isStructural);
    this.sceneStore.setState(({ revision }) => ({
      scene,
      revision: revision + 1,
      ...(isRestructured && { structure: scene }),
    }));
  }
}

const structuralFields = ['id', 'type', 'parent', 'visible', 'locked'];

function isStructural({ list, before, after }: Patch): boolean {
  if (!before || !after || list === 'connections' || list === 'components') return true;
  return structuralFields.some((name) => (before as ItemData)[name] !== (after as ItemData)[name]);
}
