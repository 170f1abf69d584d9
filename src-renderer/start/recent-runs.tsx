import type { ReactNode } from 'react';
import type { RunEntry } from '../../shared/runs/run.ts';
import { RunTable } from '../runs/run-table.tsx';

const MOST_SHOWN = 5;

export function RecentRuns({ runs }: { runs: readonly RunEntry[] }): ReactNode {
  return (
    <section className="stack">
      <h2>Recent runs</h2>
      <RunTable rows={runs.slice(0, MOST_SHOWN).map((run) => ({ run, isScenario: false }))} />
    </section>
  );
}
