/**
 * Exports leave the page as downloads. Chromium would write one straight to its place and, if that failed, say only
 * "interrupted". So it downloads to a temporary folder, and the file is moved from here, where the cause is known.
 */
import { existsSync, mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import {
  app,
  BrowserWindow,
  dialog,
  type DownloadItem,
  type MessageBoxOptions,
  type SaveDialogOptions,
  shell,
} from 'electron';
import { messageOf } from '../../../shared/core/errors.ts';
import { copyWhole } from '../../files.ts';
import { readWindowState, updateWindowState } from './window-state.ts';

const FILE_TYPES: Readonly<Record<string, string>> = {
  csv: 'CSV File',
  html: 'Web Page',
  iwb: 'Shared Run',
  json: 'JSON File',
  pdf: 'PDF Document',
  png: 'Image',
  xlsx: 'Excel Workbook',
};

/** Gives the button that was pressed. Escape presses the last. */
async function ask(options: MessageBoxOptions & { buttons: string[] }): Promise<number> {
  const [window] = BrowserWindow.getAllWindows();
  const box = { title: app.name, noLink: true, cancelId: options.buttons.length - 1, ...options };
  return (await (window ? dialog.showMessageBox(window, box) : dialog.showMessageBox(box))).response;
}

async function chooseTarget(name: string): Promise<string | undefined> {
  const [window] = BrowserWindow.getAllWindows();
  const { exportFolder } = readWindowState();
  const folder = exportFolder && existsSync(exportFolder) ? exportFolder : app.getPath('documents');
  const extension = extname(name).slice(1);
  const type = FILE_TYPES[extension] ?? 'File';
  const options: SaveDialogOptions = {
    title: `Save ${type}`,
    defaultPath: join(folder, name),
    filters: [{ name: type, extensions: [extension] }],
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  };
  const { canceled, filePath } = await (window
    ? dialog.showSaveDialog(window, options)
    : dialog.showSaveDialog(options));
  return canceled ? undefined : filePath;
}

/** Tries until the file is saved or the user gives up, so that a long export need not be made again. */
async function saveAs(download: string, target: string | undefined): Promise<string | undefined> {
  if (target === undefined) return undefined;
  try {
    await copyWhole(download, target);
    return target;
  } catch (error) {
    const answer = await ask({
      type: 'error',
      message: `${basename(target)} was not saved`,
      detail: messageOf(error),
      buttons: ['Try Again', 'Save As…', 'Cancel'],
    });
    if (answer === 2) return undefined;
    return saveAs(download, answer === 0 ? target : await chooseTarget(basename(target)));
  }
}

async function deliver(download: string, name: string): Promise<void> {
  const saved = await saveAs(download, await chooseTarget(name));
  if (saved === undefined) return;
  updateWindowState({ exportFolder: dirname(saved) });
  const answer = await ask({
    type: 'info',
    message: `${basename(saved)} was saved`,
    detail: `It is in ${dirname(saved)}.`,
    buttons: ['Show in Folder', 'OK'],
    defaultId: 1,
  });
  if (answer === 0) shell.showItemInFolder(saved);
}

/** Must be called during `will-download`, the only time at which a download's path can be set. */
export function saveDownload(item: DownloadItem): void {
  const name = item.getFilename();
  const folder = mkdtempSync(join(app.getPath('temp'), 'index-workbench-'));
  const download = join(folder, 'export');
  item.setSavePath(download);
  // An interrupted download that Chromium could resume would otherwise wait for ever.
  item.on('updated', (_event, state) => state === 'interrupted' && item.cancel());
  item.once('done', (_event, state) => {
    const detail = `It could not be written to ${folder}. The disk may be full.`;
    const ended =
      state === 'completed'
        ? deliver(download, name)
        : ask({ type: 'error', message: `${name} was not saved`, detail, buttons: ['OK'] });
    void ended.finally(() => rm(folder, { recursive: true, force: true, maxRetries: 3 }));
  });
}
