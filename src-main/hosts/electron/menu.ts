import type { MenuItemConstructorOptions as Item } from 'electron';

export interface MenuActions {
  go(place: string): void;
  showWorkspaceFile(): void;
}

export function menuTemplate(actions: MenuActions, isMac: boolean): Item[] {
  const place = (label: string, path: string, key: string): Item => ({
    label,
    accelerator: `CmdOrCtrl+${key}`,
    click: () => actions.go(path),
  });
  const separator: Item = { type: 'separator' };
  return [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        place('Import…', '/import', 'I'),
        place('New Run…', '/new', 'N'),
        separator,
        { label: 'Show Workspace File', click: () => actions.showWorkspaceFile() },
        separator,
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        place('Start', '/', '1'),
        place('Data', '/data', '2'),
        place('Runs', '/runs', '3'),
        separator,
        ...(['resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen'] as const).map((role) => ({ role })),
      ],
    },
    { role: 'windowMenu' },
    ...(isMac ? [] : [{ role: 'help', submenu: [{ role: 'about' }] } satisfies Item]),
  ];
}
