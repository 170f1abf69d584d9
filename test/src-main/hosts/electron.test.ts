/** The host's wiring, against a stand-in for Electron. test/e2e/electron.spec.ts runs the real one where it is installed. */
import { EventEmitter } from 'node:events';
import { copyFileSync, truncateSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratch } from '../../support/files.ts';
import { stocked } from '../../support/workspaces.ts';

function standIn(hasLock) {
  const windows = [];
  class BrowserWindow {
    static getAllWindows = () => windows;
    loadURL = vi.fn(async () => {});
    isMinimized = () => false;
    focus = vi.fn();
    constructor(options) {
      windows.push(Object.assign(this, { options }));
    }
  }
  const spies = (...names) => Object.fromEntries(names.map((name) => [name, vi.fn()]));
  return {
    windows,
    BrowserWindow,
    app: Object.assign(
      new EventEmitter(),
      spies('enableSandbox', 'quit', 'exit', 'setAboutPanelOptions', 'getVersion'),
      {
        requestSingleInstanceLock: vi.fn(() => hasLock),
        whenReady: async () => {},
      },
    ),
    protocol: spies('registerSchemesAsPrivileged', 'handle'),
    Menu: spies('setApplicationMenu', 'buildFromTemplate'),
    session: {
      defaultSession: {
        ...spies('setPermissionRequestHandler', 'setPermissionCheckHandler', 'setSpellCheckerEnabled'),
        webRequest: spies('onBeforeRequest'),
      },
    },
    dialog: spies('showErrorBox', 'showMessageBox', 'showOpenDialog', 'showSaveDialog'),
    shell: {},
    nativeTheme: {},
  };
}

async function launch({ hasLock = true, args = [], prepare = null } = {}) {
  const electron = standIn(hasLock);
  prepare?.(electron);
  vi.spyOn(process, 'argv', 'get').mockReturnValue(['electron', '.', ...args]);
  vi.stubEnv('INDEX_WORKBENCH_WORKSPACE', undefined);
  vi.stubEnv('INDEX_WORKBENCH_HOME', scratch('home'));
  vi.resetModules();
  vi.doMock('electron', () => electron);
  await import('../../../src-main/hosts/electron/main.ts');
  onTestFinished(() => void electron.app.emit('will-quit', { preventDefault() {} }));
  if (hasLock) await vi.waitFor(() => expect(electron.windows).toHaveLength(1));
  return electron;
}

const clickIn = (Menu, name) =>
  Menu.buildFromTemplate.mock.calls[0][0]
    .flatMap(({ submenu = [] }) => submenu)
    .find(({ label }) => label === name)
    .click();

const get = async ({ protocol }, path) =>
  (await protocol.handle.mock.calls[0][1](new Request(`app://workbench/api/${path}`))).json();

const comesToShow = (electron, file) =>
  vi.waitFor(async () => expect((await get(electron, 'workspace')).file).toBe(file));

test('the window is sandboxed, remembers its size, and reaches the backend by protocol', async () => {
  const { windows, protocol } = await launch();
  expect(windows[0].options).toMatchObject({
    windowStatePersistence: true,
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false },
  });
  const [[scheme, handler]] = protocol.handle.mock.calls;
  expect(await (await handler(new Request(`${scheme}://workbench/api/runs`))).json()).toEqual([]);
});

test('the page can neither leave, open a window, use a device nor reach the network', async () => {
  const {
    app,
    session: { defaultSession },
  } = await launch();
  const contents = Object.assign(new EventEmitter(), { setWindowOpenHandler: vi.fn() });
  app.emit('web-contents-created', {}, contents);
  const isStopped = (url) => {
    const preventDefault = vi.fn();
    contents.emit('will-navigate', { url, preventDefault });
    return preventDefault.mock.calls.length > 0;
  };
  expect(
    ['file:///dropped.csv', 'app://workbench/api/runs', 'app://workbench/#/runs'].map(isStopped),
  ).toEqual([true, true, false]);
  expect(contents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });
  expect(defaultSession.setPermissionCheckHandler.mock.calls[0][0](null, 'media')).toBe(false);

  const answer = vi.fn();
  for (const url of ['https://example.com/', 'app://workbench/api/runs'])
    defaultSession.webRequest.onBeforeRequest.mock.calls[0][0]({ url }, answer);
  expect(answer.mock.calls.flat()).toEqual([{ cancel: true }, { cancel: false }]);
});

test('a second start quits, and the first window comes forward', async () => {
  const first = await launch();
  const second = await launch({ hasLock: false });
  first.app.emit('second-instance');
  expect([second.app.quit.mock.calls.length, second.windows.length]).toEqual([1, 0]);
  expect([first.windows.length, first.windows[0].focus.mock.calls.length]).toEqual([1, 2]);
});

test('the menu leads to the screens', async () => {
  const { Menu, windows } = await launch();
  clickIn(Menu, 'Import…');
  expect(windows[0].loadURL).toHaveBeenLastCalledWith('app://workbench/#/import');
});

test('a workspace opens from the arguments, from a second start, and from the Finder', async () => {
  const [first, second, third] = [stocked(), stocked(), stocked()];
  const electron = await launch({ args: ['--workspace', first] });
  await comesToShow(electron, first);

  const [[handover]] = (await launch({ hasLock: false, args: [second] })).app.requestSingleInstanceLock.mock
    .calls;
  electron.app.emit('second-instance', {}, [], '', handover);
  await comesToShow(electron, second);

  electron.app.emit('open-file', { preventDefault() {} }, third);
  await comesToShow(electron, third);
  await vi.waitFor(() => expect(electron.windows[0].loadURL).toHaveBeenCalledTimes(3));
});

test('the menu makes a workspace, but never over a file', async () => {
  const [electron, fresh] = [await launch(), scratch('Fresh')];
  electron.dialog.showSaveDialog
    .mockResolvedValueOnce({ filePath: stocked() })
    .mockResolvedValueOnce({ filePath: fresh });
  clickIn(electron.Menu, 'New Workspace…');
  await vi.waitFor(() => expect(electron.dialog.showErrorBox.mock.calls[0][1]).toContain('already a file'));
  clickIn(electron.Menu, 'New Workspace…');
  await comesToShow(electron, `${fresh}.iwb`);
});

test('a start on a damaged workspace offers to restore it', async () => {
  const [file, backup] = [stocked(), scratch('backup.iwb')];
  copyFileSync(file, backup);
  truncateSync(file, 10_000);
  const electron = await launch({
    args: [`--workspace=${file}`],
    prepare({ dialog }) {
      dialog.showMessageBox.mockImplementation(({ buttons }) => ({
        response: buttons.indexOf('Restore a Backup…'),
      }));
      dialog.showOpenDialog.mockResolvedValue({ filePaths: [backup] });
    },
  });
  await comesToShow(electron, file);
  expect(await get(electron, 'runs')).toMatchObject([{ name: 'May' }]);
});
