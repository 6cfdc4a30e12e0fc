import { defineControl } from '../../stage/controls/control';
import { pressShortcut } from './button';

export const panel = defineControl({
  type: 'panel',
  description: 'A backdrop that holds other controls and keeps the pointer from the scene.',
  size: [220, 160],
  key: pressShortcut,
});
