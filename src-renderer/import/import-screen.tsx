import { type ReactNode, useState } from 'react';
import type { Upload } from '../../shared/api/imports.ts';
import { listOf } from '../../shared/format.ts';
import { TABLE_KINDS, type TableKind, tableSpec } from '../../shared/tables/kinds.ts';
import { api } from '../api/client.ts';
import { useJob } from '../api/use-job.ts';
import { FileButton } from '../parts/form/file-button.tsx';
import { Select } from '../parts/form/select.tsx';
import { Loading } from '../parts/loaded.tsx';
import { ErrorNotice } from '../parts/notice.tsx';
import { ImportEditor } from './import-editor.tsx';

const ACCEPTED = '.csv,.tsv,.txt,.xlsx,.xlsm,.xls';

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
      </p>
    </>
  );
}

export function ImportScreen(): ReactNode {
  const [kind, setKind] = useState<TableKind>('universe');
  const [upload, setUpload] = useState<Upload | null>(null);
  const sending = useJob(api.upload, setUpload);

  return (
    <div
      className="screen"
      onDrop={({ dataTransfer }) => {
        const [file] = dataTransfer.files;
        if (file) sending.start(file);
      }}
    >
      <header className="screen-header">
        <h1>Import</h1>
        <Select
          hideLabel
          label="Kind of table"
          value={kind}
          onChange={setKind}
          options={TABLE_KINDS.map((each) => [each, tableSpec(each).label])}
        />
        {upload && (
          <>
            <span className="ellipsis">from {upload.name}</span>
            <FileButton label="Choose another file" accept={ACCEPTED} onFile={sending.start} />
          </>
        )}
      </header>
      <ErrorNotice error={sending.error} />
      {sending.isRunning ? (
        <Loading />
      ) : upload ? (
        <ImportEditor key={`${upload.id} ${kind}`} upload={upload} kind={kind} />
      ) : (
        <div className="empty drop-zone">
          <h2>Drop a CSV or Excel file here</h2>
          <Requirements kind={kind} />
          <FileButton label="Choose a file" className="primary" accept={ACCEPTED} onFile={sending.start} />
        </div>
      )}
    </div>
  );
}
