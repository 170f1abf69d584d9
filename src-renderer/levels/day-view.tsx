import type { ReactNode } from 'react';
import type { Cell } from '../../shared/core/table.ts';
import { useAnswer } from '../api/queries.ts';
import { Facts } from '../parts/facts.tsx';
import { DayField } from '../parts/form/day-field.tsx';
import { TableTabs } from '../parts/grid/table-tabs.tsx';
import { Empty, Loaded } from '../parts/loaded.tsx';
import { Player } from '../parts/player.tsx';
import { useSettled } from '../parts/use-settled.ts';

interface Props {
  readonly runId: number;
  readonly dates: readonly Cell[];
  readonly date: string;
  readonly onDate: (date: string) => void;
}

const FORMULAS = [
  'level = level t−1 × Σ (shares t−1 × factor × price t × PAF / rate t) / Σ (shares t−1 × factor × price t−1 / rate t−1)',
  'by divisor: level = Σ (intraday shares × price / rate) / divisor, interim constituents included',
];

export function DayView({ runId, dates, date: wanted, onDate }: Props): ReactNode {
  const position = Math.max(
    1,
    dates.findLastIndex((each) => String(each) <= wanted),
  );
  const date = String(dates[position] ?? wanted);
  const asked = useSettled(date, 120);
  const answer = useAnswer(runId, dates.length > 1 ? { type: 'day', date: asked } : null);
  if (dates.length < 2) return <Empty title="The index has only its base date" />;

  return (
    <div className="view">
      <div className="panel padded stack tight">
        <Player
          unit="Day"
          position={position - 1}
          last={dates.length - 2}
          text={date}
          perSecond={1.5}
          onChange={(to) => onDate(String(dates[to + 1]))}
        >
          <DayField value={date} onChange={onDate} />
        </Player>
        {FORMULAS.map((formula) => (
          <p key={formula} className="formula muted">
            {formula}
          </p>
        ))}
      </div>
      <div className="view" aria-busy={asked !== date || answer.isPending || answer.isPlaceholderData}>
        <Loaded query={answer}>
          {({ facts, sheets }) => (
            <>
              <div className="panel padded">
                <Facts facts={facts} />
              </div>
              <TableTabs tables={sheets} />
            </>
          )}
        </Loaded>
      </div>
    </div>
  );
}
