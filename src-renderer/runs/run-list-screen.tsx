import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useRuns } from '../api/queries.ts';
import { Empty, Loaded } from '../parts/loaded.tsx';
import { RunTable } from './run-table.tsx';

export function RunListScreen(): ReactNode {
  return (
    <div className="screen">
      <header className="screen-header">
        <h1>Runs</h1>
        <Link className="button primary" href="/new">
          Start a run
        </Link>
      </header>
      <div className="screen-body scrolls">
        <Loaded query={useRuns()}>
          {(runs) =>
            runs.length > 0 ? (
              <RunTable runs={runs} />
            ) : (
              <Empty title="No runs yet">
                <p>
                  Start a run on your own data, or <Link href="/">open the demo</Link>.
                </p>
              </Empty>
            )
          }
        </Loaded>
      </div>
    </div>
  );
}
