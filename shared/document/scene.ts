import type { Timing } from './timing';

export const sceneFormat = 'widgetry.scene';
export const sceneVersion = 1;

export type Triple = readonly [x: number, y: number, z: number];
/** A quaternion. */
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
export type Contents = { readonly [List in ItemList]: readonly ItemData[] } & {
  readonly connections: readonly ConnectionData[];
};

export interface CameraData {
  readonly projection: 'perspective' | 'orthographic';
  readonly position: Triple;
  readonly target: Triple;
  readonly up: Triple;
  /** Vertical, in degrees. */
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

export interface SceneData extends Contents {
  readonly format: typeof sceneFormat;
  readonly version: number;
  readonly camera?: Partial<CameraData>;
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

/** An id may hold dots, and the name after it may not. */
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
