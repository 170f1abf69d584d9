import './lab.css';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { headlineOf } from '../../shared/runs/calculate.ts';
import type { RunEntry } from '../../shared/runs/run.ts';
import { useRun, useRuns } from '../api/queries.ts';
import { Empty, Loaded } from '../parts/loaded.tsx';
import { Lab } from './lab.tsx';
import { useReviewData } from './queries.ts';
import type { Trunk } from './scenario.ts';

const isTrunk = <Entry extends RunEntry>(run: Entry): run is Extract<Entry, { kind: Trunk['kind'] }> =>
  run.kind === 'review' || run.kind === 'backtest';

const hashesOf = ({ inputs }: RunEntry): string => inputs.map(({ hash }) => hash).join();

function WithData({
  run,
  runs,
  view,
}: {
  run: Trunk;
  runs: readonly RunEntry[];
  view: string | undefined;
}): ReactNode {
  // The base may have been deleted, or its id may be another workspace's.
  const baseId = runs.find(
    (each) =>
      each.id === run.definition.scenario?.base && each.kind === run.kind && hashesOf(each) === hashesOf(run),
  )?.id;
  const base = useRun(baseId ?? run.id);
  const reviewData = useReviewData(run.id);
  return (
    <Loaded query={reviewData}>
      {(data) => (
        <Loaded query={base}>
          {(trunk) => <Lab run={run} base={trunk as Trunk} data={data} view={view} />}
        </Loaded>
      )}
    </Loaded>
  );
}

function Choices({ runs }: { runs: readonly RunEntry[] }): ReactNode {
  const trunks = runs.filter(isTrunk);
  return (
    <div className="screen">
      <header className="screen-header">
        <h1>What-if lab</h1>
        <span className="muted">Choose the review, scenario or backtest to branch from.</span>
      </header>
      <div className="screen-body scrolls">
        {trunks.length === 0 ? (
          <Empty title="Nothing to branch from yet">
            <p>
              <Link href="/new">Run a review</Link>, or <Link href="/">open the demo</Link>.
            </p>
          </Empty>
        ) : (
          <table className="list">
            <thead>
              <tr>
                {['Name', 'Result', 'Note'].map((heading) => (
                  <th key={heading}>{heading}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {trunks.map((run) => (
                <tr key={run.id}>
                  <td>
                    <Link href={`/lab/${run.id}`}>{run.name}</Link>{' '}
                    {run.definition.scenario && <span className="badge">Scenario</span>}
                  </td>
                  <td>{headlineOf(run).text}</td>
                  <td>{run.definition.scenario?.note}</td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </div>
    </div>
  );
}

export function LabScreen({ id, view }: { id: number; view: string | undefined }): ReactNode {
  const runs = useRuns();
  const chosen = runs.data?.filter(isTrunk).find((run) => run.id === id);
  const run = useRun(chosen?.id);
  return (
    <Loaded query={runs}>
      {(all) =>
        chosen ? (
          <Loaded query={run}>
            {(trunk) => <WithData key={id} run={trunk as Trunk} runs={all} view={view} />}
          </Loaded>
        ) : (
          <Choices runs={all} />
        )
      }
    </Loaded>
  );
}
