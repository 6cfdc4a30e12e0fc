import type { ComponentType } from 'react';
import type { Vector3 } from 'three';
import type { Field } from '../../../shared/document/fields';
import type { Contents, ItemData, SceneData } from '../../../shared/document/scene';
import type { ChosenFile } from '../../../shared/host/files';
import type { Hit } from '../../../shared/stage/bindings';
import type { Item } from '../../../shared/stage/item';
import type { Kind } from '../../../shared/stage/kind';
import type { Volume } from '../../../shared/volume/volume';
import type { VolumeOrigin } from '../../../shared/volume/volume-of';
import type { Choice, Command } from './command';
import type { Editor } from './editor';

export type Area = 'leftTop' | 'leftBottom' | 'centre' | 'dock' | 'rightTop' | 'rightBottom';

export interface Panel {
  readonly id: string;
  readonly title: string;
  /** Panels of one area are tabs, in the order of the features. */
  readonly area: Area;
  /** Fills a column flexbox. It is mounted only while its tab is open. */
  readonly content: ComponentType;
  /** Controls in the row of tabs, shown while this one is open. */
  readonly tools?: ComponentType;
  /** While this is true, the panel shrinks to one line. It is asked again whenever the commands are refreshed. */
  readonly isEmpty?: (editor: Editor) => boolean;
}

/** Brings one sort of file into the editor, whether it was chosen, dropped or passed to the app. */
export interface Opener {
  /** What the file dialog calls these files. */
  readonly name: string;
  readonly extensions: readonly string[];
  /** Opens every such file among those chosen, and not only the first. */
  readonly takesAll?: boolean;
  /** A check beyond the extension. */
  readonly accepts?: (file: ChosenFile) => Promise<boolean>;
  /** Makes this the opener of files that no other takes. Picks the one to open among those that came together. */
  readonly pickFromRest?: (files: readonly ChosenFile[]) => ChosenFile | undefined;
  readonly open: (editor: Editor, file: ChosenFile) => Promise<void>;
}

/** What a feature does for the items of one kind, in place of what the editor does for any kind. */
export interface KindSupport {
  readonly kind: Kind;
  /** Adds a new item, when the palette or the Add menu asks for one. */
  readonly add?: (editor: Editor) => Promise<void>;
  /** The actions and wires that a new widget needs to be of use. `name` gives an id that is free. */
  readonly addedWith?: (
    editor: Editor,
    widget: ItemData,
    name: (wanted: string) => string,
  ) => Partial<Contents>;
  /** The fields that a new item takes from the editor as it is now, such as a saved view's from the camera. */
  readonly newFields?: (editor: Editor, isDropped: boolean) => object | undefined;
  /** Describes the values that a slot takes, where its type and the field of the same name do not say enough. */
  readonly slotField?: (editor: Editor, item: Item, slot: string) => Field | undefined;
  /** What the item's box in the wiring panel shows below its ports, and that part's size in pixels. */
  readonly boxBody?: {
    readonly content: ComponentType<{ readonly item: Item }>;
    readonly width: number;
    readonly heightFor: (item: Item) => number;
  };
  /** The other items that a copy of this one needs, as they are to be copied. */
  readonly copiedWith?: (item: Item) => readonly ItemData[];
  /** Asks for another file, and shows it in the item. */
  readonly replaceFile?: (editor: Editor, item: Item) => Promise<void>;
  /** Asks where the item's file has moved to. */
  readonly locateFile?: (editor: Editor, item: Item) => Promise<ChosenFile | undefined>;
  /** By field: what the inspector calls in place of storing the value. */
  readonly setters?: Readonly<Record<string, (editor: Editor, item: Item, value: unknown) => unknown>>;
  /** What the gizmo moves for now in place of a selected widget, such as its pivot. `begin` is called for each drag. */
  readonly gizmoMove?: (
    editor: Editor,
  ) => { readonly label: string; begin(): (point: Vector3) => void } | undefined;
  /** The palette shows its icon, because a small picture of its parts would say nothing. */
  readonly showsIcon?: boolean;
}

/** What takes the place of the runtime's own ways of reading files. */
export interface FileReaders {
  readonly volumeOf?: (origin: VolumeOrigin, signal?: AbortSignal) => Promise<Volume>;
}

/** A part of the inspector, shown while one item is selected. It renders nothing for items that are not its concern. */
export type InspectorSection = ComponentType<{ readonly item: Item }>;

/** All that one folder of `features` adds to the editor. Features meet only here, and never import each other. */
export interface Feature {
  /** A function, where the commands come and go. */
  readonly commands?: readonly Command[] | ((editor: Editor) => readonly Command[]);
  /** The feature's own stores that its commands read, so that menus and buttons follow them. */
  readonly stores?: (editor: Editor) => readonly { subscribe(listener: () => void): () => void }[];
  readonly openers?: readonly Opener[];
  readonly kinds?: readonly KindSupport[];
  /** What the runtime needs from this feature to show the scene's files. */
  readonly surroundings?: (editor: Editor) => FileReaders;
  /** State that is saved in the scene's file, but not exported. */
  readonly stored?: {
    read(editor: Editor, scene: SceneData): void;
    write(editor: Editor, scene: SceneData): SceneData;
    /** Adds to some copied items what belongs to them. */
    copy?(editor: Editor, excerpt: SceneData): SceneData;
    /** Called before items are cut. What it returns removes what was copied with them, once they are gone. */
    cut?(editor: Editor, ids: ReadonlySet<string>): () => void;
    /** Takes that from an excerpt whose items have just been added. `ids` has their new ids by the old. */
    paste?(editor: Editor, excerpt: SceneData, ids: ReadonlyMap<string, string>, label: string): void;
  };
  /** Sections above and below the item's fields. */
  readonly inspector?: { readonly [Side in 'above' | 'below']?: InspectorSection };
  /** Answers a double click on a widget in Design mode. True if it did. */
  readonly doubleClick?: (editor: Editor, hit: Hit) => boolean;
  /** Entries for the context menu of a kind's tile in the palette. */
  readonly tileMenu?: (kind: Kind) => readonly Choice[];
  readonly panels?: readonly Panel[];
  readonly toolbar?: { readonly [Side in 'left' | 'centre' | 'right']?: ComponentType };
  /** Shown at the bottom of the 3D view. */
  readonly viewportBanner?: ComponentType;
  /** Shown at the right of the status bar. */
  readonly status?: ComponentType;
  /** Always mounted, above the panels. */
  readonly overlay?: ComponentType;
  /** Called once for each editor. It must work without a browser. */
  readonly start?: (editor: Editor) => void;
  /** Called once, before the window that shows this editor is first drawn. */
  readonly startWindow?: (editor: Editor) => unknown;
}

/** All that the editor's features do for a kind. */
export function supportFor({ features }: Editor, kind: Kind): Partial<KindSupport> {
  const supports = features.flatMap(({ kinds = [] }) => kinds.filter((support) => support.kind === kind));
  return supports.reduce<Partial<KindSupport>>((all, support) => ({ ...all, ...support }), {});
}
