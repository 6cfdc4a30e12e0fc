import type { Command } from '../../core/command';
import type { Feature } from '../../core/feature';
import { shiftSelection } from '../../core/scene/reorder';
import { showPanel } from '../../core/window/layout';
import { Outliner } from './outliner';
import { outlinerOf } from './outliner-state';

const shiftCommand = (direction: 'up' | 'down', word: string): Command => ({
  id: `arrange.${direction}`,
  label: `Move ${word} in the Outliner`,
  section: 'arrange.order',
  keys: [`Alt+Arrow${word}`],
  enabled: ({ selection }) => selection.ids.size > 0,
  run: (editor) => shiftSelection(editor, direction),
});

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
    shiftCommand('up', 'Up'),
    shiftCommand('down', 'Down'),
  ],
};
