import { type ReactNode, useState } from 'react';
import type { Upload } from '../../shared/api/imports.ts';
import { toDelimited } from '../../shared/core/delimited.ts';
import { InputError } from '../../shared/core/errors.ts';
import { decimal, listOf } from '../../shared/core/format.ts';
import { TABLE_KINDS, type TableKind, tableSpec } from '../../shared/schema/tables/kinds.ts';
import { LIMITS } from '../../shared/schema/tables/limits.ts';
import { templateOf } from '../../shared/schema/tables/templates.ts';
import { api } from '../api/client.ts';
import { useJob } from '../api/use-job.ts';
import { Select } from '../parts/form/select.tsx';
import { Loading } from '../parts/loaded.tsx';
import { ErrorNotice } from '../parts/notice.tsx';
import { saveFile } from '../parts/save-file.ts';
import { FilesButton } from './files-button.tsx';
import { ImportEditor } from './import-editor.tsx';
import { usePastedRows } from './use-pasted-rows.ts';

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

async function uploadAll(files: readonly File[]): Promise<Upload[]> {
  if (files.length > LIMITS.files)
    throw new InputError(`There are more files than the limit of ${decimal(LIMITS.files, 0)}.`);
  const uploads: Upload[] = [];
  for (const file of files) uploads.push(await api.upload(file));
  return uploads;
}

export function ImportScreen(): ReactNode {
  const [kind, setKind] = useState<TableKind>('universe');
  const [uploads, setUploads] = useState<readonly Upload[]>([]);
  const sending = useJob(uploadAll, setUploads);
  const adding = useJob(uploadAll, (more) => setUploads([...uploads, ...more]));
  const [first] = uploads;
  usePastedRows((file) => sending.start([file]));

  return (
    <div
      className="screen"
      onDrop={({ dataTransfer }) => {
        if (dataTransfer.files.length > 0) sending.start([...dataTransfer.files]);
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
        {first && (
          <>
            <span className="ellipsis">
              from{' '}
              {listOf(
                uploads.map(({ name }) => name),
                2,
              )}
            </span>
            <FilesButton label="Choose another file" onFiles={sending.start} />
            <FilesButton label="Add files" onFiles={adding.start} />
          </>
        )}
        <button
          type="button"
          className="quiet push"
          onClick={() => saveFile(toDelimited(templateOf(kind)), `${kind} template`, 'csv')}
        >
          Download template
        </button>
      </header>
      <ErrorNotice error={sending.error ?? adding.error} />
      {sending.isRunning ? (
        <Loading />
      ) : first ? (
        <ImportEditor key={`${first.id} ${kind}`} first={first} more={uploads.slice(1)} kind={kind} />
      ) : (
        <div className="empty drop-zone">
          <h2>Drop a CSV or Excel file here</h2>
          <Requirements kind={kind} />
          <FilesButton label="Choose a file" className="primary" onFiles={sending.start} />
          <p className="muted">Several files, such as one per security, make up one table.</p>
          <textarea
            aria-label="Rows to paste"
            placeholder="Or paste rows from Excel here, with their header"
            rows={2}
            value=""
            onChange={() => undefined}
          />
        </div>
      )}
    </div>
  );
}
