import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { decimal } from '../../shared/core/format.ts';
import type { StepTrace } from '../../shared/review/trace.ts';

interface Props {
  readonly steps: readonly StepTrace[];
  readonly current: StepTrace;
  readonly onOpen: (step: StepTrace) => void;
}

export function StepRail({ steps, current, onOpen }: Props): ReactNode {
  return (
    <nav className="panel rail scrolls" aria-label="Steps">
      {steps.map((step, i) => (
        <button
          key={step.id}
          type="button"
          aria-current={step === current ? 'step' : undefined}
          title={step.title}
          onClick={() => onOpen(step)}
        >
          <span className="position">{i + 1}</span>
          <span className="title">
            {step.title}{' '}
            {step.warnings.length > 0 && (
              <TriangleAlert size={12} className="warns" role="img" aria-label="has warnings" />
            )}
          </span>
          <span className={step.countIn === step.countOut ? 'counts' : 'counts changes'}>
            {step.skipped ? 'Not applied' : `${decimal(step.countIn, 0)} → ${decimal(step.countOut, 0)}`}
          </span>
        </button>
      ))}
    </nav>
  );
}
