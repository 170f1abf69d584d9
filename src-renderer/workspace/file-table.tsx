import type { ReactNode } from 'react';
import type { WorkspaceFile } from '../../shared/api/workspace.ts';
import { decimal } from '../../shared/core/format.ts';
import { localTime } from '../parts/local-time.ts';

export const fileSize = (bytes: number): string =>
  bytes < 1e6 ? `${decimal(bytes / 1e3, 0)} kB` : `${decimal(bytes / 1e6, 1)} MB`;

interface Props {
  readonly files: readonly WorkspaceFile[];
  readonly action: (file: WorkspaceFile) => ReactNode;
}

export function FileTable({ files, action }: Props): ReactNode {
  return (
    <table className="list files">
      <thead>
        <tr>
          {['File', 'Folder', 'Written', 'Size'].map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
          <td />
        </tr>
      </thead>
      <tbody>
        {files.map((each) => (
          <tr key={each.file}>
            <td>{each.name}</td>
            <td className="muted">{each.file.slice(0, -each.name.length)}</td>
            <td className="nowrap">{localTime(each.modifiedAt)}</td>
            <td className="nowrap">{fileSize(each.bytes)}</td>
            <td className="actions">{action(each)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
