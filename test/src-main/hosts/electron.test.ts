/** The host's wiring, against a stand-in for Electron. test/e2e/electron.spec.ts runs the real one where it is installed. */
import { EventEmitter } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratch } from '../../support/files.ts';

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
  const workspace = scratch('test.iwb');
  return {
    windows,
    BrowserWindow,
    app: Object.assign(
      new EventEmitter(),
      spies('enableSandbox', 'quit', 'exit', 'setAboutPanelOptions', 'getVersion'),
      {
        requestSingleInstanceLock: () => hasLock,
        whenReady: async () => {},
        commandLine: { getSwitchValue: () => workspace },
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
    dialog: spies('showErrorBox'),
    shell: {},
    nativeTheme: {},
  };
}

async function launch(hasLock = true) {
  const electron = standIn(hasLock);
  vi.stubEnv('INDEX_WORKBENCH_HOME', scratch('home'));
  vi.resetModules();
  vi.doMock('electron', () => electron);
  await import('../../../src-main/hosts/electron/main.ts');
  onTestFinished(() => void electron.app.emit('will-quit', { preventDefault() {} }));
  if (hasLock) await vi.waitFor(() => expect(electron.windows).toHaveLength(1));
  return electron;
}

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
  const navigation = { preventDefault: vi.fn() };
  app.emit('web-contents-created', {}, contents);
  contents.emit('will-navigate', navigation);
  expect(navigation.preventDefault).toHaveBeenCalled();
  expect(contents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });
  expect(defaultSession.setPermissionCheckHandler.mock.calls[0][0](null, 'media')).toBe(false);

  const answer = vi.fn();
  for (const url of ['https://example.com/', 'app://workbench/api/runs'])
    defaultSession.webRequest.onBeforeRequest.mock.calls[0][0]({ url }, answer);
  expect(answer.mock.calls.flat()).toEqual([{ cancel: true }, { cancel: false }]);
});

test('a second start quits, and the first window comes forward', async () => {
  const first = await launch();
  const second = await launch(false);
  first.app.emit('second-instance');
  expect([second.app.quit.mock.calls.length, second.windows.length]).toEqual([1, 0]);
  expect([first.windows.length, first.windows[0].focus.mock.calls.length]).toEqual([1, 2]);
});

test('the menu leads to the screens', async () => {
  const { Menu, windows } = await launch();
  Menu.buildFromTemplate.mock.calls[0][0]
    .flatMap(({ submenu = [] }) => submenu)
    .find(({ label }) => label === 'Import…')
    .click();
  expect(windows[0].loadURL).toHaveBeenLastCalledWith('app://workbench/#/import');
});
