import { createStore } from 'zustand';
import { InputError } from '../../../../shared/base/input-error';
import type { Editor } from '../../core/editor';
import { perEditor } from '../../core/per-editor';
import { layOut } from './box-layout';
import {
  automaticLayout,
  type BoxGroup,
  changeDiagram,
  type Diagram,
  diagramOf,
  diagramStoreOf,
  groupColors,
  groupsKeeping,
  newId,
  type Note,
  type Place,
} from './diagram';
import { type PlacedGraph, placedGraphOf } from './placed-graph';
import { boundsOf, frameAround, overlaps, type Rect, shifted } from './rects';

interface DiagramFocus {
  /** The id of the selected note. Boxes are selected with their items. */
  readonly note?: string;
  /** The note or group name that is being typed. All the typing is one undo step, with this object as its key. */
  readonly typing?: { readonly id: string };
}

export const diagramFocusOf = perEditor((editor) => {
  const store = createStore<DiagramFocus>(() => ({}));
  editor.selection.store.subscribe((ids) => ids.size > 0 && store.setState({ note: undefined }));
  return store;
});

export function selectedNote(editor: Editor): Note | undefined {
  return diagramOf(editor).notes.find(({ id }) => id === diagramFocusOf(editor).getState().note);
}

export function selectNote(editor: Editor, id: string | undefined): void {
  if (id !== undefined) editor.selection.set([]);
  diagramFocusOf(editor).setState({ note: id });
}

export const startTyping = (editor: Editor, id: string): void =>
  diagramFocusOf(editor).setState({ typing: { id } });
export const stopTyping = (editor: Editor): void => diagramFocusOf(editor).setState({ typing: undefined });

/** The ids of the selected boxes, or of the selected note. */
export function selectedMembers(editor: Editor): string[] {
  const note = selectedNote(editor);
  if (note) return [note.id];
  return editor.selection.items.filter(({ kind }) => kind.list !== 'registry').map(({ id }) => id);
}

/** The groups that hold something selected. */
export function selectedGroups(editor: Editor): BoxGroup[] {
  const selected = new Set(selectedMembers(editor));
  return diagramOf(editor).groups.filter(({ members }) => members.some((id) => selected.has(id)));
}

/** The changes that keep everything where it is shown now, apart from what has `moved`. */
export function arranged(
  editor: Editor,
  { rects }: PlacedGraph,
  moved: Iterable<readonly [string, Place]>,
): Pick<Diagram, 'places' | 'isArranged'> {
  const all = [...diagramOf(editor).places, ...rects, ...moved];
  return { places: new Map(all.map(([id, { x, y }]) => [id, { x, y }])), isArranged: true };
}

/** Lays everything out afresh. That is an undo step only if it replaces the user's own arrangement. */
export function tidy(editor: Editor): void {
  if (diagramOf(editor).isArranged) changeDiagram(editor, 'Tidy the wiring', automaticLayout());
  else diagramStoreOf(editor).setState(automaticLayout());
}

/** About the height of a box. */
const lane = 100;

/** Lays the boxes out anew if a new wire would lead backwards or behind a third box, unless the user has arranged them. */
export function makeWayBetween(editor: Editor, first: string, second: string): void {
  const { places, isArranged } = diagramOf(editor);
  const from = places.get(first);
  const to = places.get(second);
  if (isArranged || !from || !to) return;
  const isInTheWay = ({ x, y }: Place): boolean =>
    (x - from.x) * (x - to.x) < 0 && y > Math.min(from.y, to.y) - lane && y < Math.max(from.y, to.y) + lane;
  if (to.x < from.x || [...places.values()].some(isInTheWay)) tidy(editor);
}

/** The groups, with these boxes and notes taken out of theirs and added to one. */
function groupsJoining(diagram: Diagram, target: BoxGroup, ids: readonly string[]): BoxGroup[] {
  const groups = diagram.groups.map((group) => ({
    ...group,
    members: [...group.members.filter((id) => !ids.includes(id)), ...(group.id === target.id ? ids : [])],
  }));
  return groupsKeeping({ ...diagram, groups }, () => true);
}

function openGroupAt(editor: Editor, { rects }: PlacedGraph, place: Place): BoxGroup | undefined {
  return diagramOf(editor).groups.find(({ id, isCollapsed }) => {
    const frame = rects.get(id);
    return !isCollapsed && frame && overlaps(frame, { ...place, width: 0, height: 0 });
  });
}

/** Ends a drag of boxes, notes or groups. Boxes and notes that are dropped on a frame join its group. */
export function moveInDiagram(editor: Editor, moved: ReadonlyMap<string, Place>): void {
  const diagram = diagramOf(editor);
  const graph = placedGraphOf(editor);
  const rectOf = (id: string): Rect => graph.rects.get(id) as Rect;
  const changes = [...moved].filter(([id, { x, y }]) => x !== rectOf(id).x || y !== rectOf(id).y);
  if (changes.length === 0) return;
  const movedGroups = diagram.groups.filter(({ id }) => moved.has(id));
  const members = movedGroups.flatMap(({ id, members: ids }) =>
    ids
      .filter((member) => graph.rects.has(member))
      .map((member) => [member, shifted(rectOf(member), rectOf(id), moved.get(id) as Place)] as const),
  );
  const ids = changes.map(([id]) => id);
  const { x, y, width, height } = boundsOf(changes.map(([id, place]) => ({ ...rectOf(id), ...place })));
  const target =
    movedGroups.length === 0 && openGroupAt(editor, graph, { x: x + width / 2, y: y + height / 2 });
  const joins = target && ids.some((id) => !target.members.includes(id));
  const isNote = diagram.notes.some(({ id }) => id === ids[0]);
  const one = isNote ? 'a note' : `the box of ${ids[0]}`;
  const what =
    movedGroups.length > 0 ? `group “${movedGroups[0].name}”` : ids.length > 1 ? `${ids.length} boxes` : one;
  changeDiagram(editor, joins ? `Move ${what} into “${target.name}”` : `Move ${what}`, {
    ...arranged(editor, graph, [...changes, ...members]),
    ...(joins && { groups: groupsJoining(diagram, target, ids) }),
  });
}

/** "Group", or "Group 2" if that is taken. */
export function freeName(wanted: string, groups: readonly BoxGroup[]): string {
  let name = wanted;
  for (let number = 2; groups.some((group) => group.name === name); number++) name = `${wanted} ${number}`;
  return name;
}

/** Puts the selected boxes in a new group. If its frame would cover other boxes, they are gathered first. */
export function groupBoxes(editor: Editor): void {
  const diagram = diagramOf(editor);
  const graph = placedGraphOf(editor);
  const ids = selectedMembers(editor);
  const colorsInUse = diagram.groups.map(({ color }) => color);
  const group: BoxGroup = {
    id: newId(),
    name: freeName('Group', diagram.groups),
    color: groupColors.find((color) => !colorsInUse.includes(color)) ?? groupColors[0],
    isCollapsed: false,
    members: [],
  };
  const groups = groupsJoining({ ...diagram, groups: [...diagram.groups, group] }, group, ids);
  const blocks = [...graph.rects].filter(([id]) => ids.includes(id)).map(([id, rect]) => ({ id, ...rect }));
  const frame = frameAround(blocks);
  const covers = graph.nodes.some(
    ({ id }) => !ids.includes(id) && overlaps(frame, graph.rects.get(id) as Rect),
  );
  const gathered = [...(covers ? layOut(blocks, graph.blocks.links) : [])].map(
    ([id, rect]) => [id, shifted(rect, { x: 0, y: 0 }, boundsOf(blocks))] as const,
  );
  const layout = diagram.isArranged ? arranged(editor, graph, gathered) : automaticLayout();
  changeDiagram(editor, `Group ${ids.length === 1 ? `the box of ${ids[0]}` : `${ids.length} boxes`}`, {
    groups,
    ...layout,
  });
  startTyping(editor, group.id);
}

export function ungroupBoxes(editor: Editor, gone: readonly BoxGroup[]): void {
  const groups = diagramOf(editor).groups.filter((group) => !gone.some(({ id }) => id === group.id));
  changeDiagram(editor, `Ungroup ${gone.length === 1 ? `“${gone[0].name}”` : `${gone.length} groups`}`, {
    groups,
  });
}

export function takeOutOfGroups(editor: Editor): void {
  const ids = selectedMembers(editor);
  const groups = groupsKeeping(diagramOf(editor), (id) => !ids.includes(id));
  changeDiagram(editor, `Take out of “${selectedGroups(editor)[0].name}”`, { groups });
}

function changeGroup(editor: Editor, label: string, { id }: BoxGroup, changes: Partial<BoxGroup>): void {
  const groups = diagramOf(editor).groups.map((group) =>
    group.id === id ? { ...group, ...changes } : group,
  );
  changeDiagram(editor, label, { groups });
}

export function renameGroup(editor: Editor, group: BoxGroup, typed: string): void {
  const name = typed.trim();
  if (name === '') throw new InputError('A group needs a name.');
  if (name !== group.name) changeGroup(editor, `Rename group “${group.name}”`, group, { name });
}

export function colorGroup(editor: Editor, group: BoxGroup, color: BoxGroup['color']): void {
  changeGroup(editor, `Edit group “${group.name}”: Colour`, group, { color });
}

export function setCollapsed(editor: Editor, group: BoxGroup, isCollapsed: boolean): void {
  changeGroup(editor, `${isCollapsed ? 'Collapse' : 'Expand'} “${group.name}”`, group, { isCollapsed });
}

/** Adds a note and starts typing in it. Without a place, it goes above the selected boxes or above everything. */
export function addNote(editor: Editor, place?: Place): void {
  const diagram = diagramOf(editor);
  const graph = placedGraphOf(editor);
  const selected = selectedMembers(editor).flatMap((id) => graph.rects.get(id) ?? []);
  const near = selected.length > 0 ? selected : [...graph.rects.values()];
  const corner = near.length > 0 ? boundsOf(near) : { x: 0, y: 0 };
  const note = { id: newId(), text: '' };
  const group = place
    ? openGroupAt(editor, graph, place)
    : selectedGroups(editor).find(({ isCollapsed }) => !isCollapsed);
  const typing = { id: note.id };
  const notes = [...diagram.notes, note];
  changeDiagram(
    editor,
    'Add a note',
    {
      notes,
      ...arranged(editor, graph, [[note.id, place ?? { x: corner.x, y: corner.y - 64 }]]),
      ...(group && { groups: groupsJoining({ ...diagram, notes }, group, [note.id]) }),
    },
    typing,
  );
  selectNote(editor, note.id);
  diagramFocusOf(editor).setState({ typing });
}

/** Called for every key, so that a save or a backup has what has been typed so far. */
export function writeNote(editor: Editor, { id }: Note, text: string): void {
  const notes = diagramOf(editor).notes.map((note) => (note.id === id ? { id, text } : note));
  changeDiagram(editor, 'Edit a note', { notes }, diagramFocusOf(editor).getState().typing);
}

export function deleteNote(editor: Editor, note: Note, verb = 'Delete'): void {
  const diagram = diagramOf(editor);
  changeDiagram(editor, `${verb} a note`, {
    notes: diagram.notes.filter(({ id }) => id !== note.id),
    groups: groupsKeeping(diagram, (id) => id !== note.id),
  });
}
