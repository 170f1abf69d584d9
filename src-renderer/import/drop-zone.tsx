import type { ReactNode } from 'react';
import { listOf } from '../../shared/core/format.ts';
import { type TableKind, tableSpec } from '../../shared/schema/tables/kinds.ts';
import { tablesAmong } from './dropped-files.ts';
import { FilesButton } from './files-button.tsx';

function Requirements({ kind }: { kind: TableKind }): ReactNode {
  const { description, columns } = tableSpec(kind);
  const names = (isRequired: boolean): string =>
    listOf(
      columns.filter(({ required = false }) => required === isRequired).map(({ name }) => name),
      30,
    );
  return (
    <>
      <p>{description}</p>
      <p className="muted">
        It needs {names(true)}
        {names(false) && `, and may have ${names(false)}`}. Other headers can be mapped in the next step.
        Several files, such as one per security, make up one table.
      </p>
    </>
  );
}

/** With no kind, each file's is detected. */
export function DropZone({
  kind,
  onFiles,
}: {
  kind: TableKind | null;
  onFiles: (files: File[]) => void;
}): ReactNode {
  return (
    <div className="empty drop-zone">
      <h2>Drop files, a folder or a zip here</h2>
      {kind ? (
        <Requirements kind={kind} />
      ) : (
        <>
          <p>
            Fund holdings, screener exports, prices, exchange rates and index levels, just as you downloaded
            them.
          </p>
          <p className="muted">
            CSV, Excel and Parquet are read. Drop several at once, and each is recognised by its columns.
          </p>
        </>
      )}
      <div className="row">
        <FilesButton label="Choose a file" className="primary" onFiles={onFiles} />
        <FilesButton label="Choose a folder" choosesFolder onFiles={(files) => onFiles(tablesAmong(files))} />
      </div>
      <textarea
        aria-label="Rows to paste"
        placeholder="Or paste rows from Excel here, with their header"
        rows={2}
        value=""
        onChange={() => undefined}
      />
    </div>
  );
}
