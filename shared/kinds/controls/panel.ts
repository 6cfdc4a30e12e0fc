import { pressShortcut } from './button';
import { defineControl } from './define-control';

export const panel = defineControl({
  type: 'panel',
  description: 'A backdrop that holds other controls and keeps the pointer from the scene.',
  isContainer: true,
  size: [220, 160],
  isBackdrop: true,
  key: pressShortcut,
});
