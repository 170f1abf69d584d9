import type { ContextMenuParams, MenuItemConstructorOptions as Item } from 'electron';

export interface MenuActions {
  go(place: string): void;
  newWorkspace(): void;
  openWorkspace(): void;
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
        { label: 'New Workspace…', accelerator: 'CmdOrCtrl+Shift+N', click: () => actions.newWorkspace() },
        { label: 'Open Workspace…', accelerator: 'CmdOrCtrl+O', click: () => actions.openWorkspace() },
        { label: 'Recent Workspaces and Backups', click: () => actions.go('/workspace') },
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
        place('Workspace', '/workspace', '4'),
        separator,
        ...(['reload', 'resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen'] as const).map((role) => ({
          role,
        })),
      ],
    },
    { role: 'windowMenu' },
    ...(isMac ? [] : [{ role: 'help', submenu: [{ role: 'about' }] } satisfies Item]),
  ];
}

/** What a right click offers: editing in a field, copying on selected text, and otherwise nothing. */
export function contextMenuTemplate({ isEditable, selectionText, editFlags }: ContextMenuParams): Item[] {
  if (!isEditable) return selectionText.trim() === '' ? [] : [{ role: 'copy' }];
  return [
    { role: 'cut', enabled: editFlags.canCut },
    { role: 'copy', enabled: editFlags.canCopy },
    { role: 'paste', enabled: editFlags.canPaste },
    { type: 'separator' },
    { role: 'selectAll', enabled: editFlags.canSelectAll },
  ];
}
