import { daysInMonth, toIso } from '../../../shared/core/calendar/day.ts';
import type { Column } from '../../../shared/core/table.ts';
import type { CurrencyIndex } from '../../../shared/currency/currency-index.ts';
import { strikeHedge } from '../../../shared/currency/hedge.ts';
import { FilledMarket } from '../../../shared/currency/market.ts';
import type { Month } from '../../../shared/currency/schedule.ts';
import { byCurrency, hedgeGroup, type HedgeSettings } from '../../../shared/currency/settings.ts';
import { type Tenor, TENORS } from '../../../shared/market/fx-quotes.ts';
import type { ParameterValues } from '../../../shared/schema/parameters/parameter.ts';
import { at, f, input } from '../formula.ts';
import { type Audit, LiveParameters } from './audit.ts';
import { columnsOf, layOut, levelColumns, markFinder, markKeys, weightColumns } from './months.ts';

export function hedgeAudit(index: CurrencyIndex, settings: HedgeSettings, months: readonly Month[]): Audit {
  const { home, depositRates } = index.market;
  const market = new FilledMarket(index.market);
  const layout = layOut(
    index,
    months,
    (month) => strikeHedge(month, market, home, settings),
    ({ mark }) => mark !== null,
  );
  const [roll, mark, daily] = [columnsOf(layout.rolls), columnsOf(layout.marks), columnsOf(layout.days)];
  const parameters = new LiveParameters([{ ...hedgeGroup, values: settings as ParameterValues }]);
  const [ratio, cash, earns] = [
    parameters.cell('hedge.ratio'),
    parameters.cell('hedge.cash'),
    parameters.cell('hedge.cash_return'),
  ];

  const date = daily('date', 'Date', 'date', ({ day }) => toIso(day));
  const end = daily(
    'end_date',
    "Month's last business day",
    'date',
    ({ marked }) => marked && toIso(marked.month.endDay),
  );
  const oddDays = daily(
    'odd_days',
    'Odd days',
    'integer',
    ({ marked }) => marked?.value.oddDays,
    () => f`${end}-${date}`,
  );
  const length = daily(
    'month_days',
    'Days in the month',
    'integer',
    ({ day, marked }) => marked && daysInMonth(day),
    () => f`DAY(EOMONTH(${date},0))`,
  );
  const fraction = daily(
    'fraction',
    'Share of the segment',
    'ratio',
    ({ marked }) => marked?.value.segment.fraction,
    () => f`IF(${oddDays}>7,(${oddDays}-7)/(${length}-7),${oddDays}/7)`,
  );
  const rate = input(
    daily('deposit_rate', `${home} deposit rate`, 'rate', ({ day }) =>
      day < depositRates.days[0]! ? null : market.depositRate(day),
    ),
  );
  const discount = daily(
    'discount',
    'Discount factor',
    'ratio',
    ({ marked }) => marked?.value.discountFactor,
    () => f`1/(1+${rate}*${oddDays}/360)`,
  );
  const interest = daily(
    'cash',
    'Cash, since the roll',
    'weight',
    ({ marked }) => marked?.value.cash,
    ({ marked }) => {
      const row = marked!.rollDayRow;
      const atRoll = rate.values[row] === null ? f`NA()` : at(rate, row);
      return f`IF(AND(${cash}>0,${earns}),${cash}*${atRoll}*DAY(${date})/360,0)`;
    },
  );

  // Only the quotes that the day's segment needs: asking for another could fail where the run did not.
  const quote = (tenor: Tenor): Column =>
    input(
      mark(tenor, TENORS[tenor], 'quote', ({ day, currency, dayRow }) => {
        const { near, far, days } = layout.days[dayRow]!.marked!.value.segment;
        const isNeeded = tenor === 'spot' || tenor === near || (tenor === far && days > 0);
        return isNeeded ? market.rate(home, currency, tenor, day) : null;
      }),
    );
  const [spot, week, month] = [quote('spot'), quote('forward_1w'), quote('forward_1m')];

  const { lead, weight } = weightColumns(layout);
  const [ownRatios, markOf] = [byCurrency(settings.ratios), markFinder(layout)];
  const hedged = input(
    roll(
      'ratio',
      'Hedge ratio',
      'percent',
      ({ leg }) => leg.mark?.sale.ratio,
      ({ currency }) => (ownRatios.has(currency) ? null : ratio),
    ),
  );
  const notionalSpot = input(
    roll(
      'notional_spot',
      'Spot at M−2',
      'quote',
      ({ leg }) => leg.mark?.sale.notionalSpot,
      (row) => markOf(spot, row.month.weightDay, row.currency),
    ),
  );
  const sold = input(
    roll('roll_forward', 'Forward sold at M−1', 'quote', ({ leg }) => leg.mark?.sale.rollForward),
  );
  const notional = roll(
    'notional',
    'Notional',
    'ratio',
    ({ leg }) => leg.mark?.sale.notional,
    () => f`(1-${cash})*${hedged}*${weight}*${notionalSpot}`,
  );

  const forward = mark(
    'odd_days_forward',
    'Odd-days forward',
    'quote',
    ({ leg }) => leg.mark?.oddDaysForward,
    ({ dayRow }) => {
      const share = at(fraction, dayRow);
      return f`IF(${at(oddDays, dayRow)}>7,${week}+(${month}-${week})*${share},${spot}+(${week}-${spot})*${share})`;
    },
  );
  const contribution = mark(
    'contribution',
    'Gain since the roll',
    'weight',
    ({ leg }) => leg.contribution,
    ({ rollRow, dayRow }) =>
      f`${at(notional, rollRow)}*(1/${at(sold, rollRow)}-1/${forward})*${at(discount, dayRow)}`,
  );
  const [gain, level] = levelColumns(layout, contribution, interest);

  const unit = `Quotes are units of the currency for 1 ${home}, after gaps have been filled and rates crossed.`;
  return {
    covers: `Each forward's interpolation and gain, and each level, from ${String(date.values[0])} to ${String(date.values.at(-1))}.`,
    keys: [date],
    results: [level],
    sheets: [
      ...parameters.sheets(),
      {
        id: 'levels',
        title: 'Levels',
        notes: ["level = level at the roll × (1 + the currencies' gains + interest on cash)"],
        columns: [date, end, oddDays, length, fraction, rate, discount, gain, interest, level],
      },
      {
        id: 'rolls',
        title: 'Rolls',
        notes: ['notional = (1 − cash) × hedge ratio × weight × spot at M−2', unit],
        columns: [...lead, hedged, notionalSpot, sold, notional],
      },
      {
        id: 'marks',
        title: 'Forwards by day',
        notes: [
          'The odd-days forward lies between the week and the month, or with 7 odd days or fewer between the spot and the week.',
          'gain = notional × (1 / forward sold − 1 / odd-days forward) × discount factor',
          unit,
        ],
        columns: [...markKeys(layout), spot, week, month, forward, contribution],
      },
    ],
  };
}
