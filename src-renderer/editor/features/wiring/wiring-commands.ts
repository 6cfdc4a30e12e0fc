import {
  Copy,
  CopyPlus,
  Group,
  LogOut,
  Network,
  Pencil,
  Scan,
  Scissors,
  Search,
  StickyNote,
  Trash2,
  Ungroup,
} from 'lucide-react';
import { writeScene } from '../../../../shared/document/write-scene';
import { writeClipboard } from '../../core/clipboard-text';
import type { Command } from '../../core/command';
import type { Editor } from '../../core/editor';
import { showPanel } from '../../core/window/layout';
import type { Note } from './diagram';
import { addCopiedGroups, sceneOfNote } from './diagram-copies';
import {
  addNote,
  deleteNote,
  groupBoxes,
  selectedGroups,
  selectedMembers,
  selectedNote,
  startTyping,
  takeOutOfGroups,
  tidy,
  ungroupBoxes,
} from './diagram-edits';
import { findBox } from './find-box';
import { bringIntoSight } from './keep-in-sight';
import { disconnect, selectedWire } from './wires';

const inMenu = { section: 'arrange.wiring', panel: 'wiring' } as const;

/** From the menu, a command first opens the panel that shows its result. */
const inSight =
  (run: (editor: Editor) => void) =>
  (editor: Editor): void => {
    showPanel(editor, 'wiring');
    run(editor);
  };

const hasSelectedGroup = (editor: Editor): boolean => selectedGroups(editor).length > 0;

/** While a note is selected, the editing keys work on it. */
function onNote(run: (editor: Editor, note: Note) => unknown): Pick<Command, 'panel' | 'enabled' | 'run'> {
  return {
    panel: 'wiring',
    enabled: (editor) => selectedNote(editor) !== undefined,
    run: (editor) => run(editor, selectedNote(editor) as Note),
  };
}

const copyNote = (note: Note): void => writeClipboard(writeScene(sceneOfNote(note)));

export const wiringCommands: readonly Command[] = [
  {
    id: 'wiring.group',
    label: 'Group Boxes',
    icon: Group,
    ...inMenu,
    keys: ['G'],
    enabled: (editor) => !selectedNote(editor) && selectedMembers(editor).length > 0,
    run: inSight(groupBoxes),
  },
  {
    id: 'wiring.ungroup',
    label: 'Ungroup Boxes',
    icon: Ungroup,
    ...inMenu,
    keys: ['Shift+G'],
    enabled: hasSelectedGroup,
    run: (editor) => ungroupBoxes(editor, selectedGroups(editor)),
  },
  {
    id: 'wiring.takeOut',
    label: 'Take Out of Group',
    icon: LogOut,
    ...inMenu,
    enabled: hasSelectedGroup,
    run: takeOutOfGroups,
  },
  { id: 'wiring.note', label: 'Add Note', icon: StickyNote, ...inMenu, keys: ['N'], run: inSight(addNote) },
  {
    id: 'wiring.find',
    label: 'Find a Box…',
    icon: Search,
    section: 'arrange.wiring',
    keys: ['Mod+F'],
    run: findBox,
  },
  {
    id: 'wiring.showAll',
    label: 'Show All Boxes',
    icon: Scan,
    ...inMenu,
    keys: ['F'],
    run: inSight((editor) => bringIntoSight(editor, 'all')),
  },
  { id: 'wiring.tidy', label: 'Tidy the Wiring', icon: Network, ...inMenu, keys: ['T'], run: tidy },
  {
    id: 'wiring.remove',
    label: 'Remove the Wire',
    icon: Trash2,
    panel: 'wiring',
    keys: ['Delete', 'Backspace'],
    enabled: (editor) => selectedWire(editor) !== undefined,
    run(editor) {
      const wire = selectedWire(editor);
      if (wire) disconnect(editor, wire);
    },
  },
  {
    id: 'wiring.editNote',
    label: 'Edit Note',
    icon: Pencil,
    keys: ['F2', 'Enter'],
    ...onNote((editor, { id }) => startTyping(editor, id)),
  },
  {
    id: 'wiring.copyNote',
    label: 'Copy Note',
    icon: Copy,
    keys: ['Mod+C'],
    ...onNote((_, note) => copyNote(note)),
  },
  {
    id: 'wiring.cutNote',
    label: 'Cut Note',
    icon: Scissors,
    keys: ['Mod+X'],
    ...onNote((editor, note) => {
      copyNote(note);
      deleteNote(editor, note, 'Cut');
    }),
  },
  {
    id: 'wiring.duplicateNote',
    label: 'Duplicate Note',
    icon: CopyPlus,
    keys: ['Mod+D'],
    ...onNote((editor, note) => addCopiedGroups(editor, sceneOfNote(note), new Map(), 'Duplicate a note')),
  },
  {
    id: 'wiring.deleteNote',
    label: 'Delete Note',
    icon: Trash2,
    keys: ['Delete', 'Backspace'],
    ...onNote((editor, note) => deleteNote(editor, note)),
  },
];
