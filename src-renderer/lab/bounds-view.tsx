import type { ReactNode } from 'react';
import { loosened } from '../../shared/lab/diagnosis.ts';
import { methodologyFrom } from '../../shared/methodologies/choice.ts';
import { stepOfType } from '../../shared/methodologies/configure.ts';
import { cappingStep } from '../../shared/methodologies/value/iterative-capping.ts';
import { nearestCappingStep } from '../../shared/methodologies/value/nearest-capping.ts';
import type { ReviewDefinition } from '../../shared/runs/review.ts';
import { TableTabs } from '../parts/grid/table-tabs.tsx';
import { Loading } from '../parts/loaded.tsx';
import { Notice } from '../parts/notice.tsx';
import { WorkbookButton } from '../parts/workbook-button.tsx';
import { asOwn, recorded, type Subject, withMethodology } from './scenario.ts';
import { useLive } from './use-live.ts';

/** The step keeps its id, and with it the bounds that have been set. */
function withNearestCapping(definition: ReviewDefinition): ReviewDefinition {
  const own = asOwn(definition.methodology);
  const shared = Object.keys(nearestCappingStep.parameters.shape);
  const steps = own.steps.map((step) =>
    step.type === cappingStep.type
      ? {
          ...step,
          type: nearestCappingStep.type,
          parameters: Object.fromEntries(
            Object.entries(step.parameters ?? {}).filter(([name]) => shared.includes(name)),
          ),
        }
      : step,
  );
  return withMethodology(definition, { ...own, steps });
}

export function BoundsView({ definition, change, data, inputs }: Subject): ReactNode {
  const { result, error, isStale } = useLive('feasibility', data, definition);
  if (error) return <Notice tone="info">{error.message}</Notice>;
  if (!result) return <Loading />;
  const { canBeMet, findings, hasNearest, report } = result;
  return (
    <div className="view outcome" aria-busy={isStale}>
      <Notice tone={canBeMet ? 'good' : 'error'}>
        {findings.map((finding, i) => (
          <p key={finding}>{i === 0 ? <strong>{finding}</strong> : finding}</p>
        ))}
      </Notice>
      <div className="row end">
        {hasNearest && stepOfType(methodologyFrom(definition.methodology), cappingStep) && (
          <button
            type="button"
            className="primary"
            disabled={isStale}
            onClick={() => change(withNearestCapping(definition))}
          >
            Cap with the nearest weights
          </button>
        )}
        <WorkbookButton report={() => recorded(report, { definition: loosened(definition), data, inputs })} />
      </div>
      <TableTabs tables={report.sheets.slice(1)} />
    </div>
  );
}
