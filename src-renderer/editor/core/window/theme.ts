import * as z from 'zod/mini';
import { create } from 'zustand';
import type { Host, Theme } from '../../../../shared/host/contract';
import { readSetting, watchSetting, writeSetting } from '../../../hosts/settings';
import type { Editor } from '../editor';

interface ThemeState {
  readonly chosen: Theme;
  /** What is on the screen. The tokens already have their new values when this changes. */
  readonly shown: 'light' | 'dark';
}

const themeSchema = z.enum(['system', 'light', 'dark']);
const systemIsDark = (): MediaQueryList => matchMedia('(prefers-color-scheme: dark)');

export const useTheme = create<ThemeState>(() => ({ chosen: 'dark', shown: 'dark' }));

export function setTheme(host: Host, chosen: Theme): void {
  const system = systemIsDark().matches ? 'dark' : 'light';
  const shown = chosen === 'system' ? system : chosen;
  document.documentElement.dataset.theme = shown;
  useTheme.setState({ chosen, shown });
  writeSetting('theme', chosen);
  void host.setTheme(chosen);
}

export function restoreTheme({ host }: Editor): void {
  setTheme(host, readSetting('theme', themeSchema) ?? 'dark');
  watchSetting('theme', themeSchema, (chosen) => setTheme(host, chosen));
  systemIsDark().addEventListener('change', () => setTheme(host, useTheme.getState().chosen));
}
