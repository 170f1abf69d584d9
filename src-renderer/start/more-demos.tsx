import type { ReactNode } from 'react';
import { CALCULATORS } from '../../shared/runs/kinds.ts';
import { RUN_KINDS, type RunKind } from '../../shared/runs/kinds.ts';
import type { Job } from '../api/use-job.ts';

export function MoreDemos({ demo }: { demo: Job<RunKind> }): ReactNode {
  return (
    <p className="row wraps">
      <span className="muted">More on the demo data:</span>
      {RUN_KINDS.filter((kind) => kind !== 'review').map((kind) => (
        <button
          key={kind}
          type="button"
          title={CALCULATORS[kind].description}
          disabled={demo.isRunning}
          onClick={() => demo.start(kind)}
        >
          {CALCULATORS[kind].label}
        </button>
      ))}
    </p>
  );
}
