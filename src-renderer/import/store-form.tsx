import { type ReactNode, useId, useState } from 'react';
import type { ImportRequest, Overlap } from '../../shared/api/imports.ts';
import { InputError } from '../../shared/core/errors.ts';
import { count } from '../../shared/core/format.ts';
import { isSeries } from '../../shared/schema/tables/series.ts';
import { api } from '../api/client.ts';
import { useDatasets } from '../api/queries.ts';
import { useJob } from '../api/use-job.ts';
import { Select } from '../parts/form/select.tsx';
import { JobProgress } from '../parts/job-progress.tsx';
import { ErrorNotice } from '../parts/notice.tsx';

interface Props {
  readonly request: Pick<ImportRequest, 'uploadId' | 'moreUploadIds' | 'kind' | 'mapping'>;
  readonly usualName: string;
  /** The day that the file says that it describes. */
  readonly ownDate: string | null;
  readonly onStored: (versionId: number) => void;
  /** Null where only the start of the file has been read. */
  readonly rowCount: number | null;
  readonly isReady: boolean;
  /** The user has made a mapping, which is worth remembering. */
  readonly isEdited: boolean;
  readonly appendTo: string | undefined;
  readonly onAppendTo: (name: string | undefined) => void;
}

const asksAboutOverlap = (error: Error | null): boolean =>
  error instanceof InputError && error.problems.some(({ option }) => option?.startsWith('--overlap'));

export function StoreForm({
  request,
  usualName,
  ownDate,
  onStored,
  rowCount,
  isReady,
  isEdited,
  appendTo,
  onAppendTo,
}: Props): ReactNode {
  const listId = useId();
  const [typed, setTyped] = useState<string>();
  const [typedDate, setAsOf] = useState<string>();
  const asOf = typedDate ?? ownDate ?? '';
  const [wantsMemory, setWantsMemory] = useState<boolean>();
  const name = appendTo ?? typed ?? usualName;
  // A value typed for all rows is of this file, and the next with the same header is likely of another.
  const hasConstant = Object.values(request.mapping?.columns ?? {}).some(
    ({ constant }) => constant !== undefined,
  );
  const remembers = isEdited && (wantsMemory ?? !hasConstant);
  const existing = useDatasets().data?.filter(({ kind }) => kind === request.kind) ?? [];
  const isNewVersion = existing.some((dataset) => dataset.name === name.trim());
  const job = useJob(
    (overlap: Overlap | undefined, id) =>
      api.importFile(
        {
          ...request,
          name,
          asOf: asOf || null,
          append: appendTo !== undefined,
          overlap,
          saveMapping: remembers ? name : undefined,
        },
        id,
      ),
    ({ version }) => onStored(version.id),
  );

  return (
    <>
      <ErrorNotice error={job.error} />
      {asksAboutOverlap(job.error) && (
        <div className="row">
          <button type="button" disabled={!isReady} onClick={() => job.start('keep')}>
            Keep the stored figures
          </button>
          <button type="button" disabled={!isReady} onClick={() => job.start('replace')}>
            Replace them with the new
          </button>
        </div>
      )}
      <form
        className="panel padded row bottom wraps store-form"
        onSubmit={(event) => {
          event.preventDefault();
          job.start(undefined);
        }}
      >
        {isSeries(request.kind) && existing.length > 0 && (
          <Select
            label="Store as"
            value={appendTo ?? ''}
            onChange={(to) => onAppendTo(to || undefined)}
            options={[
              ['', 'A table of its own'],
              ...existing.map(({ name }) => [name, `New days of ${name}`] as const),
            ]}
          />
        )}
        <label className="field grows">
          Dataset name
          <input
            list={listId}
            value={name}
            disabled={appendTo !== undefined}
            onChange={(event) => setTyped(event.target.value)}
          />
          <datalist id={listId}>
            {existing.map((dataset) => (
              <option key={dataset.id} value={dataset.name} />
            ))}
          </datalist>
        </label>
        <label className="field">
          As of (optional)
          <input
            size={11}
            placeholder="YYYY-MM-DD"
            value={asOf}
            onChange={(event) => setAsOf(event.target.value.trim())}
          />
        </label>
        {isEdited && (
          <label className="check">
            <input
              type="checkbox"
              checked={remembers}
              onChange={(event) => setWantsMemory(event.target.checked)}
            />
            Remember mapping
          </label>
        )}
        {job.isRunning ? (
          <JobProgress job={job} />
        ) : (
          <button className="primary" disabled={!isReady}>
            {appendTo === undefined ? 'Import' : 'Append'}{' '}
            {rowCount === null ? 'all rows' : count(rowCount, 'row')}
            {isNewVersion && ' as a new version'}
          </button>
        )}
      </form>
    </>
  );
}
