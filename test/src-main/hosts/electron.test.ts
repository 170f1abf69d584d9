/** The host's wiring, against a stand-in for Electron. test/e2e/electron.spec.ts runs the real one where it is installed. */
import { EventEmitter } from 'node:events';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { eventually, launchElectron as launch } from '../../support/electron.ts';
import { scratch } from '../../support/files.ts';
import { stocked } from '../../support/workspaces.ts';

const clickIn = (Menu, name) =>
  Menu.buildFromTemplate.mock.calls[0][0]
    .flatMap(({ submenu = [] }) => submenu)
    .find(({ label }) => label === name)
    .click();

const get = async ({ protocol }, path) =>
  (await protocol.handle.mock.calls[0][1](new Request(`app://workbench/api/${path}`))).json();

const comesToShow = (electron, file) =>
  eventually(async () => expect((await get(electron, 'workspace')).file).toBe(file));

test('the window is sandboxed, and reaches the backend by protocol', async () => {
  const { windows, protocol } = await launch();
  expect(windows[0].options).toMatchObject({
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
  await eventually(() => expect(electron.windows[0].loadURL).toHaveBeenCalledTimes(3));
});

test('the menu makes a workspace, but never over a file', async () => {
  const [electron, fresh] = [await launch(), scratch('Fresh')];
  electron.dialog.showSaveDialog
    .mockResolvedValueOnce({ filePath: stocked() })
    .mockResolvedValueOnce({ filePath: fresh });
  clickIn(electron.Menu, 'New Workspace…');
  await eventually(() => expect(electron.dialog.showErrorBox.mock.calls[0][1]).toContain('already a file'));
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

test('the window comes back at its size, and on a screen that is there', async () => {
  const userData = dirname(scratch('profile'));
  const [first] = (await launch({ userData })).windows;
  // The stand-in's screen is that of a small laptop, 1280 by 672.
  expect(first.options).toMatchObject({ x: 0, y: 0, width: 1280, height: 672 });

  first.getNormalBounds = () => ({ x: 2400, y: 20, width: 1100, height: 640 });
  first.isMaximized = () => true;
  first.emit('close');
  const [second] = (await launch({ userData })).windows;
  expect(second.options).toMatchObject({ x: 180, y: 20, width: 1100, height: 640 });
  expect(second.maximize).toHaveBeenCalledOnce();
});

test('a right click offers cut, copy and paste where they apply', async () => {
  const { Menu, windows } = await launch();
  const offered = (target) => {
    Menu.buildFromTemplate.mockClear();
    windows[0].webContents.emit('context-menu', {}, { selectionText: '', editFlags: {}, ...target });
    const items = Menu.buildFromTemplate.mock.calls[0]?.[0] ?? [];
    return items.filter((item) => item.role && item.enabled !== false).map(({ role }) => role);
  };
  const editFlags = { canCut: false, canCopy: false, canPaste: true, canSelectAll: true };
  expect(offered({ isEditable: true, editFlags })).toEqual(['paste', 'selectAll']);
  expect(offered({ selectionText: '005930' })).toEqual(['copy']);
  expect(offered({})).toEqual([]);
});

/** Does what Chromium does for a download, and waits until the host has removed its temporary folder. */
async function download({ session }, name, state = 'completed') {
  const item = Object.assign(new EventEmitter(), { getFilename: () => name, setSavePath: vi.fn() });
  session.defaultSession.emit('will-download', {}, item);
  const [[path]] = item.setSavePath.mock.calls;
  writeFileSync(path, 'content');
  item.emit('done', {}, state);
  await eventually(() => expect(() => readdirSync(dirname(path))).toThrow());
}

test('an export that fails says why and can go elsewhere, and the next starts in that folder', async () => {
  const electron = await launch();
  const { dialog, shell } = electron;
  const [blocked, target] = [scratch('May.xlsx'), scratch('June.xlsx')];
  mkdirSync(blocked);
  dialog.showSaveDialog
    .mockResolvedValueOnce({ filePath: blocked })
    .mockResolvedValueOnce({ filePath: target })
    .mockResolvedValueOnce({ canceled: true });
  dialog.showMessageBox.mockImplementation((_, { buttons }) => ({
    response: buttons.findIndex((label) => ['Save As…', 'Show in Folder'].includes(label)),
  }));

  await download(electron, 'May.xlsx');
  expect(readFileSync(target, 'utf8')).toBe('content');
  expect(shell.showItemInFolder).toHaveBeenCalledWith(target);

  await download(electron, 'July.csv');
  await download(electron, 'August.csv', 'interrupted');
  expect(dialog.showSaveDialog.mock.calls.map(([, options]) => options)).toMatchObject([
    { title: 'Save Excel Workbook', filters: [{ extensions: ['xlsx'] }] },
    { title: 'Save Excel Workbook' },
    { title: 'Save CSV File', defaultPath: join(dirname(target), 'July.csv') },
  ]);
  expect(dialog.showMessageBox.mock.calls.map(([, box]) => box)).toMatchObject([
    { type: 'error', message: 'May.xlsx was not saved', detail: expect.stringContaining('it is a folder') },
    { type: 'info', message: 'June.xlsx was saved' },
    { type: 'error', message: 'August.csv was not saved' },
  ]);
});
