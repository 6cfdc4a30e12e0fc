import { Network, Trash2 } from 'lucide-react';
import type { Feature } from '../../core/feature';
import { restoreBoxes } from './box-places';
import { SignalLog, SignalLogTools } from './signal-log';
import { disconnect, useChosenEnds } from './wires';
import { chosenWire, WiringPanel, WiringTools } from './wiring-panel';

export const wiringFeature: Feature = {
  stores: [useChosenEnds],
  panels: [
    { id: 'wiring', title: 'Wiring', area: 'dock', content: WiringPanel, tools: WiringTools },
    { id: 'signals', title: 'Signals', area: 'dock', content: SignalLog, tools: SignalLogTools },
  ],
  commands: [
    {
      id: 'wiring.tidy',
      label: 'Tidy the Wiring',
      icon: Network,
      section: 'arrange.wiring',
      run: () => restoreBoxes({}),
    },
    {
      id: 'wiring.remove',
      label: 'Remove the Wire',
      icon: Trash2,
      panel: 'wiring',
      keys: ['Delete', 'Backspace'],
      enabled: () => chosenWire() !== undefined,
      run: () => [chosenWire() ?? []].flat().forEach(disconnect),
    },
  ],
};
