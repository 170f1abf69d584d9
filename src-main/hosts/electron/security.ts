import type { Session, WebContents } from 'electron';
import { APP_URL, isOwn } from './address.ts';

/** Copying a grid is the one thing that the page asks leave for. */
const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';

export function lockSession(session: Session): void {
  session.setPermissionRequestHandler((_contents, permission, answer) => answer(isAllowed(permission)));
  session.setPermissionCheckHandler((_contents, permission) => isAllowed(permission));
  session.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !isOwn(url) }));
  // The spell checker would download its dictionaries.
  session.setSpellCheckerEnabled(false);
}

/** The app moves by the address's fragment, which raises none of these events. Reloading itself raises the first. */
export function lockContents(contents: WebContents): void {
  contents.on('will-navigate', (event) => {
    if (event.url.split('#')[0] !== APP_URL) event.preventDefault();
  });
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
}
