/** The desktop host: a window, a menu, and the backend mounted on a protocol of its own. It opens no port. */
import { app, dialog, Menu, protocol, session, shell } from 'electron';
import { z } from 'zod';
import { attempt, InputError, messageOf } from '../../../shared/core/errors.ts';
import { DISCLAIMER } from '../../../shared/core/version.ts';
import { type Backend, startBackend } from '../../api/backend.ts';
import { builtParts, defaultWorkspaceFile, recentWorkspaces } from '../locations.ts';
import { SCHEME } from './address.ts';
import { workspaceIn } from './arguments.ts';
import { askForAnotherWorkspace, chooseExisting, chooseNew } from './dialogs.ts';
import { saveDownload } from './downloads.ts';
import { type MenuActions, menuTemplate } from './menu.ts';
import { lockContents, lockSession } from './security.ts';
import { showAfresh, showWindow } from './window.ts';

const isMac = process.platform === 'darwin';

/** What a second start hands to the first. Its arguments would not do: Chromium reorders them. */
const handover = z.object({ workspace: z.string() });

let backend: Backend | undefined;
let wanted = workspaceIn(process.argv, process.cwd());

async function openWorkspace(
  choose: () => Promise<string | undefined> | string,
  isNew = false,
): Promise<void> {
  try {
    const file = await choose();
    if (file === undefined) return;
    if (file === (await backend?.workspaceFile())) {
      showWindow();
      return;
    }
    await backend?.open(file, { isNew });
    showAfresh();
  } catch (error) {
    dialog.showErrorBox('The workspace cannot be opened', messageOf(error));
  }
}

/** The system may ask for a file before there is a backend to open it in. */
function openWhenStarted(file: string): void {
  if (backend) void openWorkspace(() => file);
  else wanted = file;
}

async function firstBackend(): Promise<Backend | undefined> {
  const recent = recentWorkspaces();
  for (let isChosen = false; ; isChosen = true) {
    const asked = wanted;
    try {
      const workspaceFile = asked ?? defaultWorkspaceFile();
      const started = await startBackend({ workspaceFile, recent, ...builtParts() });
      if (isChosen) attempt(() => recent.choose(workspaceFile));
      // macOS may have asked for another file while the backend was starting.
      if (wanted === asked) return started;
      await started.close();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      wanted = await askForAnotherWorkspace(error);
    }
    if (wanted === undefined) return undefined;
  }
}

async function start(): Promise<void> {
  const started = await firstBackend();
  if (!started) {
    app.quit();
    return;
  }
  backend = started;
  protocol.handle(SCHEME, (request) => started.fetch(request));
  app.once('will-quit', (event) => {
    event.preventDefault();
    void started.close().finally(() => app.exit());
  });

  lockSession(session.defaultSession);
  session.defaultSession.on('will-download', (_event, item) => saveDownload(item));
  app.setAboutPanelOptions({
    applicationName: app.name,
    applicationVersion: app.getVersion(),
    copyright: DISCLAIMER,
  });
  const actions: MenuActions = {
    go: showWindow,
    newWorkspace: () => void openWorkspace(chooseNew, true),
    openWorkspace: () => void openWorkspace(chooseExisting),
    showWorkspaceFile: () => void started.workspaceFile().then((file) => shell.showItemInFolder(file)),
  };
  Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(actions, isMac)));
  app.on('activate', () => showWindow());
  showWindow();
}

if (app.requestSingleInstanceLock(wanted === undefined ? {} : { workspace: wanted })) {
  // These three must come before the app is ready.
  app.enableSandbox();
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
  ]);
  app.on('open-file', (event, file) => {
    event.preventDefault();
    openWhenStarted(file);
  });

  app.on('second-instance', (_event, _argv, _cwd, data) => {
    const file = handover.safeParse(data).data?.workspace;
    if (file !== undefined) openWhenStarted(file);
    else if (backend) showWindow();
  });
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
