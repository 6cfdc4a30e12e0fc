import { createStore, type StoreApi } from 'zustand';
import type { Editor } from '../../core/editor';
import { perEditor } from '../../core/per-editor';
import { renamesIn } from '../../core/scene/renames';

/** In the wiring panel's pixels. */
export interface Place {
  readonly x: number;
  readonly y: number;
}

export const groupColors = ['blue', 'green', 'yellow', 'red', 'purple', 'grey'] as const;

/** A named frame around some boxes and notes. Each is in one group at most. */
export interface BoxGroup {
  readonly id: string;
  readonly name: string;
  readonly color: (typeof groupColors)[number];
  readonly isCollapsed: boolean;
  /** The ids of its items and notes. */
  readonly members: readonly string[];
}

export interface Note {
  readonly id: string;
  readonly text: string;
}

/** All that the wiring panel shows beyond the scene itself. It is saved and undone with the scene, but not exported. */
export interface Diagram {
  /** Of boxes and notes, by id. The layout adds those that are missing. */
  readonly places: Map<string, Place>;
  /** True once the user has placed something. Until then the layout is automatic, and the places are not saved. */
  readonly isArranged: boolean;
  /** A new object each time that everything is laid out afresh. */
  readonly layout: object;
  readonly groups: readonly BoxGroup[];
  readonly notes: readonly Note[];
}

let idCount = 0;

/** An id for a group or a note, which is never stored. The editor trims the names of items, so none starts with a space. */
export const newId = (): string => ` ${++idCount}`;

/** The changes that have everything laid out afresh. */
export const automaticLayout = (): Pick<Diagram, 'places' | 'isArranged' | 'layout'> => ({
  places: new Map(),
  isArranged: false,
  layout: {},
});

export const diagramStoreOf = perEditor(() =>
  createStore<Diagram>(() => ({ ...automaticLayout(), groups: [], notes: [] })),
);

export const diagramOf = (editor: Editor): Diagram => diagramStoreOf(editor).getState();

/** Changes the diagram as an undo step. Steps with the same `mergeKey` that follow each other become one. */
export function changeDiagram(
  editor: Editor,
  label: string,
  changes: Partial<Diagram>,
  mergeKey?: object,
): void {
  editor.history.addEmptyStep(label, mergeKey);
  diagramStoreOf(editor).setState(changes);
}

/** The groups without the members that `isKept` rejects. A group that has no box left is dropped. */
export function groupsKeeping({ groups, notes }: Diagram, isKept: (id: string) => boolean): BoxGroup[] {
  return groups
    .map((group) => ({ ...group, members: group.members.filter(isKept) }))
    .filter(({ members }) => members.some((id) => !notes.some((note) => note.id === id)));
}

/** Follows the items that the last step renamed or deleted. */
function followItems({ stage, history }: Editor, store: StoreApi<Diagram>): void {
  const diagram = store.getState();
  const { patches } = history.steps[history.position - 1];
  if (patches.every(({ after }) => after)) return;
  const renames = renamesIn(stage, patches);
  const groups = diagram.groups.map((group) => ({
    ...group,
    members: group.members.map((id) => renames.get(id) ?? id),
  }));
  const places = new Map(diagram.places);
  for (const [from, to] of renames) {
    const place = diagram.places.get(from);
    if (place) places.set(to, place);
  }
  const exists = (id: string): boolean => !!stage.find(id) || diagram.notes.some((note) => note.id === id);
  store.setState({ places, groups: groupsKeeping({ ...diagram, groups }, exists) });
}

/** Keeps the diagram of each point in the history, and brings it back on undo and redo. */
export function followHistory(editor: Editor): void {
  const { history } = editor;
  const store = diagramStoreOf(editor);
  const byPosition = [store.getState()];
  store.subscribe((diagram) => (byPosition[history.position] = diagram));
  history.changed.connect(() => {
    if (history.steps.length === 0) byPosition.splice(0, Infinity, store.getState());
  });
  history.recorded.connect(() => {
    byPosition.splice(history.position, Infinity, store.getState());
    followItems(editor, store);
  });
  history.moved.connect(() => store.setState(byPosition[history.position], true));
}
