import { type ReactNode, useMemo, useState } from 'react';
import { listOf } from '../../shared/core/format.ts';
import { groupRows } from '../../shared/core/math/groups.ts';
import { getColumn, textsOf } from '../../shared/core/table.ts';
import type { History } from '../../shared/levels/calculation/history.ts';
import { calendarSheet, seriesIn } from '../../shared/runs/analysis/calendar-returns.ts';
import { namesIn } from '../../shared/runs/analysis/composition.ts';
import { belowPeakColumn, dailyPerformance } from '../../shared/runs/analysis/daily-performance.ts';
import { levelColumns } from '../../shared/runs/levels.ts';
import { LinePanel } from '../parts/chart/line-panel.tsx';
import type { Lines } from '../parts/chart/lines.ts';
import { Select } from '../parts/form/select.tsx';
import { TableTabs } from '../parts/grid/table-tabs.tsx';

interface Props {
  readonly history: History;
  readonly date: string;
  readonly onDate: (date: string) => void;
  readonly onOpenDay: () => void;
}

/** What happened on each day that had an event, by its position in the dates. */
function eventNotes({ events, levels }: History): Map<number, string> {
  const positions = new Map(levels[0]!.values.map((date, at) => [date, at]));
  const [names, kinds] = [namesIn(events), textsOf(getColumn(events, 'kind'))];
  const byDate = [...groupRows(textsOf(getColumn(events, 'date')))];
  return new Map(
    byDate.map(([date, rows]) => [
      positions.get(date)!,
      listOf(
        rows.map((row) => `${names[row]!} ${kinds[row]!}`),
        3,
      ),
    ]),
  );
}

export function HistoryView({ history, date, onDate, onOpenDay }: Props): ReactNode {
  const [unit, setUnit] = useState('usd');
  const [measure, setMeasure] = useState<'level' | 'drawdown'>('level');
  const [marksEvents, setMarksEvents] = useState(true);
  const dates = history.levels[0]!;
  const all = useMemo(() => levelColumns(history.levels), [history]);
  const units = all.flatMap(({ name, label }) =>
    name.startsWith('price_') ? [[name.slice(6), label.replace('Price, ', 'In ')] as const] : [],
  );
  const tables = useMemo(
    () => [
      { title: 'Whole run', columns: dailyPerformance([dates, ...all]).columns },
      calendarSheet(seriesIn([dates, ...all]), 'year'),
      calendarSheet(seriesIn([dates, ...all]), 'month'),
      { title: 'By day', columns: history.levels },
      { title: 'Sundays', columns: history.sundays },
    ],
    [history, dates, all],
  );
  const lines = useMemo((): Lines => {
    const series = all.filter(({ name }) => name.endsWith(`_${unit}`));
    return {
      dates: dates.values,
      ...(measure === 'level'
        ? { series, axisName: 'Level', format: 'level' }
        : { series: series.map(belowPeakColumn), axisName: 'Below the last peak', format: 'percent' }),
      ...(marksEvents && { marks: { label: 'Events', notes: eventNotes(history) } }),
    };
  }, [history, dates, all, unit, measure, marksEvents]);

  return (
    <div className="view">
      <LinePanel
        hideTitle
        label="Levels"
        lines={lines}
        position={dates.values.indexOf(date)}
        onPick={(at) => onDate(String(dates.values[at]))}
      >
        <Select
          hideLabel
          label="Measure"
          value={measure}
          onChange={setMeasure}
          options={[
            ['level', 'Levels'],
            ['drawdown', 'Drawdown'],
          ]}
        />
        <Select hideLabel label="Currency" value={unit} onChange={setUnit} options={units} />
        <label className="check">
          <input
            type="checkbox"
            checked={marksEvents}
            onChange={(event) => setMarksEvents(event.target.checked)}
          />{' '}
          Mark events
        </label>
        <button type="button" className="push" onClick={onOpenDay}>
          Open {date}
        </button>
      </LinePanel>
      <TableTabs tables={tables} links={[{ column: 'date', value: date, onPick: onDate }]} />
    </div>
  );
}
