import './import.css';
import { type ReactNode, useState } from 'react';
import { toDelimited } from '../../shared/core/delimited.ts';
import { count, listOf } from '../../shared/core/format.ts';
import { TABLE_KINDS, type TableKind } from '../../shared/schema/tables/kinds.ts';
import { templateOf } from '../../shared/schema/tables/templates.ts';
import { FundHistoryImport } from '../fund-history/fund-history-import.tsx';
import { Select } from '../parts/form/select.tsx';
import { JobProgress } from '../parts/job-progress.tsx';
import { ErrorNotice } from '../parts/notice.tsx';
import { saveFile } from '../parts/save-file.ts';
import { Tabs } from '../parts/tabs.tsx';
import { DropZone } from './drop-zone.tsx';
import { droppedFiles } from './dropped-files.ts';
import { type DroppedTable, FUND_HISTORY, labelOf, nameOf } from './dropped-tables.ts';
import { FilesButton } from './files-button.tsx';
import { ImportAll } from './import-all.tsx';
import { ImportEditor } from './import-editor.tsx';
import { type DroppedTables, keyOf, useDroppedTables } from './use-dropped-tables.ts';
import { usePastedRows } from './use-pasted-rows.ts';

const DETECT = 'detect';

function TableChooser({ tables, current, select, onStored }: DroppedTables): ReactNode {
  const labelled = (table: DroppedTable): string =>
    `${labelOf(table.kind)}: ${table.uploads.length > 1 ? count(table.uploads.length, 'file') : nameOf(table)}`;
  return (
    <div className="dropped-tables">
      <Tabs
        label="Tables to import"
        tabs={tables.map((table) => ({ id: keyOf(table), label: labelled(table) }))}
        current={keyOf(current!)}
        onChange={(id) => select(tables.find((table) => keyOf(table) === id)!)}
      />
      <ImportAll tables={tables} onStored={onStored} />
    </div>
  );
}

function TableEditor({ table, dropped }: { table: DroppedTable; dropped: DroppedTables }): ReactNode {
  const { kind } = table;
  if (kind === FUND_HISTORY)
    return (
      <FundHistoryImport
        key={keyOf(table)}
        uploads={table.uploads}
        onStored={(id) => dropped.onStored(table, id)}
      />
    );
  return (
    <ImportEditor
      key={`${keyOf(table)} ${kind}`}
      table={{ ...table, kind }}
      onMapping={(mapping) => dropped.changeCurrent({ mapping })}
      onStored={(versionId) => dropped.onStored(table, versionId)}
    />
  );
}

export function ImportScreen(): ReactNode {
  // The kind that the user named before choosing files. Null leaves it to be detected.
  const [asked, setAsked] = useState<TableKind | null>(null);
  const dropped = useDroppedTables();
  const { tables, current, arrival } = dropped;
  const receive = (files: readonly File[] | Promise<File[]>): void => dropped.receive(files, asked);
  usePastedRows((file) => receive([file]));

  const shown = current?.kind ?? asked ?? DETECT;
  const kinds: readonly DroppedTable['kind'][] = current ? [...TABLE_KINDS, FUND_HISTORY] : TABLE_KINDS;
  function chooseKind(kind: typeof shown): void {
    if (kind !== FUND_HISTORY && (asked ?? !current)) setAsked(kind === DETECT ? null : kind);
    if (current && kind === DETECT) dropped.detectAgain();
    else if (current && kind !== DETECT) dropped.changeCurrent({ kind, mapping: null });
  }

  return (
    <div
      className="screen"
      onDrop={({ dataTransfer }) => {
        if (dataTransfer.files.length > 0) receive(droppedFiles(dataTransfer));
      }}
    >
      <header className="screen-header">
        <h1>Import</h1>
        <Select
          hideLabel
          label="Kind of table"
          value={shown}
          onChange={chooseKind}
          options={[
            [DETECT, 'Detect the kind of table'],
            ...kinds.map((kind) => [kind, labelOf(kind)] as const),
          ]}
        />
        {current && (
          <>
            <span className="ellipsis">
              from{' '}
              {listOf(
                current.uploads.map(({ name }) => name),
                2,
              )}
            </span>
            <FilesButton label="Choose another file" onFiles={receive} />
            <FilesButton label="Add files" onFiles={dropped.addToCurrent} />
          </>
        )}
        {shown !== DETECT && shown !== FUND_HISTORY && (
          <button
            type="button"
            className="quiet push"
            onClick={() => saveFile(toDelimited(templateOf(shown)), `${shown} template`, 'csv')}
          >
            Download template
          </button>
        )}
      </header>
      <ErrorNotice error={arrival.error} />
      {tables.length > 1 && <TableChooser {...dropped} />}
      {arrival.isRunning && (
        <div className="padded">
          <JobProgress job={arrival} />
        </div>
      )}
      {current ? (
        <TableEditor table={current} dropped={dropped} />
      ) : (
        !arrival.isRunning && <DropZone kind={asked} onFiles={receive} />
      )}
    </div>
  );
}
