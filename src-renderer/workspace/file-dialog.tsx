import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { ArrowUp, Database, Folder as FolderIcon } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Folder } from '../../shared/api/workspace.ts';
import { ActionDialog } from '../parts/dialogs.tsx';
import { ErrorNotice } from '../parts/notice.tsx';
import { workspaceApi } from './api.ts';

interface Props {
  readonly title: string;
  readonly verb: string;
  readonly isDangerous?: boolean;
  readonly action: (file: string) => Promise<unknown>;
  readonly onClose: () => void;
  readonly children?: ReactNode;
}

function pathOf(folder: Folder | undefined, name: string): string {
  const isWhole = /^"?([\\/~]|[a-z]:)/i.test(name);
  return !folder || isWhole || name === '' ? name : folder.path + folder.separator + name;
}

/** A workspace is used where it lies, and a page's own file input does not tell where that is. */
export function FileDialog({ action, children, ...dialog }: Props): ReactNode {
  const [path, setPath] = useState<string | null>(null);
  const [name, setName] = useState('');
  const { data: folder, error } = useQuery({
    queryKey: ['folder', path],
    queryFn: () => workspaceApi.folder(path),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  return (
    <ActionDialog {...dialog} action={() => action(pathOf(folder, name.trim()))}>
      {children}
      <label className="field">
        File name, or a whole path
        <input value={name} spellCheck={false} onChange={(event) => setName(event.target.value)} />
      </label>
      <div className="panel file-chooser">
        <div className="toolbar">
          <span className="grows">{folder?.path ?? path}</span>
          <button type="button" disabled={!folder?.parent} onClick={() => setPath(folder?.parent ?? null)}>
            <ArrowUp size={14} aria-hidden /> Up
          </button>
          <button type="button" onClick={() => setPath('~')}>
            Home
          </button>
        </div>
        <div className="scrolls" role="group" aria-label="Folders and workspaces">
          <ErrorNotice error={error} />
          {folder?.folders.map((each) => (
            <button key={each.path} type="button" onClick={() => setPath(each.path)}>
              <FolderIcon size={14} aria-hidden /> {each.name}
            </button>
          ))}
          {folder?.workspaces.map((each) => (
            <button
              key={each.file}
              type="button"
              aria-pressed={each.name === name}
              onClick={() => setName(each.name)}
            >
              <Database size={14} aria-hidden /> {each.name}
            </button>
          ))}
        </div>
      </div>
    </ActionDialog>
  );
}
