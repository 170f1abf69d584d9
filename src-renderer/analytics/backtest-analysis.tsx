import { type ComponentProps, type ReactNode, useMemo, useState } from 'react';
import { costOf, leadingVariantOf, performanceOfBacktest } from '../../shared/runs/backtest-report.ts';
import type { Run } from '../../shared/runs/run.ts';
import { useAnswer } from '../api/queries.ts';
import { ExposuresView } from '../backtest/exposures-view.tsx';
import { ContributionsView } from '../levels/contributions-view.tsx';
import { Facts } from '../parts/facts.tsx';
import { DayField } from '../parts/form/day-field.tsx';
import { Loaded } from '../parts/loaded.tsx';
import { BacktestRiskView } from '../risk/backtest-risk-view.tsx';
import { AttributionView } from './attribution-view.tsx';
import { ByStepView } from './by-step-view.tsx';
import { CharacteristicsView } from './characteristics-view.tsx';
import { PerformanceAgainst } from './performance-against.tsx';
import { type ChosenPeriod, PeriodControls, VariantSelect } from './period-controls.tsx';
import { SubViews } from './sub-views.tsx';

type ViewProps = ComponentProps<typeof AttributionView>;

function BacktestPerformance({ run, period, onChange }: ViewProps): ReactNode {
  const [isAfterCosts, setAfterCosts] = useState(false);
  const performance = useMemo(
    () => performanceOfBacktest(run, period.variant, isAfterCosts),
    [run, period.variant, isAfterCosts],
  );
  return (
    <PerformanceAgainst performance={performance}>
      <VariantSelect value={period.variant} onChange={(variant) => onChange({ ...period, variant })} />
      {costOf(run) > 0 && (
        <label className="check">
          <input
            type="checkbox"
            checked={isAfterCosts}
            onChange={({ target }) => setAfterCosts(target.checked)}
          />{' '}
          After costs
        </label>
      )}
    </PerformanceAgainst>
  );
}

function ReturnByStep({ run, period, onChange }: ViewProps): ReactNode {
  const answer = useAnswer(run.id, { type: 'by_step', ...period });
  return (
    <>
      <PeriodControls period={period} onChange={onChange} answer={answer.data} />
      <Loaded query={answer}>
        {({ sheets }) => (
          <div className="view" aria-busy={answer.isPlaceholderData}>
            <ByStepView sheet={sheets[0]} />
          </div>
        )}
      </Loaded>
    </>
  );
}

function CharacteristicsOnDay({ run, period, onChange }: ViewProps): ReactNode {
  const answer = useAnswer(run.id, { type: 'characteristics', date: period.to });
  return (
    <>
      <div className="panel padded row">
        At the close of <DayField value={period.to} onChange={(to) => onChange({ ...period, to })} />
        <span className="push" />
        <Facts facts={answer.data?.facts ?? []} />
      </div>
      <Loaded query={answer}>
        {({ sheets }) => (
          <div className="view" aria-busy={answer.isPlaceholderData}>
            <CharacteristicsView sheets={sheets} />
          </div>
        )}
      </Loaded>
    </>
  );
}

interface Props {
  readonly run: Run<'backtest'>;
  readonly view: string | undefined;
  readonly onView: (view: string) => void;
}

/** The views share the variant and the period. */
export function BacktestAnalysis({ run, view, onView }: Props): ReactNode {
  const [period, onChange] = useState<ChosenPeriod>({
    variant: leadingVariantOf(run.result),
    from: run.summary.from,
    to: run.summary.to,
  });
  const shared = { run, period, onChange };
  return (
    <SubViews
      current={view}
      onChange={onView}
      views={[
        { id: 'performance', label: 'Performance', content: <BacktestPerformance {...shared} /> },
        { id: 'attribution', label: 'Attribution', content: <AttributionView {...shared} /> },
        { id: 'rules', label: 'Which rule earned it?', content: <ReturnByStep {...shared} /> },
        { id: 'characteristics', label: 'Characteristics', content: <CharacteristicsOnDay {...shared} /> },
        { id: 'risk', label: 'Risk', content: <BacktestRiskView run={run} /> },
        { id: 'exposures', label: 'Exposures', content: <ExposuresView run={run} /> },
        {
          id: 'contributions',
          label: 'Contributions',
          content: <ContributionsView runId={run.id} dates={run.result.history.levels[0]!.values} />,
        },
      ]}
    />
  );
}
