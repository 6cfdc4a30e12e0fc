import { type Bridge, bridgeName } from '../../shared/host/bridge';
import type { Host } from '../../shared/host/contract';
import { createBrowserHost } from './browser/browser-host';
import { createDesktopHost } from './desktop-host';

const bridge = (globalThis as { [bridgeName]?: Bridge })[bridgeName];

export const host: Host = bridge ? createDesktopHost(bridge) : createBrowserHost();
