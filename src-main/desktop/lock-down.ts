import { app, type Session } from 'electron';
import { isOwnUrl } from './scheme';

/** Copy and Paste in the menus need these. */
const permitted = ['clipboard-read', 'clipboard-sanitized-write'];

/** No page of the app navigates, opens a window or embeds another. */
export function lockDownPages(): void {
  app.on('web-contents-created', (_event, page) => {
    page.setWindowOpenHandler(() => ({ action: 'deny' }));
    page.on('will-attach-webview', (event) => event.preventDefault());
    page.on('will-navigate', (event, url) => {
      // Loading the same address again is a reload.
      if (url !== page.getURL()) event.preventDefault();
    });
  });
}

/** Blocks every request that would leave the app, even from a page without the content security policy. */
export function lockDownSession(session: Session): void {
  session.setPermissionRequestHandler((_page, permission, reply, { requestingUrl }) =>
    reply(permitted.includes(permission) && isOwnUrl(requestingUrl)),
  );
  session.setPermissionCheckHandler((_page, permission) => permitted.includes(permission));
  session.webRequest.onBeforeRequest(({ url }, reply) =>
    reply({ cancel: !isOwnUrl(url) && !/^(blob|data|devtools):/.test(url) }),
  );
  // The spelling checker would download its dictionaries.
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
}
