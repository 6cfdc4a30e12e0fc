import * as z from 'zod/mini';
import { create } from 'zustand';
import { readSetting, writeSetting } from '../../../hosts/settings';

interface PaletteState {
  readonly search: string;
  /** Lists the kinds with their names, in place of the compact grid of pictures. It is remembered. */
  readonly showsNames: boolean;
}

export const usePalette = create<PaletteState>(() => ({
  search: '',
  showsNames: readSetting('paletteNames', z.boolean()) ?? false,
}));

export function setShowsNames(showsNames: boolean): void {
  usePalette.setState({ showsNames });
  writeSetting('paletteNames', showsNames);
}
