import { type ReactNode, useMemo, useState } from 'react';
import { drawdowns, yearTable } from '../../shared/analytics/performance.ts';
import { COMPARED } from '../../shared/backtest/parent.ts';
import { comparisonTable, reviewLabel, reviewsTable, yearlyTurnover } from '../../shared/backtest/tables.ts';
import { formatCell } from '../../shared/core/format.ts';
import { type Cell, getColumn, numberColumn, numbersOf } from '../../shared/core/table.ts';
import { VARIANTS } from '../../shared/levels/calculation/chain.ts';
import { levelColumns } from '../../shared/runs/levels.ts';
import type { Run } from '../../shared/runs/run.ts';
import { LinePanel } from '../parts/chart/line-panel.tsx';
import type { Lines } from '../parts/chart/lines.ts';
import { Figures } from '../parts/figures.tsx';
import { Select } from '../parts/form/select.tsx';
import { TableTabs } from '../parts/grid/table-tabs.tsx';
import { OnwardLinks } from '../runs/onward-links.tsx';
import { Timeline } from './timeline.tsx';

const MEASURES = [
  ['level', 'Levels'],
  ['relative', 'Index over parent'],
  ['drawdown', 'Drawdown'],
] as const;

const shown = (value: Cell | undefined): string => formatCell(value ?? null, 'percent') || '–';

export function ResultsView({
  run,
  onOpenReview,
}: {
  run: Run<'backtest'>;
  onOpenReview: (date: string) => void;
}): ReactNode {
  const backtest = run.result;
  const [variant, setVariant] = useState<(typeof COMPARED)[number]>('price_usd');
  const [measure, setMeasure] = useState<(typeof MEASURES)[number][0]>('level');
  const [tables, comparison] = useMemo(() => {
    const { history, parent } = backtest;
    const [dates, compared] = [history.levels[0]!, comparisonTable(backtest)];
    const series = [...levelColumns(history.levels), ...parent];
    const all = [
      { title: 'Reviews', columns: reviewsTable(backtest) },
      { title: 'Against the parent', columns: compared },
      { title: 'By year', columns: yearTable(dates, series) },
      { title: 'By day', columns: [{ ...dates, name: 'day' }, ...series] },
    ];
    return [all, compared];
  }, [backtest]);

  const lines = useMemo((): Lines => {
    const { history, parent, reviews } = backtest;
    const dates = history.levels[0]!.values;
    const pair = [
      { ...getColumn(history.levels, variant), label: 'Index' },
      { ...getColumn(parent, `parent_${variant}`), label: 'Parent' },
    ];
    const [own, other] = pair.map(numbersOf) as [Float64Array, Float64Array];
    const relative = numberColumn(
      'relative',
      'Index over parent',
      'percent',
      own.map((level, t) => level / other[t]! - 1),
    );
    return {
      dates,
      series: { level: pair, relative: [relative], drawdown: pair.map(drawdowns) }[measure],
      axisName: { level: 'Level', relative: 'Ahead of the parent', drawdown: 'Below the last peak' }[measure],
      format: measure === 'level' ? 'level' : 'percent',
      marks: {
        label: 'Reviews',
        notes: new Map(reviews.map((review) => [dates.indexOf(review.effective), reviewLabel(review)])),
      },
    };
  }, [backtest, variant, measure]);

  const figure = (name: string, ofParent = false): string =>
    shown(getColumn(comparison, name).values[2 * COMPARED.indexOf(variant) + Number(ofParent)]);
  const paired = (label: string, name: string): { label: string; value: string } => ({
    label: `${label} (parent)`,
    value: `${figure(name)} (${figure(name, true)})`,
  });
  return (
    <div className="view">
      <div className="panel padded row">
        <Figures
          figures={[
            paired('Return a year', 'annual_return'),
            paired('Volatility', 'volatility'),
            paired('Largest drawdown', 'drawdown'),
            { label: 'Tracking error', value: figure('tracking_error') },
            { label: 'One-way turnover a year', value: shown(yearlyTurnover(backtest)) },
          ]}
        />
        <span className="push" />
        <OnwardLinks run={run} />
      </div>
      <div className="side-by-side">
        <LinePanel hideTitle label="Levels against the parent" lines={lines}>
          <Select hideLabel label="Measure" value={measure} onChange={setMeasure} options={MEASURES} />
          <Select
            hideLabel
            label="Variant"
            value={variant}
            onChange={setVariant}
            options={COMPARED.map((each) => [each, VARIANTS[each]])}
          />
        </LinePanel>
        <TableTabs tables={tables} links={[{ column: 'date', value: null, onPick: onOpenReview }]} />
      </div>
      <Timeline reviews={backtest.reviews} onOpen={onOpenReview} />
    </div>
  );
}
