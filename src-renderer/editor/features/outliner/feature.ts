import type { Feature } from '../../core/feature';
import { showPanel } from '../../core/window/layout';
import { Outliner } from './outliner';
import { outlinerOf } from './outliner-state';

export const outlinerFeature: Feature = {
  panels: [{ id: 'outliner', title: 'Outliner', area: 'leftBottom', content: Outliner }],
  commands: [
    {
      id: 'edit.rename',
      label: 'Rename',
      section: 'edit.item',
      keys: ['F2'],
      enabled: ({ selection }) => selection.ids.size === 1,
      run(editor) {
        showPanel(editor, 'outliner');
        outlinerOf(editor).setState({ folds: new Map(), renaming: editor.selection.last?.id });
      },
    },
  ],
};
