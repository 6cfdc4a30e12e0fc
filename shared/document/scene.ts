import type { Timing } from './timing';

export const sceneFormat = 'widgetry.scene';
export const sceneVersion = 1;

/** A point or a vector. */
export type Triple = readonly [x: number, y: number, z: number];
/** A rotation, as a quaternion. */
export type Rotation = readonly [x: number, y: number, z: number, w: number];

/** The lists of a scene whose entries have an id and a kind. An id is unique across all of them. */
export const itemLists = ['widgets', 'actions', 'controls', 'registry'] as const;
export type ItemList = (typeof itemLists)[number];

/** A widget, action, control or registry entry as it is stored: only what differs from its kind's defaults. */
export interface ItemData {
  readonly id: string;
  readonly type: string;
  readonly [field: string]: unknown;
}

/** A wire as it is stored. With a duration, it takes its slot to each new value over time. */
export interface ConnectionData extends Timing {
  /** An id, a dot and the name of a signal. */
  readonly from: string;
  /** An id, a dot and the name of a slot. */
  readonly to: string;
  /** Of the wires from one signal, those with a higher priority go first. 0 by default. */
  readonly priority?: number;
  /** Sent in place of what the signal carries. */
  readonly value?: unknown;
}

/** What a scene, a component or a composed widget holds. */
export interface Contents {
  /** What can be seen and dragged in 3D. */
  readonly widgets: readonly ItemData[];
  /** What signals drive. */
  readonly actions: readonly ItemData[];
  /** The pages, panels and controls over the scene. */
  readonly controls: readonly ItemData[];
  /** The styles, borders and coordinates that controls share. */
  readonly registry: readonly ItemData[];
  /** The wires from signals to slots. */
  readonly connections: readonly ConnectionData[];
}

/** A camera as a scene stores it. */
export interface CameraData {
  /** Whether distant things look smaller. */
  readonly projection: 'perspective' | 'orthographic';
  /** Where the camera stands. */
  readonly position: Triple;
  /** The point that it looks at. */
  readonly target: Triple;
  /** The direction that is up on the screen. */
  readonly up: Triple;
  /** The vertical field of view, in degrees. */
  readonly fov: number;
  /** The world height in an orthographic view. By default, what `fov` would show at the target. */
  readonly height?: number;
}

/** A name on the outside of a component, for the `id.name` of a field, signal or slot inside it. */
export interface Exposed {
  readonly name: string;
  readonly inner: string;
}

/** A widget kind made of other widgets. Its instances have the type `component:` and its id. */
export interface ComponentData extends Partial<Pick<Contents, 'widgets' | 'actions' | 'connections'>> {
  readonly id: string;
  readonly properties?: readonly Exposed[];
  readonly signals?: readonly Exposed[];
  readonly slots?: readonly Exposed[];
}

/** A scene as its file holds it. It is plain JSON data. */
export interface SceneData extends Contents {
  /** Marks it as a Widgetry scene. */
  readonly format: typeof sceneFormat;
  /** The version of the format. */
  readonly version: number;
  /** The view that it was saved with. */
  readonly camera?: Partial<CameraData>;
  /** The definitions of its components. */
  readonly components: readonly ComponentData[];
}

export const noContents: Contents = { widgets: [], actions: [], controls: [], registry: [], connections: [] };

export const emptyScene: SceneData = {
  format: sceneFormat,
  version: sceneVersion,
  ...noContents,
  components: [],
};

export const defaultCamera: CameraData = {
  projection: 'perspective',
  position: [0, 0, 10],
  target: [0, 0, 0],
  up: [0, 1, 0],
  fov: 45,
};

/** Splits `id.name` at its last dot, since an id may hold dots and a name may not. */
export function splitPort(port: string): [id: string, name: string] {
  const dot = port.lastIndexOf('.');
  return dot < 0 ? [port, ''] : [port.slice(0, dot), port.slice(dot + 1)];
}

export function allItems(contents: Partial<Contents>): [ItemList, ItemData][] {
  return itemLists.flatMap((list) =>
    (contents[list] ?? []).map((item): [ItemList, ItemData] => [list, item]),
  );
}

export function parentIdOf({ parent }: ItemData): string | undefined {
  return typeof parent === 'string' ? parent : undefined;
}

/** Within a component, this id stands for the instance that a piece belongs to. */
export const instanceId = '$instance';

const componentPrefix = 'component:';

export const componentType = (id: string): string => componentPrefix + id;

export function componentIdOf(type: string): string | undefined {
  return type.startsWith(componentPrefix) ? type.slice(componentPrefix.length) : undefined;
}
