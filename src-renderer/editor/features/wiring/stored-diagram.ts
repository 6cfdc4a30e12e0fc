import * as z from 'zod/mini';
import { changed, isRecord } from '../../../../shared/base/json';
import { idsIn } from '../../../../shared/document/edits';
import type { SceneData } from '../../../../shared/document/scene';
import {
  type BoxGroup,
  type Diagram,
  groupColors,
  groupsKeeping,
  newId,
  type Note,
  type Place,
} from './diagram';

type StoredScene = SceneData & { readonly editor?: unknown };

const placeSchema = z.tuple([z.number(), z.number()]);
const groupSchema = z.object({
  name: z.catch(z.string(), 'Group'),
  color: z.catch(z.enum(groupColors), 'grey'),
  collapsed: z.catch(z.boolean(), false),
  boxes: z.array(z.string()),
});
const noteSchema = z.object({
  text: z.string(),
  at: z.catch(z.optional(placeSchema), undefined),
  /** An index into the groups. */
  group: z.catch(z.optional(z.number()), undefined),
});

const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** Reads the diagram from a scene's `editor`. An entry that makes no sense is left out, and the others are kept. */
export function readDiagram(scene: StoredScene): Diagram {
  const stored = isRecord(scene.editor) ? scene.editor : {};
  const places = new Map<string, Place>();
  const setPlace = (id: string, value: unknown): void => {
    const place = placeSchema.safeParse(value).data;
    if (place) places.set(id, { x: place[0], y: place[1] });
  };
  for (const [id, place] of Object.entries(isRecord(stored.boxes) ? stored.boxes : {})) setPlace(id, place);

  const storedNotes = listIn(stored.notes)
    .flatMap((entry) => noteSchema.safeParse(entry).data ?? [])
    .map((note) => ({ ...note, id: newId() }));
  for (const { id, at } of storedNotes) setPlace(id, at);
  const notes = storedNotes.map(({ id, text }): Note => ({ id, text }));

  const ungrouped = new Set([...idsIn(scene), ...notes.map(({ id }) => id)]);
  const groups = listIn(stored.groups).flatMap((entry, index): BoxGroup[] => {
    const group = groupSchema.safeParse(entry).data;
    if (!group) return [];
    const { name, color, collapsed, boxes } = group;
    const ownNotes = storedNotes.filter((note) => note.group === index).map(({ id }) => id);
    return [{ id: newId(), name, color, isCollapsed: collapsed, members: [...boxes, ...ownNotes] }];
  });
  const diagram = { places, isArranged: places.size > 0, layout: {}, groups, notes };
  // Each member is kept only the first time that it is met.
  return { ...diagram, groups: groupsKeeping(diagram, (id) => ungrouped.delete(id)) };
}

const pairOf = ({ x, y }: Place): number[] => [Math.round(x), Math.round(y)];

/** The scene with the diagram in its `editor`, which is left out if there is nothing to store. */
export function withDiagram(scene: StoredScene, { places, isArranged, groups, notes }: Diagram): SceneData {
  const ids = idsIn(scene);
  const boxes = [...places].filter(([id]) => ids.has(id)).map(([id, place]) => [id, pairOf(place)] as const);
  const storedGroups = groups.map(({ name, color, isCollapsed, members }) => ({
    name,
    color,
    ...(isCollapsed && { collapsed: true }),
    boxes: members.filter((id) => ids.has(id)),
  }));
  const storedNotes = notes.map(({ id, text }) => {
    const place = isArranged && places.get(id);
    const group = groups.findIndex(({ members }) => members.includes(id));
    return { text, ...(place && { at: pairOf(place) }), ...(group >= 0 && { group }) };
  });
  const editor = changed(isRecord(scene.editor) ? scene.editor : {}, {
    boxes: isArranged ? Object.fromEntries(boxes) : undefined,
    groups: groups.length > 0 ? storedGroups : undefined,
    notes: notes.length > 0 ? storedNotes : undefined,
  });
  return changed(scene, { editor: Object.keys(editor).length > 0 ? editor : undefined });
}
