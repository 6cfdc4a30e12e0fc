import { PanelBottom, PanelLeft, PanelRight } from 'lucide-react';
import type { Command } from '../core/commands/command';
import { restoreTheme, setTheme, useTheme } from '../ui/theme';
import type { Feature } from '../core/feature';
import { focusPanel, isPaneOpen, panels, resetLayout, setPaneOpen, useLayout } from '../core/window/layout';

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
  run: () => setTheme(theme),
}));

function panelCommands(): Command[] {
  return panels.map(({ id, title }, index) => ({
    id: `panel.${id}`,
    label: title,
    section: 'view.panels',
    keys: index < 9 ? [`Alt+${index + 1}`] : undefined,
    run: () => focusPanel(id),
  }));
}

export const windowFeature: Feature = {
  start: restoreTheme,
  stores: [useTheme, useLayout],
  commands: () => [
    ...paneCommands,
    { id: 'view.resetLayout', label: 'Reset Layout', section: 'view.layout', run: resetLayout },
    ...panelCommands(),
    ...themeCommands,
  ],
};
