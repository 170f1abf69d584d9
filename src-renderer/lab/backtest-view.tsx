import { memo, type ReactNode, useMemo, useState } from 'react';
import { MONTHS_A_YEAR } from '../../shared/analytics/returns.ts';
import type { Sample } from '../../shared/analytics/windows.ts';
import { turnoverAYear } from '../../shared/backtest/tables.ts';
import { toIso } from '../../shared/core/calendar/day.ts';
import { count, formatCell } from '../../shared/core/format.ts';
import { getColumn, numbersOf } from '../../shared/core/table.ts';
import {
  type BacktestDigest,
  BY_PERIOD,
  HALVES,
  newWarnings,
  type PeriodName,
  PERIODS,
  samplesOf,
  turnoverIn,
} from '../../shared/lab/backtest-measures.ts';
import { againstBase } from '../../shared/lab/glance.ts';
import { VARIANTS } from '../../shared/levels/calculation/chain.ts';
import { WINDOW_MEASURES } from '../../shared/runs/analysis/window-measures.ts';
import { LinePanel } from '../parts/chart/line-panel.tsx';
import type { Lines } from '../parts/chart/lines.ts';
import { Figures } from '../parts/figures.tsx';
import { Select } from '../parts/form/select.tsx';
import { Notice } from '../parts/notice.tsx';

const CHARTS = [
  ['level', 'Levels'],
  ['parent', 'Ahead of the parent'],
  ['base', 'Ahead of the base'],
] as const;

type Chart = (typeof CHARTS)[number][0];

type Samples = ReturnType<typeof samplesOf>;

/** The base may start on another day, so it is set to the scenario's level on the first day that both have. */
function linesOf(
  base: BacktestDigest,
  { history: { levels }, variant }: BacktestDigest,
  chart: Chart,
): Lines {
  const dates = getColumn(levels, 'date').values;
  const [own, parent] = [
    numbersOf(getColumn(levels, variant)),
    numbersOf(getColumn(levels, `parent_${variant}`)),
  ];
  const baseLevels = numbersOf(getColumn(base.history.levels, variant));
  const rows = new Map(getColumn(base.history.levels, 'date').values.map((date, row) => [date, row]));
  const aligned = Float64Array.from(dates, (date) => baseLevels[rows.get(date) ?? -1] ?? NaN);
  const first = aligned.findIndex(Number.isFinite);
  const rebased = aligned.map((level) => (level * own[first]!) / aligned[first]!);
  const line = (label: string, values: Float64Array, over?: Float64Array): Lines['series'][number] => ({
    label,
    values: Array.from(values, (level, t) => (over ? level / over[t]! - 1 : level)).map((each) =>
      Number.isNaN(each) ? null : each,
    ),
    // Drawing one point a pixel keeps up with a slider.
    style: { sampling: 'lttb', z: label === 'Scenario' ? 3 : 2 },
  });
  const series = {
    level: () => [line('Scenario', own), line('Base', rebased), line('Parent', parent)],
    parent: () => [line('Scenario', own, parent), line('Base', rebased, parent)],
    base: () => [line('Scenario', own, rebased)],
  }[chart]();
  const axisName = chart === 'level' ? 'Level' : CHARTS.find(([id]) => id === chart)![1];
  return { dates, series, axisName, format: chart === 'level' ? 'level' : 'percent' };
}

function Halves({ scenario, samples }: { scenario: BacktestDigest; samples: Samples }): ReactNode {
  const halves = HALVES.flatMap((name): [PeriodName, Sample][] =>
    samples[name] ? [[name, samples[name]]] : [],
  );
  return (
    <table className="list dense panel halves" aria-label="Each half of the period">
      <thead>
        <tr>
          <th>Period</th>
          {BY_PERIOD.map((name) => (
            <th key={name} className="number">
              {WINDOW_MEASURES[name].label}
            </th>
          ))}
          <th className="number">Turnover a year</th>
        </tr>
      </thead>
      <tbody>
        {halves.map(([period, sample]) => (
          <tr key={period}>
            <td>
              {PERIODS[period]}, to {toIso(sample.end.day)}
            </td>
            {BY_PERIOD.map((name) => (
              <td key={name} className="number">
                {formatCell(WINDOW_MEASURES[name].of(sample), WINDOW_MEASURES[name].format)}
              </td>
            ))}
            <td className="number">{formatCell(turnoverIn(scenario, sample), turnoverAYear.format)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** It is drawn again for each answer, and not for each move of a slider. */
export const BacktestView = memo(function BacktestView({
  base,
  scenario,
}: {
  base: BacktestDigest;
  scenario: BacktestDigest;
}): ReactNode {
  const [chart, setChart] = useState<Chart>('level');
  const before = useMemo(() => samplesOf(base).whole, [base]);
  const samples = useMemo(() => samplesOf(scenario), [scenario]);
  const lines = useMemo(() => linesOf(base, scenario, chart), [base, scenario, chart]);
  const { whole } = samples;
  const figures = [
    ...(whole
      ? BY_PERIOD.map((name) => ({
          ...againstBase(WINDOW_MEASURES[name], whole, before),
          ...(name === 'return' && whole.months > MONTHS_A_YEAR && { label: 'Return a year' }),
        }))
      : []),
    againstBase(turnoverAYear, scenario, base),
  ];
  const warnings = newWarnings(base, scenario);
  return (
    <>
      <div className="panel padded">
        <Figures figures={figures} />
      </div>
      <LinePanel hideTitle label="The scenario's backtest" lines={lines}>
        <Select hideLabel label="Chart" value={chart} options={CHARTS} onChange={setChart} />
        <span className="muted">{VARIANTS[scenario.variant]}</span>
      </LinePanel>
      <Halves scenario={scenario} samples={samples} />
      {/* Always there, so that nothing above it jumps during a drag. */}
      <div className="status-line" tabIndex={0} role="group" aria-label="Warnings">
        <Notice tone={warnings.length > 0 ? 'warning' : 'good'}>
          <p>
            {count(scenario.reviews.length, 'review')}.{' '}
            {warnings[0] ?? 'There is no warning that the base lacks.'}
          </p>
          {warnings.slice(1).map((warning, place) => (
            <p key={place} className="further-warning">
              {warning}
            </p>
          ))}
        </Notice>
      </div>
    </>
  );
});
