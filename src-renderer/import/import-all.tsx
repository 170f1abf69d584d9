import type { ReactNode } from 'react';
import { count } from '../../shared/core/format.ts';
import { api } from '../api/client.ts';
import { useJob } from '../api/use-job.ts';
import { JobProgress } from '../parts/job-progress.tsx';
import { ErrorNotice } from '../parts/notice.tsx';
import { isQuestion } from './answers.ts';
import { type DroppedTable, filesOf, FUND_HISTORY, nameOf } from './dropped-tables.ts';

interface Props {
  readonly tables: readonly DroppedTable[];
  readonly onStored: (table: DroppedTable, versionId: number) => void;
}

/** The new version, or null for a table with a problem or a question, which is left for the user. */
async function storeIfClear(table: DroppedTable, job: string): Promise<number | null> {
  const { kind, uploads, mapping: own } = table;
  if (kind === FUND_HISTORY) return null;
  const files = { ...filesOf(uploads), kind };
  const { errors, warnings, recognised, reading } = await api.preview({
    ...files,
    mapping: own ?? {},
    recognise: !own,
  });
  if (errors.length > 0 || warnings.some(isQuestion)) return null;
  const mapping = own ?? recognised?.mapping ?? {};
  return (await api.importFile({ ...files, mapping, name: nameOf(table), asOf: reading.asOf }, job)).version
    .id;
}

export function ImportAll({ tables, onStored }: Props): ReactNode {
  const job = useJob(async (all: readonly DroppedTable[], id) => {
    for (const table of all) {
      const versionId = await storeIfClear(table, id);
      if (versionId !== null) onStored(table, versionId);
    }
  });
  return (
    <>
      <ErrorNotice error={job.error} />
      <JobProgress job={job} />
      <button
        type="button"
        disabled={job.isRunning}
        title="Each is stored under its file's name. One with a problem or a question stays here for you."
        onClick={() => job.start(tables)}
      >
        Import all {count(tables.length, 'table')}
      </button>
    </>
  );
}
