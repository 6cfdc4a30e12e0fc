import { Keyboard, Search } from 'lucide-react';
import type { Feature } from '../../core/feature';
import { showCommandPalette } from './command-palette';
import './commands.css';
import { showShortcutSheet } from './shortcut-sheet';

export const helpFeature: Feature = {
  commands: [
    {
      id: 'help.commands',
      label: 'Search Commands…',
      icon: Search,
      section: 'help',
      keys: ['Mod+K', 'Mod+Shift+P'],
      whileTyping: true,
      run: showCommandPalette,
    },
    {
      id: 'help.shortcuts',
      label: 'Keyboard Shortcuts',
      icon: Keyboard,
      section: 'help',
      keys: ['?', 'Mod+/'],
      run: showShortcutSheet,
    },
  ],
};
