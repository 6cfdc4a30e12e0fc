import { PanelBottom, PanelLeft, PanelRight } from 'lucide-react';
import type { Command } from '../core/command';
import type { Editor } from '../core/editor';
import type { Feature } from '../core/feature';
import { focusPanel, isPaneOpen, panelsOf, resetLayout, setPaneOpen, useLayout } from '../core/window/layout';
import { restoreTheme, setTheme, useTheme } from './theme';

const paneCommands = (
  [
    ['left', 'Show Left Sidebar', PanelLeft, 'Mod+B'],
    ['dock', 'Show Dock', PanelBottom, 'Mod+J'],
    ['right', 'Show Right Sidebar', PanelRight, 'Mod+Alt+B'],
  ] as const
).map(([pane, label, icon, keys]): Command => ({
  id: `view.${pane}`,
  label,
  icon,
  section: 'view.layout',
  keys: [keys],
  checked: () => isPaneOpen(pane),
  run: () => setPaneOpen(pane, !isPaneOpen(pane)),
}));

const themeCommands = (
  [
    ['light', 'Light'],
    ['dark', 'Dark'],
    ['system', 'Same as System'],
  ] as const
).map(([theme, label]): Command => ({
  id: `theme.${theme}`,
  label,
  section: 'view.theme',
  checked: () => useTheme.getState().chosen === theme,
  run: ({ host }) => setTheme(host, theme),
}));

function panelCommands(editor: Editor): Command[] {
  return panelsOf(editor).map(({ id, title }, index) => ({
    id: `panel.${id}`,
    label: title,
    section: 'view.panels',
    keys: index < 9 ? [`Alt+${index + 1}`] : undefined,
    run: () => focusPanel(editor, id),
  }));
}

export const windowFeature: Feature = {
  startWindow: restoreTheme,
  stores: () => [useTheme, useLayout],
  commands: (editor) => [
    ...paneCommands,
    { id: 'view.resetLayout', label: 'Reset Layout', section: 'view.layout', run: resetLayout },
    ...panelCommands(editor),
    ...themeCommands,
  ],
};
