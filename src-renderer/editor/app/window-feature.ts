import { Maximize2, Minimize2, PanelBottom, PanelLeft, PanelRight } from 'lucide-react';
import type { Command } from '../core/command';
import type { Editor } from '../core/editor';
import type { Feature } from '../core/feature';
import {
  focusPanel,
  isDockMaximized,
  isPaneOpen,
  panelsOf,
  resetLayout,
  setDockMaximized,
  setPaneOpen,
  useLayout,
  useMaximized,
} from '../core/window/layout';
import { restoreTheme, setTheme, useTheme } from '../core/window/theme';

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

function maximizeCommands(): Command[] {
  return [
    {
      id: 'view.maximizeDock',
      label: 'Maximize Dock',
      icon: isDockMaximized() ? Minimize2 : Maximize2,
      section: 'view.layout',
      keys: ['Shift+M'],
      ignoresKeysIn: (editor, panel) => panel === 'viewport' && !editor.isDesigning,
      checked: isDockMaximized,
      run(editor) {
        setDockMaximized(!isDockMaximized());
        const open = useLayout.getState().tabs as Partial<Record<string, string>>;
        const panel = open.dock ?? panelsOf(editor).find(({ area }) => area === 'dock')?.id;
        // The focus may have been in a panel that is now covered.
        if (panel && isDockMaximized()) focusPanel(editor, panel, '[role=application][tabindex]');
      },
    },
    {
      id: 'view.restoreDock',
      label: 'Restore Dock',
      keys: ['Escape'],
      enabled: isDockMaximized,
      run: () => setDockMaximized(false),
    },
  ];
}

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
  stores: () => [useTheme, useLayout, useMaximized],
  commands: (editor) => [
    ...paneCommands,
    ...maximizeCommands(),
    { id: 'view.resetLayout', label: 'Reset Layout', section: 'view.layout', run: resetLayout },
    ...panelCommands(editor),
    ...themeCommands,
  ],
};
