import { EventEmitter } from 'node:events';
import { dirname } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { scratch } from './files.ts';
import { PARTS } from './server.ts';

/** Waits for an expectation to hold, for long enough on a busy machine. */
export const eventually = (expectation) => vi.waitFor(expectation, 30_000);

const spies = (...names) => Object.fromEntries(names.map((name) => [name, vi.fn()]));

const laptopScreen = () => ({ workArea: { x: 0, y: 0, width: 1280, height: 672 } });

function standIn(hasLock, userData) {
  const windows = [];
  class BrowserWindow extends EventEmitter {
    static getAllWindows = () => windows;
    webContents = new EventEmitter();
    loadURL = vi.fn(async () => {});
    isMinimized = () => false;
    focus = vi.fn();
    maximize = vi.fn();
    constructor(options) {
      super();
      windows.push(Object.assign(this, { options }));
    }
  }
  return {
    windows,
    BrowserWindow,
    app: Object.assign(
      new EventEmitter(),
      spies('enableSandbox', 'quit', 'exit', 'setAboutPanelOptions', 'getVersion'),
      { requestSingleInstanceLock: vi.fn(() => hasLock), whenReady: async () => {}, getPath: () => userData },
    ),
    protocol: spies('registerSchemesAsPrivileged', 'handle'),
    Menu: { ...spies('setApplicationMenu'), buildFromTemplate: vi.fn(() => spies('popup')) },
    screen: { getPrimaryDisplay: laptopScreen, getDisplayMatching: laptopScreen },
    session: {
      defaultSession: Object.assign(
        new EventEmitter(),
        spies('setPermissionRequestHandler', 'setPermissionCheckHandler', 'setSpellCheckerEnabled'),
        { webRequest: spies('onBeforeRequest') },
      ),
    },
    dialog: spies('showErrorBox', 'showMessageBox', 'showOpenDialog', 'showSaveDialog'),
    shell: spies('showItemInFolder'),
    nativeTheme: {},
  };
}

/** Starts the desktop host from source, with its real backend, against a stand-in for Electron. */
export async function launchElectron({
  hasLock = true,
  args = [],
  prepare = null,
  userData = dirname(scratch('profile')),
} = {}) {
  const electron = standIn(hasLock, userData);
  prepare?.(electron);
  vi.spyOn(process, 'argv', 'get').mockReturnValue(['electron', '.', ...args]);
  vi.stubEnv('INDEX_WORKBENCH_WORKSPACE', undefined);
  vi.stubEnv('INDEX_WORKBENCH_HOME', scratch('home'));
  vi.resetModules();
  vi.doMock('electron', () => electron);
  vi.doMock('../../src-main/hosts/locations.ts', async (original) => ({
    ...(await original()),
    builtParts: () => PARTS,
  }));
  await import('../../src-main/hosts/electron/main.ts');
  if (!hasLock) return electron;

  onTestFinished(async () => {
    electron.app.emit('will-quit', { preventDefault() {} });
    await eventually(() => expect(electron.app.exit).toHaveBeenCalled());
  });
  await eventually(() => expect(electron.windows).toHaveLength(1));
  return electron;
}
