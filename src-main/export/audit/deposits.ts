import { toIso } from '../../../shared/core/calendar/day.ts';
import type { CurrencyIndex } from '../../../shared/currency/currency-index.ts';
import { strikeDeposits } from '../../../shared/currency/deposits.ts';
import { FilledMarket } from '../../../shared/currency/market.ts';
import type { Month } from '../../../shared/currency/schedule.ts';
import { at, f, input } from '../formula.ts';
import type { Audit } from './audit.ts';
import { columnsOf, layOut, levelColumns, markFinder, markKeys, weightColumns } from './months.ts';

/** The currency index. */
export function depositsAudit(index: CurrencyIndex, months: readonly Month[]): Audit {
  const { home } = index.market;
  const market = new FilledMarket(index.market);
  const layout = layOut(index, months, (month) => strikeDeposits(month, market, home));
  const [roll, mark, daily] = [columnsOf(layout.rolls), columnsOf(layout.marks), columnsOf(layout.days)];

  const date = daily('date', 'Date', 'date', ({ day }) => toIso(day));
  const elapsed = daily(
    'elapsed',
    'Days since the roll',
    'integer',
    ({ marked }) => marked?.value.elapsed,
    ({ marked }) => f`${date}-${at(date, marked!.rollDayRow)}`,
  );
  const rollDays = new Set(months.map(({ rollDay }) => rollDay));
  const rate = input(
    daily('deposit_rate', `${home} deposit rate at a roll`, 'rate', ({ day }) =>
      rollDays.has(day) ? market.depositRate(day) : null,
    ),
  );
  const spot = input(mark('spot', 'Spot', 'quote', ({ leg }) => leg.spot));

  const { lead, weight } = weightColumns(layout);
  const markOf = markFinder(layout);
  const rollSpot = input(
    roll(
      'roll_spot',
      'Spot at the roll',
      'quote',
      ({ leg }) => leg.deposit.rollSpot,
      ({ month, currency }) => markOf(spot, month.rollDay, currency),
    ),
  );
  const forward = input(
    roll('roll_forward', 'Forward at the roll', 'quote', ({ leg }) => leg.deposit.rollForward),
  );
  const term = roll('term', 'Days to the next roll', 'integer', ({ month }) => month.endDay - month.rollDay);
  const implied = roll(
    'implied_rate',
    'Implied rate',
    'weight',
    ({ leg }) => leg.deposit.impliedRate,
    ({ dayRow }) => f`(${rollSpot}/${forward}*(1+${at(rate, dayRow)}*${term}/360)-1)*360/${term}`,
  );

  const contribution = mark(
    'contribution',
    'Gain since the roll',
    'weight',
    ({ leg }) => leg.contribution,
    ({ rollRow, dayRow }) =>
      f`${at(weight, rollRow)}*(${spot}/${at(rollSpot, rollRow)}*(1+${at(implied, rollRow)}*${at(elapsed, dayRow)}/360)-1)`,
  );
  const [gain, level] = levelColumns(layout, contribution);

  const unit = `Quotes are ${home} for one unit of the currency, after gaps have been filled and rates crossed.`;
  return {
    covers: `Each implied rate, gain and level, from ${String(date.values[0])} to ${String(date.values.at(-1))}.`,
    keys: [date],
    results: [level],
    sheets: [
      {
        id: 'levels',
        title: 'Levels',
        notes: ["level = level at the roll × (1 + the currencies' gains)"],
        columns: [date, elapsed, rate, gain, level],
      },
      {
        id: 'rolls',
        title: 'Rolls',
        notes: ['implied rate = (spot / forward × (1 + home rate × days / 360) − 1) × 360 / days', unit],
        columns: [...lead, rollSpot, forward, term, implied],
      },
      {
        id: 'marks',
        title: 'Deposits by day',
        notes: ['gain = weight × (spot / spot at the roll × (1 + implied rate × days / 360) − 1)', unit],
        columns: [...markKeys(layout), spot, contribution],
      },
    ],
  };
}
