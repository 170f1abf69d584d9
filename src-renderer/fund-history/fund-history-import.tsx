import './fund-history.css';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import type { Upload } from '../../shared/api/imports.ts';
import type { FundImportRequest, FundPreview } from '../../shared/api/matching.ts';
import { ONLY_PRICE_LEVELS } from '../../shared/market/fund-history/describe.ts';
import type { ListedAction } from '../../shared/market/fund-history/fund-history.ts';
import { call } from '../api/client.ts';
import { useJob } from '../api/use-job.ts';
import { Select } from '../parts/form/select.tsx';
import { DataGrid } from '../parts/grid/data-grid.tsx';
import { JobProgress } from '../parts/job-progress.tsx';
import { ErrorNotice, Notice } from '../parts/notice.tsx';
import { ActionList } from './action-list.tsx';

const SHIFTS = [
  ['0', 'The day that it is dated'],
  ['-1', 'The weekday before its date'],
  ['-2', 'Two weekdays before its date'],
  ['1', 'The weekday after its date'],
] as const;

interface Props {
  readonly uploads: readonly Upload[];
  /** Given the new version of the securities. */
  readonly onStored: (versionId: number) => void;
}

/** The folder or the zip that the files came in. */
const suggestedName = ([first]: readonly Upload[]): string =>
  /([^/]+?)(\.zip)?\/[^/]*$/i.exec(first?.name ?? '')?.[1] ?? 'Fund history';

/** Many dated holdings files, on their way to becoming universes, securities, prices, rates, events and weights. */
export function FundHistoryImport({ uploads, onStored }: Props): ReactNode {
  const uploadIds = uploads.map(({ id }) => id);
  const [name, setName] = useState(suggestedName(uploads));
  const [dateShift, setDateShift] = useState(0);
  const [preview, setPreview] = useState<FundPreview | null>(null);

  const reading = useJob(
    (_, job) => call<FundPreview>('POST', 'fund-history/preview', { json: { uploadIds, dateShift }, job }),
    setPreview,
  );
  const read = useEffectEvent(() => reading.start());
  useEffect(() => read(), [uploads, dateShift]);
  const shiftBy = (weekdays: number): void => {
    setPreview(null);
    setDateShift(weekdays);
  };

  const keysOf = (isApplied: boolean): string[] =>
    (preview?.actions ?? []).filter((each) => each.isApplied === isApplied).map(({ key }) => key);
  const storing = useJob(
    (_, job) => {
      const choices = { confirmed: keysOf(true), rejected: keysOf(false) };
      const json: FundImportRequest = { uploadIds, dateShift, name, choices };
      return call<{ securities: number }>('POST', 'fund-history', { json, job });
    },
    ({ securities }) => onStored(securities),
  );
  const isBusy = reading.isRunning || storing.isRunning;

  return (
    <div className="screen-body view fund-history">
      <div className="panel padded stack">
        <div className="row bottom">
          <label className="field fund-name">
            Name of the datasets
            <input value={name} onChange={(event) => setName(event.target.value)} />
          </label>
          <Select
            label="Each file holds the close of"
            value={String(dateShift)}
            options={SHIFTS}
            onChange={(value) => shiftBy(Number(value))}
          />
          <JobProgress job={reading.isRunning ? reading : storing} />
          {!isBusy && (
            <button
              type="button"
              className="primary"
              disabled={name.trim() === ''}
              onClick={() => (preview ? storing : reading).start()}
            >
              {preview ? 'Import the history' : 'Read the files again'}
            </button>
          )}
        </div>
        <ErrorNotice error={reading.error ?? storing.error} />
        {preview && <p>{[...preview.notes, ONLY_PRICE_LEVELS].join(' ')}</p>}
        {preview?.lateDates && (
          <Notice tone="warning">
            {preview.lateDates}{' '}
            <button type="button" className="link" onClick={() => shiftBy(dateShift - 1)}>
              Move the dates back a weekday
            </button>
          </Notice>
        )}
      </div>
      {preview && (
        <div className="side-by-side">
          <ActionList
            actions={preview.actions}
            onChange={(actions: readonly ListedAction[]) => setPreview({ ...preview, actions })}
          />
          <DataGrid label="Changes of ticker and ISIN" table={preview.renamings} />
        </div>
      )}
    </div>
  );
}
