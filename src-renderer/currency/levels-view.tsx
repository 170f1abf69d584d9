import { type ReactNode, useMemo, useState } from 'react';
import { toDay, toIso } from '../../shared/core/calendar/day.ts';
import { lastAtOrBefore } from '../../shared/core/calendar/series.ts';
import { decimal, percent } from '../../shared/core/format.ts';
import { sum } from '../../shared/core/math/sum.ts';
import { getColumn, numbersOf, textsOf } from '../../shared/core/table.ts';
import { fillTable } from '../../shared/currency/fills.ts';
import { currencyTable, dayTable, monthTable, rollTable } from '../../shared/currency/tables.ts';
import { CARRY, SPOT_MOVE } from '../../shared/runs/glossary/currency.ts';
import type { Run } from '../../shared/runs/run.ts';
import { barsOption } from '../parts/chart/bars.ts';
import { ChartPanel } from '../parts/chart/chart-panel.tsx';
import { LinePanel } from '../parts/chart/line-panel.tsx';
import type { Lines } from '../parts/chart/lines.ts';
import { usePalette } from '../parts/chart/palette.ts';
import { Figures } from '../parts/figures.tsx';
import { Select } from '../parts/form/select.tsx';
import { TableTabs } from '../parts/grid/table-tabs.tsx';
import { Panes } from '../parts/panes/panes.tsx';
import type { Focus } from './focus.ts';

interface Props {
  readonly run: Run<'hedge' | 'currency-index'>;
  readonly focus: Focus;
  readonly onFocus: (focus: Focus) => void;
  readonly onInspect: () => void;
}

const PERIODS = [
  ['all', 'Points over the whole run'],
  ['month', 'Points in the month, to the day'],
] as const;

export function LevelsView({ run: { result: index, summary }, focus, onFocus, onInspect }: Props): ReactNode {
  const palette = usePalette();
  const [subject, setSubject] = useState('');
  const [period, setPeriod] = useState<(typeof PERIODS)[number][0]>('all');
  const day = index.days[focus.position]!;
  const overall = useMemo(() => currencyTable(index), [index]);
  const tables = useMemo(
    () => [
      { title: 'By day', columns: dayTable(index) },
      { title: 'By month', columns: monthTable(index) },
      { title: 'By currency', columns: overall },
      { title: 'Rolls', columns: rollTable(index) },
      { title: `Fills (${decimal(index.fills.length, 0)})`, columns: fillTable(index.fills) },
    ],
    [index, overall],
  );

  const lines = useMemo((): Lines => {
    const dates = index.days.map(toIso);
    const points = index.points[subject];
    if (!points)
      return {
        dates,
        series: [{ label: 'Level', values: index.levels }],
        axisName: 'Level',
        format: 'level',
      };
    const total = points.carry.map((carry, i) => carry + points.spotMove[i]!);
    const series = [
      { label: 'Total', values: total },
      { label: 'Spot move', values: points.spotMove },
      { label: 'Carry', values: points.carry },
    ];
    return { dates, series, axisName: 'Index points since the start', format: 'points' };
  }, [index, subject]);

  const split = useMemo(() => {
    const rollDay = index.months.findLast((month) => month.rollDay < day)?.rollDay ?? day;
    const table =
      period === 'all'
        ? overall
        : currencyTable(index, {
            from: lastAtOrBefore(index.days, rollDay),
            to: lastAtOrBefore(index.days, day),
          });
    const part = (name: string, label: string): { name: string; values: number[] } => ({
      name: label,
      values: Array.from(numbersOf(getColumn(table, name))),
    });
    const series = [part('spot_move', 'Spot move'), part('carry', 'Carry')];
    return barsOption(palette, {
      categories: textsOf(table[0]!),
      series,
      axisName: 'Index points',
      format: 'points',
      isStacked: true,
    });
  }, [index, overall, period, day, palette]);

  const total = (name: string): string => decimal(sum(numbersOf(getColumn(overall, name))), 2);
  const pickDate = (date: string): void =>
    onFocus({ ...focus, position: Math.max(0, lastAtOrBefore(index.days, toDay(date))) });
  return (
    <div className="view">
      <div className="panel padded row">
        <Figures
          figures={[
            { label: `Level on ${summary.to}`, value: decimal(summary.lastLevel, 4) },
            {
              label: `Return since ${summary.from}`,
              value: percent(summary.lastLevel / summary.firstLevel - 1),
              definition: 'The last level over the first, less 1.',
            },
            { label: 'Spot move, points', value: total('spot_move'), definition: SPOT_MOVE },
            { label: 'Carry, points', value: total('carry'), definition: CARRY },
            ...(index.settings.hedge?.cash
              ? [{ label: 'Cash, points', value: decimal(index.cashPoints.at(-1)!, 2) }]
              : []),
            { label: 'Home currency', value: index.settings.index.home },
          ]}
        />
        {index.months.length > 0 && (
          <button type="button" className="push" onClick={onInspect}>
            Inspect {focus.currency} on {toIso(day)}
          </button>
        )}
      </div>
      <Panes id="currency" second="30%">
        <div className="view">
          <LinePanel
            hideTitle
            label="Level"
            lines={lines}
            position={focus.position}
            onPick={(position) => onFocus({ ...focus, position })}
          >
            <Select
              hideLabel
              label="Series"
              value={subject}
              onChange={setSubject}
              options={[
                ['', 'Level'],
                ...Object.keys(index.points).map(
                  (currency) => [currency, `${currency}: spot move and carry`] as const,
                ),
              ]}
            />
          </LinePanel>
          <TableTabs
            tables={tables}
            links={[
              { column: 'date', value: toIso(day), onPick: pickDate },
              { column: 'currency', value: null, onPick: (currency) => onFocus({ ...focus, currency }) },
            ]}
          />
        </div>
        <ChartPanel hideTitle label="Contribution by currency" option={split}>
          <Select hideLabel label="Period" value={period} options={PERIODS} onChange={setPeriod} />
        </ChartPanel>
      </Panes>
    </div>
  );
}
