/** The desktop host: a window, a menu, and the backend mounted on a protocol of its own. It opens no port. */
import { app, dialog, Menu, protocol, session, shell } from 'electron';
import { messageOf } from '../../../shared/errors.ts';
import { DISCLAIMER } from '../../../shared/version.ts';
import { createBackend } from '../../api/backend.ts';
import { builtParts, defaultWorkspaceFile, recentWorkspaces } from '../locations.ts';
import { SCHEME } from './address.ts';
import { menuTemplate } from './menu.ts';
import { lockContents, lockSession } from './security.ts';
import { showWindow } from './window.ts';

const isMac = process.platform === 'darwin';

function start(): void {
  const workspaceFile = app.commandLine.getSwitchValue('workspace') || defaultWorkspaceFile();
  const backend = createBackend({ workspaceFile, recent: recentWorkspaces(), ...builtParts() });
  protocol.handle(SCHEME, (request) => backend.fetch(request));
  app.once('will-quit', (event) => {
    event.preventDefault();
    void backend.close().finally(() => app.exit());
  });

  lockSession(session.defaultSession);
  app.setAboutPanelOptions({
    applicationName: app.name,
    applicationVersion: app.getVersion(),
    copyright: DISCLAIMER,
  });
  const actions = { go: showWindow, showWorkspaceFile: () => shell.showItemInFolder(workspaceFile) };
  Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(actions, isMac)));
  app.on('second-instance', () => showWindow());
  app.on('activate', () => showWindow());
  showWindow();
}

if (app.requestSingleInstanceLock()) {
  // Both of these must come before the app is ready.
  app.enableSandbox();
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
  ]);
  app.on('web-contents-created', (_event, contents) => lockContents(contents));
  app.on('window-all-closed', () => {
    if (!isMac) app.quit();
  });
  // Not awaited: Electron does not become ready until this module has finished loading.
  app
    .whenReady()
    .then(start)
    .catch((error: unknown) => {
      dialog.showErrorBox('Index Workbench cannot start', messageOf(error));
      app.exit(1);
    });
} else {
  app.quit();
}
