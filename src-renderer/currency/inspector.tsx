import { type ReactNode, useMemo, useState } from 'react';
import { type Day, toDay, toIso } from '../../shared/core/calendar/day.ts';
import { lastAtOrBefore } from '../../shared/core/calendar/series.ts';
import { attempt } from '../../shared/core/errors.ts';
import { decimal } from '../../shared/core/format.ts';
import type { CurrencyIndex } from '../../shared/currency/currency-index.ts';
import { inspect, monthOf } from '../../shared/currency/inspect.ts';
import { LinePanel } from '../parts/chart/line-panel.tsx';
import type { Lines } from '../parts/chart/lines.ts';
import { Figures } from '../parts/figures.tsx';
import { DayField } from '../parts/form/day-field.tsx';
import { Select } from '../parts/form/select.tsx';
import { Empty } from '../parts/loaded.tsx';
import { ErrorNotice } from '../parts/notice.tsx';
import { Player } from '../parts/player.tsx';
import { Workings } from '../parts/workings.tsx';
import type { Focus } from './focus.ts';
import { MonthCalendar } from './month-calendar.tsx';
import { type Drafts, overtypesOf, QuoteFields } from './quote-fields.tsx';
import { TenorChart } from './tenor-chart.tsx';

interface Props {
  readonly index: CurrencyIndex;
  readonly focus: Focus;
  readonly onFocus: (focus: Focus) => void;
}

/** Where there is no interpolation to show: the currency's points through the month. */
function MonthPoints({
  index,
  currency,
  day,
}: {
  index: CurrencyIndex;
  currency: string;
  day: Day;
}): ReactNode {
  const { rollDay, endDay } = monthOf(index, day);
  const from = lastAtOrBefore(index.days, rollDay);
  const lines = useMemo((): Lines => {
    const inMonth = (values: readonly number[]): number[] =>
      values.slice(from, lastAtOrBefore(index.days, endDay) + 1);
    const since = (values: readonly number[] = []): number[] =>
      inMonth(values).map((value) => value - values[from]!);
    const { spotMove, carry } = index.points[currency] ?? {};
    const series = [
      { label: 'Spot move', values: since(spotMove) },
      { label: 'Carry', values: since(carry) },
    ];
    return { dates: inMonth(index.days).map(toIso), series, axisName: 'Index points', format: 'points' };
  }, [index, currency, from, endDay]);
  return (
    <LinePanel
      label={`${currency} since the roll`}
      lines={lines}
      position={lastAtOrBefore(index.days, day) - from}
    />
  );
}

function OpenDay({
  index,
  currency,
  position,
  onPick,
}: {
  index: CurrencyIndex;
  currency: string;
  position: number;
  onPick: (day: Day) => void;
}): ReactNode {
  const day = index.days[position]!;
  // What was typed belongs to one currency on one day.
  const [typed, setTyped] = useState<{ place: string; drafts: Drafts }>({ place: '', drafts: {} });
  const place = `${currency} ${day}`;
  const drafts = typed.place === place ? typed.drafts : {};
  const businessDays = useMemo(() => new Set(index.days.slice(1)), [index]);
  const filled = useMemo(
    () =>
      new Set(
        index.fills
          .filter(
            (fill) =>
              fill.from !== null &&
              fill.quote !== 'deposit_rate' &&
              [currency, index.market.home].includes(fill.currency),
          )
          .map((fill) => fill.day),
      ),
    [index, currency],
  );

  const stored = attempt(() => inspect(index, currency, day));
  if (stored instanceof Error) return <Empty title={stored.message} />;
  const isOvertyped = Object.keys(drafts).length > 0;
  const changed = isOvertyped ? attempt(() => inspect(index, currency, day, overtypesOf(drafts))) : stored;
  const { curve, direction, workings, level } = changed instanceof Error ? stored : changed;

  return (
    <div className="inspector">
      <div className="view">
        <MonthCalendar
          month={stored.month}
          day={day}
          businessDays={businessDays}
          filled={filled}
          onPick={onPick}
        />
        <QuoteFields
          quotes={stored.quotes}
          direction={direction}
          drafts={drafts}
          onChange={(next) => setTyped({ place, drafts: next })}
        />
      </div>
      {curve ? (
        <TenorChart curve={curve} direction={direction} />
      ) : (
        <MonthPoints index={index} currency={currency} day={day} />
      )}
      <section className="panel padded stack scrolls" aria-label="Workings" tabIndex={0}>
        {changed instanceof Error ? (
          <ErrorNotice error={changed} />
        ) : (
          <>
            <Figures
              figures={[
                { label: 'Stored level', value: decimal(stored.level, 6) },
                ...(isOvertyped
                  ? [
                      { label: 'As typed', value: decimal(level, 6) },
                      { label: 'Difference', value: decimal(level - stored.level, 6) },
                    ]
                  : []),
              ]}
            />
            <Workings workings={workings} />
          </>
        )}
      </section>
    </div>
  );
}

export function Inspector({ index, focus, onFocus }: Props): ReactNode {
  const position = Math.max(1, focus.position);
  const date = toIso(index.days[position]!);
  const pickDay = (day: Day): void =>
    onFocus({ ...focus, position: Math.max(1, lastAtOrBefore(index.days, day)) });
  return (
    <div className="view">
      <div className="panel padded row">
        <Select
          hideLabel
          label="Currency"
          value={focus.currency}
          onChange={(currency) => onFocus({ ...focus, currency })}
          options={Object.keys(index.points).map((each) => [each, each])}
        />
        <Player
          unit="Day"
          position={position - 1}
          last={index.days.length - 2}
          text={date}
          perSecond={4}
          onChange={(to) => onFocus({ ...focus, position: to + 1 })}
        >
          <DayField value={date} onChange={(typedDate) => pickDay(toDay(typedDate))} />
        </Player>
      </div>
      <OpenDay index={index} currency={focus.currency} position={position} onPick={pickDay} />
    </div>
  );
}
