import type { Feature } from '../../core/feature';
import { diagramOf, diagramStoreOf, followHistory } from './diagram';
import { addCopiedGroups, removalOfCutNotes, withCopiedGroups } from './diagram-copies';
import { diagramFocusOf } from './diagram-edits';
import { setPropertySupport } from './set-property';
import { isLogEmpty, SignalLog, SignalLogTools } from './signal-log';
import { readDiagram, withDiagram } from './stored-diagram';
import { selectedWireOf } from './wires';
import { WiresSection } from './wires-section';
import { wiringCommands } from './wiring-commands';
import { WiringPanel, WiringTools } from './wiring-panel';

export const wiringFeature: Feature = {
  start: followHistory,
  stores: (editor) => [selectedWireOf(editor), diagramStoreOf(editor), diagramFocusOf(editor)],
  stored: {
    read: (editor, scene) => diagramStoreOf(editor).setState(readDiagram(scene), true),
    write: (editor, scene) => withDiagram(scene, diagramOf(editor)),
    copy: withCopiedGroups,
    cut: removalOfCutNotes,
    paste: addCopiedGroups,
  },
  kinds: [setPropertySupport],
  inspector: { below: WiresSection },
  panels: [
    {
      id: 'wiring',
      title: 'Wiring',
      area: 'dock',
      content: WiringPanel,
      tools: WiringTools,
      isEmpty: (editor) => editor.stage.items.length === 0 && diagramOf(editor).notes.length === 0,
    },
    {
      id: 'signals',
      title: 'Signals',
      area: 'dock',
      content: SignalLog,
      tools: SignalLogTools,
      isEmpty: isLogEmpty,
    },
  ],
  commands: wiringCommands,
};
