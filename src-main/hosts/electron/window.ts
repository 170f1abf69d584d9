import { BrowserWindow, nativeTheme } from 'electron';
import { APP_URL } from './address.ts';

function createWindow(): BrowserWindow {
  return new BrowserWindow({
    // Under this name Electron remembers the window's size and place.
    name: 'workbench',
    windowStatePersistence: true,
    width: 1366,
    height: 800,
    minWidth: 1060,
    minHeight: 620,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#11151c' : '#eef1f5',
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  });
}

/** Brings the one window to the front, making it first if need be, and goes to the place if one is given. */
export function showWindow(place?: string): void {
  const [existing] = BrowserWindow.getAllWindows();
  const window = existing ?? createWindow();
  if (!existing || place !== undefined) {
    // A load is rejected when a later one overtakes it, which is no fault.
    window.loadURL(`${APP_URL}#${place ?? '/'}`).catch(() => undefined);
  }
  if (window.isMinimized()) window.restore();
  window.focus();
}
