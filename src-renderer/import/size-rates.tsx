import type { ReactNode } from 'react';
import { latestSpots } from '../../shared/market/latest-spots.ts';
import { api } from '../api/client.ts';
import { useDatasets } from '../api/queries.ts';
import { useJob } from '../api/use-job.ts';
import { ErrorNotice } from '../parts/notice.tsx';
import type { Editing } from './editing.ts';

/** Offers each dataset of FX quotes for converting sizes. The rates go into the mapping, so the import can be repeated. */
export function SizeRates({ mapping, onChange }: Editing): ReactNode {
  const quotes = useDatasets().data?.filter(({ kind }) => kind === 'fx') ?? [];
  const job = useJob(
    (versionId: number) => api.content(versionId),
    ({ table }) => onChange({ ...mapping, size_rates: latestSpots(table) }),
  );
  if (quotes.length === 0) return <span>To convert them, import FX quotes first.</span>;
  return (
    <>
      {quotes.map(({ id, name, versions }) => (
        <button key={id} type="button" disabled={job.isRunning} onClick={() => job.start(versions[0]!.id)}>
          Convert at the latest rates in “{name}”
        </button>
      ))}
      <ErrorNotice error={job.error} />
    </>
  );
}
