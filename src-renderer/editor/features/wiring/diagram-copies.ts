import { idsIn } from '../../../../shared/document/edits';
import { emptyScene, type SceneData } from '../../../../shared/document/scene';
import type { Editor } from '../../core/editor';
import {
  automaticLayout,
  changeDiagram,
  type Diagram,
  diagramOf,
  diagramStoreOf,
  type Note,
} from './diagram';
import { arranged, freeName, selectNote } from './diagram-edits';
import { placedGraphOf } from './placed-graph';
import { boundsOf, framePadding, shifted } from './rects';
import { readDiagram, withDiagram } from './stored-diagram';

/** The groups that these items fill, with the notes in those. */
function filledBy(diagram: Diagram, ids: ReadonlySet<string>): Pick<Diagram, 'groups' | 'notes'> {
  const isNote = (id: string): boolean => diagram.notes.some((note) => note.id === id);
  const groups = diagram.groups.filter(({ members }) => members.every((id) => ids.has(id) || isNote(id)));
  const notes = diagram.notes.filter(({ id }) => groups.some(({ members }) => members.includes(id)));
  return { groups, notes };
}

/** Adds to some copied items the groups that they fill, with the notes in those. */
export function withCopiedGroups(editor: Editor, excerpt: SceneData): SceneData {
  const diagram = diagramOf(editor);
  const { groups, notes } = filledBy(diagram, idsIn(excerpt));
  if (groups.length === 0) return excerpt;
  return withDiagram(excerpt, { ...diagram, ...arranged(editor, placedGraphOf(editor), []), groups, notes });
}

/** The function that removes the notes that are cut with these items, as part of the step that cuts them. */
export function removalOfCutNotes(editor: Editor, ids: ReadonlySet<string>): () => void {
  const cut = filledBy(diagramOf(editor), ids).notes;
  return () =>
    diagramStoreOf(editor).setState(({ notes }) => ({ notes: notes.filter((note) => !cut.includes(note)) }));
}

/** A scene with nothing but this note, for the clipboard. */
export function sceneOfNote(note: Note): SceneData {
  return withDiagram(emptyScene, { ...automaticLayout(), groups: [], notes: [note] });
}

/**
 * Adds the groups and notes of an excerpt below all else, as part of the step that has just added its items.
 * `ids` has the new ids of those by their old ones.
 */
export function addCopiedGroups(
  editor: Editor,
  excerpt: SceneData,
  ids: ReadonlyMap<string, string>,
  label: string,
): void {
  const copied = readDiagram(excerpt);
  if (copied.groups.length === 0 && copied.notes.length === 0) return;
  const diagram = diagramOf(editor);
  const groups = [...diagram.groups];
  for (const group of copied.groups) {
    const members = group.members.flatMap(
      (id) => ids.get(id) ?? (copied.notes.some((note) => note.id === id) ? id : []),
    );
    groups.push({ ...group, name: freeName(group.name, groups), members });
  }

  const graph = placedGraphOf(editor);
  const added = new Set(ids.values());
  const others = [...graph.rects].filter(([id]) => !added.has(id)).map(([, rect]) => rect);
  const { x, y, height } = others.length > 0 ? boundsOf(others) : { x: 0, y: 0, height: 0 };
  const free = { x: x + framePadding.side, y: y + height + framePadding.top + 24 };
  const corner = boundsOf([...copied.places.values()].map((place) => ({ ...place, width: 0, height: 0 })));
  const places = [
    ...copied.notes.map(({ id }) => [id, free] as const),
    ...[...copied.places].map(([id, place]) => [ids.get(id) ?? id, shifted(place, corner, free)] as const),
  ];
  const changes = { groups, notes: [...diagram.notes, ...copied.notes], ...arranged(editor, graph, places) };
  if (ids.size > 0) diagramStoreOf(editor).setState(changes);
  else {
    changeDiagram(editor, label, changes);
    selectNote(editor, copied.notes.at(0)?.id);
  }
}
