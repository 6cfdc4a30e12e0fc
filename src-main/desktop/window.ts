import { app, BrowserWindow, nativeTheme, type Rectangle, screen } from 'electron';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { StoredValue } from '../projects/stored-value';

const placementSchema = z.nullable(
  z.object({
    bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }),
    isMaximized: z.boolean(),
  }),
);

export type Placement = StoredValue<z.infer<typeof placementSchema>>;

/** How far a new window is moved from the one in front, in pixels, so that both can be seen. */
const cascade = 28;

/** Where a window was last moved, resized or closed. */
export function readPlacement(): Placement {
  return new StoredValue(join(app.getPath('userData'), 'window.json'), placementSchema, null);
}

export function bringToFront(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore();
  window.focus();
}

/** Opens a window beside the one in front, or else where the last one was. Notes where it goes. */
export function createWindow(placement: Placement, front: BrowserWindow | undefined): BrowserWindow {
  const near = front?.getNormalBounds();
  const window = new BrowserWindow({
    ...onScreen(near ? { ...near, x: near.x + cascade, y: near.y + cascade } : placement.value?.bounds),
    minWidth: 800,
    minHeight: 500,
    title: app.name,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1e1e1e' : '#f5f5f5',
    webPreferences: {
      preload: join(__dirname, '../preload/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
      // Backups run on a timer, which must not slow down behind another window.
      backgroundThrottling: false,
    },
  });
  if (!front && placement.value?.isMaximized) window.maximize();

  let timer: NodeJS.Timeout | undefined;
  const remember = (): void => {
    clearTimeout(timer);
    void placement.set({ bounds: window.getNormalBounds(), isMaximized: window.isMaximized() });
  };
  const rememberSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(remember, 300);
  };
  window.on('resize', rememberSoon).on('move', rememberSoon).on('close', remember);
  window.once('closed', () => clearTimeout(timer));
  return window;
}

/** The display that the window was last on may be gone, or smaller now. */
function onScreen(bounds: Rectangle | undefined): Partial<Rectangle> {
  const area = (bounds ? screen.getDisplayMatching(bounds) : screen.getPrimaryDisplay()).workArea;
  const width = Math.min(bounds?.width ?? 1440, area.width);
  const height = Math.min(bounds?.height ?? 900, area.height);
  if (!bounds) return { width, height };
  const x = Math.max(area.x, Math.min(bounds.x, area.x + area.width - width));
  const y = Math.max(area.y, Math.min(bounds.y, area.y + area.height - height));
  return { x, y, width, height };
}
