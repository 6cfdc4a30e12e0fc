import { type BrowserWindow, Menu as NativeMenu } from 'electron';
import type { Menu } from '../../shared/host/menu';
import { tell } from './ipc';
import { menuTemplate } from './menu-template';

const isMac = (): boolean => process.platform === 'darwin';

/** One window's menus. macOS has a single menu bar, which shows those of the window in front. */
export class WindowMenus {
  #menus: readonly Menu[] = [];

  constructor(
    private readonly window: BrowserWindow,
    private readonly isInFront: () => boolean,
  ) {
    this.#show();
  }

  set(menus: readonly Menu[]): void {
    this.#menus = menus;
    this.#show();
  }

  /** Call it when the window comes to the front. */
  takeMenuBar(): void {
    if (isMac()) this.#show();
  }

  #show(): void {
    if (this.window.isDestroyed() || (isMac() && !this.isInFront())) return;
    const page = this.window.webContents;
    const template = menuTemplate(this.#menus, isMac(), (...values) => tell(page, 'command', ...values));
    const menu = NativeMenu.buildFromTemplate(template);
    if (isMac()) NativeMenu.setApplicationMenu(menu);
    else this.window.setMenu(menu);
  }
}
