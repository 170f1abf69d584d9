import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import type { Review, StepTrace } from '../../shared/review/trace.ts';
import { Select } from '../parts/form/select.tsx';
import { type Link, TableTabs } from '../parts/grid/table-tabs.tsx';
import { Empty } from '../parts/loaded.tsx';
import { Panes } from '../parts/panes/panes.tsx';
import { RuleCard } from './rule-card.tsx';
import { StepChart } from './step-chart.tsx';
import { StepRail } from './step-rail.tsx';
import { stepTables } from './step-tables.ts';

interface Props {
  readonly review: Review;
  readonly stepId: string | undefined;
  readonly pick: Link;
  readonly onOpen: (place: string) => void;
}

const LAYOUTS = [
  ['both', 'Grid and chart'],
  ['grid', 'Grid only'],
  ['chart', 'Chart only'],
] as const;

export function StepsView({ review, stepId, pick, onOpen }: Props): ReactNode {
  const { steps } = review;
  const [layout, setLayout] = useState<(typeof LAYOUTS)[number][0]>('both');
  const position = Math.max(
    0,
    steps.findIndex(({ id }) => id === stepId),
  );
  const step = steps[position]!;
  const [before, after] = [steps[position - 1], steps[position + 1]];
  const open = (target: StepTrace | undefined): void => onOpen(target ? `steps/${target.id}` : 'result');
  const hasChart = step.charts.length > 0;
  const tables = useMemo(() => stepTables(review, step), [review, step]);

  return (
    <div className="steps-view">
      <StepRail steps={steps} current={step} onOpen={open} />
      <div className="step">
        <RuleCard step={step} methodology={review.methodology}>
          <Select hideLabel label="Layout" value={layout} options={LAYOUTS} onChange={setLayout} />
          <button type="button" disabled={!before} onClick={() => open(before)}>
            <ChevronLeft size={14} aria-hidden /> Back
          </button>
          <button type="button" className="primary" onClick={() => open(after)}>
            {after ? 'Next' : 'Result'} <ChevronRight size={14} aria-hidden />
          </button>
        </RuleCard>
        {step.skipped ? (
          <Empty title="This step was not applied">
            <p>{step.skipped}</p>
          </Empty>
        ) : (
          <Panes key={step.id} id="step" second="40%">
            {(layout !== 'chart' || !hasChart) && <TableTabs tables={tables} links={[pick]} />}
            {layout !== 'grid' && hasChart && <StepChart review={review} step={step} pick={pick} />}
          </Panes>
        )}
      </div>
    </div>
  );
}
