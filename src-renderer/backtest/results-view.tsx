import { type ReactNode, useMemo, useState } from 'react';
import { MonthlyHistory } from '../../shared/analytics/windows.ts';
import { reviewLabel, reviewsTable, turnoverAYear } from '../../shared/backtest/tables.ts';
import { toIso } from '../../shared/core/calendar/day.ts';
import { formatCell } from '../../shared/core/format.ts';
import { getColumn, numberColumn, numbersOf } from '../../shared/core/table.ts';
import { calendarSheet, seriesIn } from '../../shared/runs/analysis/calendar-returns.ts';
import { costsSheet } from '../../shared/runs/analysis/costs.ts';
import { belowPeakColumn, dailyComparison } from '../../shared/runs/analysis/daily-performance.ts';
import { relabelled } from '../../shared/runs/analysis/overview.ts';
import type { ComparedVariant } from '../../shared/runs/analysis/period.ts';
import { WINDOW_MEASURES, type WindowMeasureName } from '../../shared/runs/analysis/window-measures.ts';
import {
  allLevelsOf,
  costOf,
  leadingVariantOf,
  performanceOfBacktest,
} from '../../shared/runs/backtest-report.ts';
import type { Run } from '../../shared/runs/run.ts';
import { VariantSelect } from '../analytics/period-controls.tsx';
import { LinePanel } from '../parts/chart/line-panel.tsx';
import type { Lines } from '../parts/chart/lines.ts';
import { type Figure, figureOf, Figures } from '../parts/figures.tsx';
import { Select } from '../parts/form/select.tsx';
import { TableTabs } from '../parts/grid/table-tabs.tsx';
import { Panes } from '../parts/panes/panes.tsx';
import { OnwardLinks } from '../runs/onward-links.tsx';
import { Timeline } from './timeline.tsx';

const CHARTS = [
  ['level', 'Levels'],
  ['relative', 'Index over parent'],
  ['drawdown', 'Drawdown'],
] as const;

type Chart = (typeof CHARTS)[number][0];

/** Over all the whole months of the backtest. */
function headlineFigures(run: Run<'backtest'>, variant: ComparedVariant): Figure[] {
  const wholeOf = (isAfterCosts: boolean): ReturnType<MonthlyHistory['window']> =>
    new MonthlyHistory(performanceOfBacktest(run, variant, isAfterCosts)).window('all');
  const [sample, charged] = [wholeOf(false), costOf(run) > 0 && wholeOf(true)];
  const turnover = figureOf(turnoverAYear, run.result);
  if (!sample) return [turnover];
  const withParent = (name: WindowMeasureName, parents: WindowMeasureName): Figure => {
    const value = WINDOW_MEASURES[parents].of(sample);
    const note =
      value === null ? {} : { note: `Parent ${formatCell(value, WINDOW_MEASURES[parents].format)}` };
    return { ...figureOf(WINDOW_MEASURES[name], sample), ...note };
  };
  return [
    { ...withParent('return', 'benchmark_return'), ...(sample.months > 12 && { label: 'Return a year' }) },
    ...(charged ? [{ ...figureOf(WINDOW_MEASURES.return, charged), label: 'After costs' }] : []),
    withParent('volatility', 'benchmark_volatility'),
    withParent('sharpe', 'benchmark_sharpe'),
    figureOf(WINDOW_MEASURES.tracking_error, sample),
    figureOf(WINDOW_MEASURES.information_ratio, sample),
    turnover,
    {
      label: 'Whole months',
      value: String(sample.months),
      note: `to ${toIso(sample.end.day)}`,
      definition: 'The number of monthly returns on which these figures rest.',
    },
  ];
}

function linesOf(run: Run<'backtest'>, variant: ComparedVariant, chart: Chart): Lines {
  const levels = allLevelsOf(run);
  const dates = getColumn(levels, 'date').values;
  const parent = `parent_${variant}`;
  const series = relabelled(levels, {
    [variant]: 'Index',
    [parent]: 'Parent',
    [`${variant}_after_costs`]: 'After costs',
  });
  const parentLevels = numbersOf(getColumn(levels, parent));
  const relative = series
    .filter(({ name }) => name !== parent)
    .map((each) =>
      numberColumn(
        each.name,
        each.label,
        'percent',
        numbersOf(each).map((level, t) => level / parentLevels[t]! - 1),
      ),
    );
  return {
    dates,
    series: { level: series, relative, drawdown: series.map(belowPeakColumn) }[chart],
    axisName: { level: 'Level', relative: 'Ahead of the parent', drawdown: 'Below the last peak' }[chart],
    format: chart === 'level' ? 'level' : 'percent',
    marks: {
      label: 'Reviews',
      notes: new Map(
        run.result.reviews.map((review) => [dates.indexOf(review.effective), reviewLabel(review)]),
      ),
    },
  };
}

export function ResultsView({
  run,
  onOpenReview,
}: {
  run: Run<'backtest'>;
  onOpenReview: (date: string) => void;
}): ReactNode {
  const [variant, setVariant] = useState(leadingVariantOf(run.result));
  const [chart, setChart] = useState<Chart>('level');
  const tables = useMemo(() => {
    const [dates, ...series] = allLevelsOf(run);
    return [
      { title: 'Reviews', columns: reviewsTable(run.result) },
      { title: 'Against the parent', columns: dailyComparison(run.result).columns },
      ...(costOf(run) > 0 ? [costsSheet(run.result, costOf(run))] : []),
      calendarSheet(seriesIn([dates!, ...series]), 'year'),
      { title: 'By day', columns: [{ ...dates!, name: 'day' }, ...series] },
    ];
  }, [run]);
  const figures = useMemo(() => headlineFigures(run, variant), [run, variant]);
  const lines = useMemo(() => linesOf(run, variant, chart), [run, variant, chart]);
  return (
    <div className="view">
      <div className="panel padded row">
        <Figures figures={figures} />
        <span className="push" />
        <OnwardLinks run={run} />
      </div>
      <Panes id="backtest" second="54%">
        <LinePanel hideTitle label="Levels against the parent" lines={lines}>
          <Select hideLabel label="Measure" value={chart} onChange={setChart} options={CHARTS} />
          <VariantSelect value={variant} onChange={setVariant} />
        </LinePanel>
        <TableTabs tables={tables} links={[{ column: 'date', value: null, onPick: onOpenReview }]} />
      </Panes>
      <Timeline reviews={run.result.reviews} onOpen={onOpenReview} />
    </div>
  );
}
