import * as z from 'zod/mini';
import { create, createStore } from 'zustand';
import { readSetting, writeSetting } from '../../../hosts/settings';
import type { Editor } from '../editor';
import type { Area, Panel } from '../feature';

export type Pane = 'left' | 'right' | 'dock' | 'leftTop' | 'rightBottom';

const layoutSchema = z.object({
  /** In pixels, by pane. A closed pane keeps the size that it will open to. */
  sizes: z.record(z.string(), z.number().check(z.positive())),
  closed: z.array(z.string()),
  /** The open panel of each area. */
  tabs: z.record(z.string(), z.string()),
});

const firstLayout: z.infer<typeof layoutSchema> = { sizes: {}, closed: [], tabs: {} };

export const useLayout = create(() => readSetting('layout', layoutSchema) ?? firstLayout);
useLayout.subscribe((layout) => writeSetting('layout', layout));

/** The panel that was last asked to take the focus, and a selector for the control in it. */
export const focusRequests = createStore<{ readonly id: string; readonly control: string } | undefined>(
  () => undefined,
);

export const panelsOf = ({ features }: Editor): Panel[] => features.flatMap(({ panels = [] }) => panels);

const panesAround: Record<Area, readonly Pane[]> = {
  leftTop: ['left', 'leftTop'],
  leftBottom: ['left'],
  centre: [],
  dock: ['dock'],
  rightTop: ['right'],
  rightBottom: ['right', 'rightBottom'],
};

/**
 * Set while the dock covers the viewport. It has its own list of closed panes, so that the remembered layout
 * comes back untouched.
 */
export const useMaximized = create<{ readonly closed: readonly string[] } | undefined>(() => undefined);

export const isDockMaximized = (): boolean => useMaximized.getState() !== undefined;

export function setDockMaximized(isMaximized: boolean): void {
  const closed = useLayout.getState().closed.filter((pane) => pane !== 'dock');
  useMaximized.setState(isMaximized ? { closed: [...closed, 'left', 'right'] } : undefined, true);
}

export function isPaneOpen(pane: Pane): boolean {
  return !(useMaximized.getState() ?? useLayout.getState()).closed.includes(pane);
}

export function setPaneOpen(pane: Pane, open: boolean): void {
  if (pane === 'dock' && !open) setDockMaximized(false);
  if (open === isPaneOpen(pane)) return;
  const maximized = useMaximized.getState();
  const others = (maximized ?? useLayout.getState()).closed.filter((each) => each !== pane);
  const closed = open ? others : [...others, pane];
  if (maximized) useMaximized.setState({ closed });
  else useLayout.setState({ closed });
}

export function setPaneSize(pane: Pane, pixels: number): void {
  useLayout.setState(({ sizes }) => ({ sizes: { ...sizes, [pane]: Math.round(pixels) } }));
}

export function resetLayout(): void {
  setDockMaximized(false);
  useLayout.setState(firstLayout);
}

/** Brings a panel's tab to the front, opening whatever pane it is in. */
export function showPanel(editor: Editor, id: string): void {
  const panel = panelsOf(editor).find((each) => each.id === id);
  if (!panel) return;
  if (panel.area === 'centre') setDockMaximized(false);
  for (const pane of panesAround[panel.area]) setPaneOpen(pane, true);
  useLayout.setState(({ tabs }) => ({ tabs: { ...tabs, [panel.area]: id } }));
}

/** `control` is a selector. By default the first control takes the focus. */
export function focusPanel(editor: Editor, id: string, control = '[tabindex="0"], input, button'): void {
  showPanel(editor, id);
  focusRequests.setState({ id, control }, true);
}
