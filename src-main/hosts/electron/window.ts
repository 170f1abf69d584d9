import { BrowserWindow, Menu, nativeTheme, type Rectangle, screen } from 'electron';
import { APP_URL } from './address.ts';
import { contextMenuTemplate } from './menu.ts';
import { fitWithin, readWindowState, updateWindowState } from './window-state.ts';

const FIRST_SIZE = { width: 1366, height: 800 };
const LEAST_SIZE = { width: 1060, height: 620 };

function centredOnScreen(): Rectangle {
  const { x, y, width, height } = screen.getPrimaryDisplay().workArea;
  return {
    x: x + Math.round((width - FIRST_SIZE.width) / 2),
    y: y + Math.round((height - FIRST_SIZE.height) / 2),
    ...FIRST_SIZE,
  };
}

function createWindow(): BrowserWindow {
  const { bounds = centredOnScreen(), isMaximized } = readWindowState();
  const { workArea } = screen.getDisplayMatching(bounds);
  const window = new BrowserWindow({
    ...fitWithin(workArea, bounds),
    // A laptop whose display is scaled to 150% can have less room than the layout would like.
    minWidth: Math.min(LEAST_SIZE.width, workArea.width),
    minHeight: Math.min(LEAST_SIZE.height, workArea.height),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#11151c' : '#eef1f5',
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  });
  if (isMaximized) window.maximize();
  window.on('close', () =>
    updateWindowState({ bounds: window.getNormalBounds(), isMaximized: window.isMaximized() }),
  );
  window.webContents.on('context-menu', (_event, target) => {
    const items = contextMenuTemplate(target);
    if (items.length > 0) Menu.buildFromTemplate(items).popup({ window });
  });
  return window;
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
