import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import type { JoinRecord, MatchRecord } from '../../shared/market/matching/record.ts';
import { describeCoverage } from '../../shared/market/matching/report.ts';
import { isLowCoverage, weakestJoins } from '../../shared/runs/joining/report.ts';
import type { Run } from '../../shared/runs/run.ts';
import { api } from '../api/client.ts';
import { useJob } from '../api/use-job.ts';
import { JobProgress } from '../parts/job-progress.tsx';
import { ErrorNotice, Notice } from '../parts/notice.tsx';
import { inputsOf } from '../runs/form-start.ts';

function LowCoverage({ run, join }: { run: Run; join: JoinRecord }): ReactNode {
  const [left, right] = [run.inputs[join.left]?.versionId, run.inputs[join.right]?.versionId];
  return (
    <Notice tone="warning">
      <strong>This result rests on a part of the weight.</strong> {join.label}: only{' '}
      {describeCoverage(join.coverage)}, were matched.{' '}
      {left && right && <Link href={`/match/${left}/${right}`}>See the matches</Link>}
    </Notice>
  );
}

function AdjustedCloses({ run, matching }: { run: Run; matching: MatchRecord }): ReactNode {
  const [, navigate] = useLocation();
  const { kind, name, definition } = run;
  const choices = { ...matching.choices, adjustedFor: matching.seemsAdjustedFor };
  const request = {
    kind,
    definition,
    choices,
    name: `${name.slice(0, 180)} (restored)`,
    inputs: inputsOf(run),
  };
  const job = useJob(
    (_, id) => api.createRun(request, id),
    ({ id }) => navigate(`/runs/${id}`),
  );
  return (
    <>
      <Notice tone="warning">
        <strong>{choices.adjustedFor === 'splits' ? 'Splits' : 'Dividends'} count twice,</strong> since the
        closes seem to be adjusted for them already.{' '}
        {job.isRunning ? (
          <JobProgress job={job} />
        ) : (
          <button type="button" className="link" onClick={() => job.start()}>
            Restore the traded closes and run again
          </button>
        )}
      </Notice>
      <ErrorNotice error={job.error} />
    </>
  );
}

/** Above every view of a run whose tables fit so badly that its result misleads. It cannot be dismissed. */
export function MatchBanner({ run }: { run: Run }): ReactNode {
  const { matching } = run;
  const [weakest] = weakestJoins(matching?.joins.filter(isLowCoverage) ?? []);
  if (!matching || !(weakest ?? matching.seemsAdjustedFor)) return null;
  return (
    <div className="banner">
      {weakest && <LowCoverage run={run} join={weakest} />}
      {matching.seemsAdjustedFor && <AdjustedCloses run={run} matching={matching} />}
    </div>
  );
}
