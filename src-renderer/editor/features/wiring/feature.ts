import { Network, Trash2 } from 'lucide-react';
import type { Feature } from '../../core/feature';
import { restoreBoxes, withBoxes } from './box-places';
import { setPropertySupport } from './set-property';
import { isLogEmpty, SignalLog, SignalLogTools } from './signal-log';
import { disconnect, selectedWire, selectedWireOf } from './wires';
import { WiresSection } from './wires-section';
import { WiringPanel, WiringTools } from './wiring-panel';

export const wiringFeature: Feature = {
  stores: (editor) => [selectedWireOf(editor)],
  stored: { read: restoreBoxes, write: withBoxes },
  kinds: [setPropertySupport],
  inspector: { below: WiresSection },
  panels: [
    {
      id: 'wiring',
      title: 'Wiring',
      area: 'dock',
      content: WiringPanel,
      tools: WiringTools,
      isEmpty: ({ stage }) => stage.items.length === 0,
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
  commands: [
    {
      id: 'wiring.tidy',
      label: 'Tidy the Wiring',
      icon: Network,
      section: 'arrange.wiring',
      run: (editor) => restoreBoxes(editor, {}),
    },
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
  ],
};
