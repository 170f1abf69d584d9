import { type ReactNode, useId, useState } from 'react';
import { useLocation } from 'wouter';
import type { PreviewRequest } from '../../shared/api/imports.ts';
import { count } from '../../shared/format.ts';
import { api } from '../api/client.ts';
import { useDatasets } from '../api/queries.ts';
import { useJob } from '../api/use-job.ts';
import { JobProgress } from '../parts/job-progress.tsx';
import { ErrorNotice } from '../parts/notice.tsx';

interface Props {
  readonly request: PreviewRequest;
  readonly fileName: string;
  /** Null where only the start of the file has been read. */
  readonly rowCount: number | null;
  readonly isReady: boolean;
}

export function StoreForm({ request, fileName, rowCount, isReady }: Props): ReactNode {
  const [, navigate] = useLocation();
  const listId = useId();
  const [name, setName] = useState(fileName.replace(/\.\w+$/, ''));
  const [asOf, setAsOf] = useState('');
  const existing = useDatasets().data?.filter(({ kind }) => kind === request.kind) ?? [];
  const isNewVersion = existing.some((dataset) => dataset.name === name.trim());
  const job = useJob(
    (_, id) => api.importFile({ ...request, name, asOf: asOf || null }, id),
    ({ version }) => navigate(`/data/${version.id}`),
  );

  return (
    <>
      <ErrorNotice error={job.error} />
      <form
        className="panel padded row bottom"
        onSubmit={(event) => {
          event.preventDefault();
          job.start();
        }}
      >
        <label className="field grows">
          Dataset name
          <input list={listId} value={name} onChange={(event) => setName(event.target.value)} />
          <datalist id={listId}>
            {existing.map((dataset) => (
              <option key={dataset.id} value={dataset.name} />
            ))}
          </datalist>
        </label>
        <label className="field">
          As of (optional)
          <input
            placeholder="YYYY-MM-DD"
            value={asOf}
            onChange={(event) => setAsOf(event.target.value.trim())}
          />
        </label>
        {job.isRunning ? (
          <JobProgress job={job} />
        ) : (
          <button className="primary" disabled={!isReady}>
            Import {rowCount === null ? 'all rows' : count(rowCount, 'row')}
            {isNewVersion && ' as a new version'}
          </button>
        )}
      </form>
    </>
  );
}
