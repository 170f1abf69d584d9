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

/** Brings the one window to the front, making it first if need be. */
function raise(address?: string): void {
  const [existing] = BrowserWindow.getAllWindows();
  const window = existing ?? createWindow();
  if (!existing || address !== undefined) {
    // A load is rejected when a later one overtakes it, which is no fault.
    window.loadURL(address ?? APP_URL).catch(() => undefined);
  }
  if (window.isMinimized()) window.restore();
  window.focus();
}

/** Goes to the place, if one is given, within the page that is there. */
export const showWindow = (place?: string): void => raise(place && `${APP_URL}#${place}`);

/** An address with no fragment loads the page anew, which drops all it knew of the last workspace. */
export const showAfresh = (): void => raise(APP_URL);
