import type { Feature } from '../../core/feature';
import { showPanel } from '../../core/window/layout';
import { useSelection } from '../../core/scene/selection';
import { Outliner } from './outliner';
import { useOutliner } from './outliner-state';

export const outlinerFeature: Feature = {
  panels: [{ id: 'outliner', title: 'Outliner', area: 'leftBottom', content: Outliner }],
  commands: [
    {
      id: 'edit.rename',
      label: 'Rename',
      section: 'edit.item',
      keys: ['F2'],
      enabled: () => useSelection.getState().size === 1,
      run() {
        showPanel('outliner');
        useOutliner.setState({ folded: new Set(), renaming: [...useSelection.getState()][0] });
      },
    },
  ],
};
