import * as z from 'zod/mini';
import { createStore } from 'zustand';
import { isRecord } from '../../../../shared/base/json';
import { idsIn } from '../../../../shared/document/edits';
import type { SceneData } from '../../../../shared/document/scene';
import type { Editor } from '../../core/editor';
import { perEditor } from '../../core/per-editor';

export interface Place {
  readonly x: number;
  readonly y: number;
}

/** Smaller than this, the names of ports cannot be read. */
export const leastZoom = 0.85;

interface BoxPlaces {
  readonly places: Map<string, Place>;
  /** True once the user has moved a box. Until then the places are not saved. */
  readonly isArranged: boolean;
  /** Counts the times that all boxes were placed afresh. */
  readonly layouts: number;
}

/** Where the boxes stand in the wiring panel. This is saved, but neither undone nor exported. */
export const boxPlacesOf = perEditor(() =>
  createStore<BoxPlaces>(() => ({ places: new Map(), isArranged: false, layouts: 0 })),
);

const storedSchema = z.object({
  editor: z.object({ boxes: z.record(z.string(), z.tuple([z.number(), z.number()])) }),
});

export function restoreBoxes(editor: Editor, scene: object): void {
  const boxes = Object.entries(storedSchema.safeParse(scene).data?.editor.boxes ?? {});
  const places = new Map(boxes.map(([id, [x, y]]) => [id, { x, y }]));
  boxPlacesOf(editor).setState(({ layouts }) => ({
    places,
    isArranged: places.size > 0,
    layouts: layouts + 1,
  }));
}

/** About the height of a box. */
const lane = 100;

/** Lays the boxes out anew if a new wire would lead backwards or behind a third box, unless the user has arranged them. */
export function makeWayBetween(editor: Editor, first: string, second: string): void {
  const { places, isArranged } = boxPlacesOf(editor).getState();
  const from = places.get(first);
  const to = places.get(second);
  if (isArranged || !from || !to) return;
  const isInTheWay = ({ x, y }: Place): boolean =>
    (x - from.x) * (x - to.x) < 0 && y > Math.min(from.y, to.y) - lane && y < Math.max(from.y, to.y) + lane;
  if (to.x < from.x || [...places.values()].some(isInTheWay)) restoreBoxes(editor, {});
}

export function withBoxes(editor: Editor, scene: SceneData & { readonly editor?: unknown }): SceneData {
  const { places, isArranged } = boxPlacesOf(editor).getState();
  if (!isArranged) return scene;
  const ids = idsIn(scene);
  const boxes = [...places]
    .filter(([id]) => ids.has(id))
    .map(([id, { x, y }]) => [id, [Math.round(x), Math.round(y)]] as const);
  const stored = {
    ...scene,
    editor: { ...(isRecord(scene.editor) && scene.editor), boxes: Object.fromEntries(boxes) },
  };
  return stored;
}
